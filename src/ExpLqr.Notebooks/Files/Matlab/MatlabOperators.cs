namespace ExpLqr.Notebooks;

/// <summary>MATLAB's binary operators on real matrices. A result that would be complex comes out as NaN.</summary>
internal static class MatlabOperators
{
    /// <summary>A higher power of a large matrix would take long.</summary>
    private const int MaxMatrixPower = 64;

    /// <summary>
    /// Beyond this condition number, the digits of an inverse depend on the program that computes it.
    /// </summary>
    private const double MaxCondition = 1e8;

    public static Matrix<double> Apply(string symbol, Matrix<double> left, Matrix<double> right) =>
        symbol switch
        {
            "+" => Elementwise(left, right, (x, y) => x + y),
            "-" => Elementwise(left, right, (x, y) => x - y),
            "*" when !left.IsScalar() && !right.IsScalar() => Product(left, right),
            "*" or ".*" => Elementwise(left, right, (x, y) => x * y),
            "/" when !right.IsScalar() => Product(left, Inverse(right)),
            "/" or "./" => Elementwise(left, right, (x, y) => x / y),
            "^" when !left.IsScalar() || !right.IsScalar() => Power(left, right.AsNumber() ?? double.NaN),
            "\\" => Apply("/", right.Transpose(), left.Transpose()).Transpose(),
            "^" or ".^" => Elementwise(left, right, Math.Pow),
            _ => throw Unfollowed(symbol),
        };

    /// <summary>
    /// A number goes with each entry. A row or a column is not repeated to fit, which MATLAB does and Octave does only
    /// at times.
    /// </summary>
    public static Matrix<double> Elementwise(
        Matrix<double> left,
        Matrix<double> right,
        Func<double, double, double> operation
    ) =>
        (left.AsNumber(), right.AsNumber()) switch
        {
            (_, double y) => left.Map(x => operation(x, y), Zeros.Include),
            (double x, _) => right.Map(y => operation(x, y), Zeros.Include),
            _ when left.Shape == right.Shape => left.Map2(operation, right, Zeros.Include),
            _ => throw MatlabBlocks.Mismatch(left, right, "combined entry by entry"),
        };

    public static InvalidInputException Unfollowed(string text) =>
        new($"{TextFile.Quote(text)} is more than ordinary arithmetic.");

    private static Matrix<double> Product(Matrix<double> left, Matrix<double> right) =>
        left.ColumnCount == right.RowCount
            ? left * right
            : throw MatlabBlocks.Mismatch(left, right, "multiplied or divided");

    private static Matrix<double> Power(Matrix<double> matrix, double exponent)
    {
        bool isSmallWholePower = double.IsInteger(exponent) && Math.Abs(exponent) <= MaxMatrixPower;
        Require.That(
            isSmallWholePower && matrix.RowCount == matrix.ColumnCount,
            $"With a matrix, ^ is followed only for a square one to a whole power up to {MaxMatrixPower}."
        );

        // MathNet stores a power of zero as a diagonal, which takes no other entry.
        Matrix<double> power = (exponent < 0 ? Inverse(matrix) : matrix).Power((int)Math.Abs(exponent));
        return CreateMatrix.DenseOfMatrix(power);
    }

    public static Matrix<double> Inverse(Matrix<double> matrix)
    {
        Require.That(
            matrix.RowCount == matrix.ColumnCount,
            "Only a number or a square matrix is inverted, or divided by."
        );
        Matrix<double> inverse = matrix.Inverse();
        Require.That(
            inverse.IsFinite() && matrix.L1Norm() * inverse.L1Norm() <= MaxCondition,
            "It inverts or divides by a matrix that is singular, or nearly so."
        );
        return inverse;
    }
}
