namespace ExpLqr;

/// <summary>
/// Functions of a symmetric matrix. A matrix that nonsense costs have made infinite or NaN gives the identity.
/// </summary>
internal static class Symmetric
{
    /// <summary>The matrix with the same eigenvectors, and each eigenvalue mapped.</summary>
    public static Matrix<double> Map(Matrix<double> matrix, Func<double, double> map) =>
        Map(matrix, (value, _) => map(value));

    /// <summary>The same, for a map that also looks at the eigenvector.</summary>
    public static Matrix<double> Map(Matrix<double> matrix, Func<double, Vector<double>, double> map)
    {
        var (values, vectors) = Eigen(matrix);
        var mapped = CreateMatrix.DenseOfDiagonalArray([.. values.Select((value, i) => map(value, vectors.Column(i)))]);
        return mapped.IsFinite() ? (vectors * mapped).TransposeAndMultiply(vectors).Symmetrized() : Identity(matrix);
    }

    /// <summary>The eigenvalues from least to greatest, and the eigenvectors as columns.</summary>
    public static (double[] Values, Matrix<double> Vectors) Eigen(Matrix<double> matrix)
    {
        var evd = (matrix.ForAll(entry => Math.Abs(entry) < 1e100) ? matrix.Symmetrized() : Identity(matrix)).Evd(
            Symmetricity.Symmetric
        );
        return ([.. evd.EigenValues.Select(value => value.Real)], evd.EigenVectors);
    }

    private static Matrix<double> Identity(Matrix<double> like) => CreateMatrix.DenseIdentity<double>(like.RowCount);
}
