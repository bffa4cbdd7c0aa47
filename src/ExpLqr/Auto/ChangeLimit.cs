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

    /// <summary>
    /// Tuned on seeded pendulums. The root mean square share of its allowance that an entry uses in a probe. In a small
    /// gain it is more, so that one entry alone can use all of its own.
    /// </summary>
    private const double UsualUse = 0.5;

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

    /// <summary>
    /// The metric with its long axes shortened, so that a probe of the given radius uses only part of what the limit
    /// allows. Probes that were only cut off at the limit would crowd into its corners, where every entry has moved by
    /// all that it may.
    /// </summary>
    public KroneckerMetric Capped(KroneckerMetric metric, Matrix<double> safe, double radius)
    {
        // The allowed changes, as nearly as a scale for each row times a scale for each column can give them.
        Matrix<double> allowed =
            From(safe) * (Math.Max(1, UsualUse * Math.Sqrt(safe.RowCount * safe.ColumnCount)) / radius);
        Vector<double> rows = allowed.RowNorms(2) / allowed.FrobeniusNorm(),
            columns = allowed.ColumnNorms(2);
        Matrix<double> inputs = KroneckerMetric.Diagonal(1 / rows) * metric.Inputs,
            states = KroneckerMetric.Diagonal(1 / columns) * metric.States;

        // Only the product of the two factors matters. As in KroneckerMetric.Capped, the more uneven one gives way
        // first.
        (double[] inputAxes, double[] stateAxes) = (AxisLengths(inputs), AxisLengths(states));
        bool inputRanAway = inputAxes[^1] / inputAxes[0] > stateAxes[^1] / stateAxes[0];
        double longestInput = inputRanAway ? Math.Clamp(1 / stateAxes[^1], inputAxes[0], inputAxes[^1]) : inputAxes[^1];
        return metric.Times(Shortening(inputs, longestInput), Shortening(states, 1 / longestInput));

        static double[] AxisLengths(Matrix<double> factor) =>
            [
                .. Symmetric
                    .Eigen(factor.TransposeThisAndMultiply(factor))
                    .Values.Select(square => Math.Sqrt(Math.Max(square, 0))),
            ];

        static Matrix<double> Shortening(Matrix<double> factor, double longest) =>
            Symmetric.Map(factor.TransposeThisAndMultiply(factor), square =>
                square > longest * longest ? longest / Math.Sqrt(square) : 1
            );
    }
}
