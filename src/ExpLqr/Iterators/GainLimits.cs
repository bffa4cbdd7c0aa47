namespace ExpLqr;

/// <summary>The least and the greatest value of each entry of a gain. Equal limits hold an entry fixed.</summary>
public sealed class GainLimits
{
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly int _rows;

    /// <summary>Creates the limits. An entry with no limit on one side has an infinity there.</summary>
    /// <exception cref="InvalidInputException">
    /// The shapes differ, a limit is NaN, or no number lies between two limits.
    /// </exception>
    public GainLimits(Matrix<double> lower, Matrix<double> upper)
    {
        ArgumentNullException.ThrowIfNull(lower);
        Require.Shape(upper, lower.RowCount, lower.ColumnCount, "The upper limit", "the shape of the lower limit");
        foreach ((int row, int column, double low) in lower.EnumerateIndexed())
        {
            double high = upper[row, column];
            bool holdsANumber = low <= high && low < double.PositiveInfinity && high > double.NegativeInfinity;
            Require.That(
                holdsANumber,
                $"In row {row + 1}, column {column + 1}, no gain lies between the lower limit, "
                    + Invariant($"{low}, and the upper limit, {high}.")
            );
        }

        (_lower, _upper, _rows) = (lower.ToRowMajorArray(), upper.ToRowMajorArray(), lower.RowCount);
    }

    /// <summary>A copy of the lower limits.</summary>
    public Matrix<double> Lower => _lower.ToMatrix(_rows);

    /// <summary>A copy of the upper limits.</summary>
    public Matrix<double> Upper => _upper.ToMatrix(_rows);

    internal double LargestFinite => _lower.Concat(_upper).Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);

    /// <summary>Limits at infinity, for a gain of this shape.</summary>
    internal static GainLimits None(Matrix<double> gain) =>
        new(0 * gain - double.PositiveInfinity, 0 * gain + double.PositiveInfinity);

    /// <summary>The nearest value within the limits of one entry, counted row by row.</summary>
    internal double Clamp(int entry, double value) => Math.Clamp(value, _lower[entry], _upper[entry]);

    internal bool IsFixed(int entry) => _lower[entry] == _upper[entry];

    /// <summary>
    /// Checks that a run can start from a gain: it has the limits' shape, lies within them, and has an entry to tune.
    /// </summary>
    internal GainLimits RequireStart(Matrix<double> gain)
    {
        Require.Shape(Lower, gain.RowCount, gain.ColumnCount, "Each limit", "the shape of the gain");
        foreach ((int row, int column, double value) in gain.EnumerateIndexed())
        {
            int entry = row * gain.ColumnCount + column;
            Require.That(
                Clamp(entry, value) == value,
                Invariant($"The initial gain has {value} in row {row + 1}, column {column + 1}, ")
                    + Invariant($"outside its limits of {_lower[entry]} and {_upper[entry]}.")
            );
        }

        Require.That(
            !_lower.SequenceEqual(_upper),
            "The limits hold every entry of the gain fixed, which leaves nothing to tune."
        );
        return this;
    }
}
