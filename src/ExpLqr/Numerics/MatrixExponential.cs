namespace ExpLqr;

/// <summary>exp(tM) by scaling, a Taylor series and squaring.</summary>
internal static class MatrixExponential
{
    /// <summary>exp(tM). Where it overflows, entries are not finite.</summary>
    public static Matrix<double> Of(Matrix<double> matrix, double time)
    {
        double size = time * matrix.L1Norm();
        if (!(size < 1e100))
        {
            return matrix.Map(_ => double.NaN, Zeros.Include);
        }

        int halvings = Math.Max(Math.ILogB(size + double.Epsilon) + 5, 0);
        WideMatrix small = Math.ScaleB(time, -halvings) * WideMatrix.Of(matrix);

        // Carrying E = exp(M) - I, rather than exp(M), keeps the digits of slow modes through the squarings.
        WideMatrix term = small;
        WideMatrix excess = small;
        for (int order = 2; order <= 14; order++)
        {
            term = small * term / order;
            excess += term;
        }

        for (int i = 0; i < halvings && double.IsFinite(excess.Norm()); i++)
        {
            excess = 2 * excess + excess * excess;
        }

        return (excess + WideMatrix.Identity(matrix.RowCount)).Rounded();
    }
}
