namespace ExpLqr;

internal static class MatrixExtensions
{
    extension(Matrix<double> matrix)
    {
        public (int Rows, int Columns) Shape => (matrix.RowCount, matrix.ColumnCount);

        public int EntryCount => matrix.RowCount * matrix.ColumnCount;

        public bool IsFinite() => matrix.ForAll(double.IsFinite);

        public double LargestEntry() => matrix.Enumerate().Max(Math.Abs);

        public Matrix<double> Symmetrized() => matrix / 2 + matrix.Transpose() / 2;

        /// <summary>The Frobenius inner product tr(X'Y).</summary>
        public double Dot(Matrix<double> other) => matrix.PointwiseMultiply(other).Enumerate().Sum();
    }

    /// <summary>The entries of a matrix, row by row.</summary>
    public static Vector<double> Flat(Matrix<double> matrix) => CreateVector.Dense(matrix.ToRowMajorArray());

    /// <summary>A matrix from its entries, listed row by row.</summary>
    public static Matrix<double> ToMatrix(this double[] entries, int rows) =>
        Matrix<double>.Build.DenseOfRowMajor(rows, entries.Length / rows, entries);
}
