namespace ExpLqr;

internal static class MatrixExtensions
{
    public static bool IsFinite(this Matrix<double> matrix) => matrix.ForAll(double.IsFinite);

    public static double LargestEntry(this Matrix<double> matrix) => matrix.Enumerate().Max(Math.Abs);

    public static Matrix<double> Symmetrized(this Matrix<double> matrix) => matrix / 2 + matrix.Transpose() / 2;

    /// <summary>The Frobenius inner product tr(X'Y).</summary>
    public static double Dot(this Matrix<double> x, Matrix<double> y) => x.PointwiseMultiply(y).Enumerate().Sum();

    /// <summary>The entries of a matrix, row by row.</summary>
    public static Vector<double> Flat(Matrix<double> matrix) => CreateVector.Dense(matrix.ToRowMajorArray());

    /// <summary>A matrix from its entries, listed row by row.</summary>
    public static Matrix<double> ToMatrix(this double[] entries, int rows) =>
        Matrix<double>.Build.DenseOfRowMajor(rows, entries.Length / rows, entries);
}
