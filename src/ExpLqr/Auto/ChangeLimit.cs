namespace ExpLqr.Auto;

/// <summary>
/// How far a query may move each entry from a gain that has run safely: by a share of that entry's size.
/// </summary>
internal sealed class ChangeLimit
{
    /// <summary>
    /// Conventional. An entry's size counts as no less than this share of its size in K0, so that it can pass through
    /// zero.
    /// </summary>
    private const double LeastShareOfStart = 0.1;

    /// <summary>
    /// Derived. Far above the round-off of a sum, which could otherwise take an entry just beyond the share.
    /// </summary>
    private const double Margin = 1 - 1e-9;

    private readonly Matrix<double> _leastSize;

    /// <exception cref="InvalidInputException">The share is out of range, or the gain is all zeros.</exception>
    public ChangeLimit(double share, Matrix<double> initialGain)
    {
        Require.That(
            share is > 0 and <= 1,
            Invariant($"The largest change is a share above 0 and at most 1, such as 0.15, but is {share}.")
        );
        Require.That(
            initialGain.LargestEntry() > 0,
            "The largest change is a share of each entry, and the initial gain is all zeros. "
                + "Give a gain that is not, or use limits instead."
        );
        double zero = KroneckerMetric.Negligible * initialGain.LargestEntry();
        double smallest = initialGain.Enumerate().Select(Math.Abs).Where(size => size > zero).Min();
        _leastSize = initialGain.Map(
            entry => Math.Abs(entry) > zero ? LeastShareOfStart * Math.Abs(entry) : smallest,
            Zeros.Include
        );
        Share = share;
    }

    public double Share { get; }

    /// <summary>The largest change of each entry from a safe gain.</summary>
    public Matrix<double> From(Matrix<double> safe) =>
        safe.PointwiseAbs().PointwiseMaximum(_leastSize) * (Share * Margin);
}
