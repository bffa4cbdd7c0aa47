namespace ExpLqr.Auto;

/// <summary>
/// The gains that a step may ask for: those within the user's limits, and near enough to a gain that has run safely.
/// </summary>
internal sealed class SearchSpace(
    GainLimits? limits,
    ChangeLimit? changeLimit,
    Matrix<double> initialGain,
    Matrix<double> gain
)
{
    /// <summary>Conventional. A cost that ignores the gain must not draw the probes out for ever.</summary>
    private const double BoundRatio = 10;

    /// <summary>
    /// Tuned on noisy rigs. A probe that the limits have cut is lengthened in what is left to it, by at most this
    /// factor.
    /// </summary>
    private const double MostLengthening = 3;

    /// <summary>Conventional. An entry is at its limit when only this share of the way from K0 is left.</summary>
    private const double BindingGap = 1e-3;

    /// <summary>How far a probe or a step may move an entry. It widens for a gain, or limits, far beyond K0.</summary>
    public double Bound { get; } =
        Math.Max(
            BoundRatio * Math.Max(1, initialGain.LargestEntry()),
            Math.Max(gain.LargestEntry(), limits?.LargestFinite ?? 0) / BoundRatio
        );

    public bool HasLimits => limits is not null || changeLimit is not null;

    public ChangeLimit? ChangeLimit => changeLimit;

    public Matrix<double> InitialGain => initialGain;

    public int Entries => gain.RowCount * gain.ColumnCount;

    /// <summary>The entries that are not held fixed, counted row by row.</summary>
    public int[] Free { get; } =
    [.. Enumerable.Range(0, gain.RowCount * gain.ColumnCount).Where(entry => limits?.IsFixed(entry) != true)];

    public bool Holds(Matrix<double> point) => point.IsFinite() && Clamped(gain, point).Equals(point);

    /// <summary>
    /// Whether the user's limits hold an entry of a gain: it is on one, or has come nearly all the way to it from K0.
    /// </summary>
    public bool Binds(Matrix<double> point) =>
        limits is not null
        && new[] { limits.Lower, limits.Upper }.Any(side =>
            side.EnumerateIndexed()
                .Any(
                    ((int Row, int Column, double Value) limit) =>
                        double.IsFinite(limit.Value)
                        && Math.Abs(point[limit.Row, limit.Column] - limit.Value)
                            <= BindingGap * Math.Abs(initialGain[limit.Row, limit.Column] - limit.Value)
                )
        );

    /// <summary>A change of the step's gain, less the entries that cannot move that far both ways.</summary>
    public Matrix<double> WithRoomBothWays(Matrix<double> change)
    {
        Matrix<double> cut =
            (Clamped(gain, gain + change) - (gain + change)).PointwiseAbs()
            + (Clamped(gain, gain - change) - (gain - change)).PointwiseAbs();
        return change.Map2((entry, excess) => excess > 0 ? 0 : entry, cut, Zeros.Include);
    }

    /// <summary>The same space with no limit on each change: where a run can get to in many steps.</summary>
    public SearchSpace InManySteps() => new(limits, null, initialGain, gain);

    /// <summary>The point that lies a share of the way to a target, or less if the bound comes first.</summary>
    public Matrix<double> Towards(Matrix<double> from, Matrix<double> target, double share) =>
        Clamped(from, target + (1 - Math.Min(share, Bound / (target - from).LargestEntry())) * (from - target));

    /// <summary>
    /// Where a move ends that is given in the metric's coordinates, or the nearest point within the limits.
    /// </summary>
    /// <param name="from">Where it starts: a gain that has run safely.</param>
    /// <param name="metric">The coordinates.</param>
    /// <param name="move">The move, row by row.</param>
    /// <param name="inverseHessian">What measures nearness, if not the metric itself.</param>
    public Matrix<double> Move(
        Matrix<double> from,
        KroneckerMetric metric,
        Vector<double> move,
        Matrix<double>? inverseHessian = null
    )
    {
        Matrix<double> target = from + metric.Change(move.ToArray().ToMatrix(from.RowCount));
        if (target.IsFinite() && !Clamped(from, target).Equals(target))
        {
            (double[] lower, double[] upper) = Box(from);
            target = BoxProjection
                .Nearest(target.ToRowMajorArray(), Covariance(metric, inverseHessian), lower, upper)
                .ToMatrix(from.RowCount);
        }

        return target.IsFinite() ? Towards(from, target, 1) : from;
    }

    /// <summary>The same for a probe, which turns round if a limit is in its way.</summary>
    public Matrix<double> Probe(Matrix<double> from, KroneckerMetric metric, Vector<double> move)
    {
        // A move is never lengthened by the limits, so one that keeps half of its length has no cause to turn.
        double forward = Length(move),
            backward = 2 * forward < move.L2Norm() ? Length(-move) : 0;
        (move, double length) = 2 * forward < backward ? (-move, backward) : (move, forward);
        return Move(from, metric, move * Math.Min(move.L2Norm() / length, MostLengthening));

        double Length(Vector<double> tried) =>
            HasLimits ? metric.Length(Move(from, metric, tried) - from) : tried.L2Norm();
    }

    private static Matrix<double> Covariance(KroneckerMetric metric, Matrix<double>? inverseHessian)
    {
        if (inverseHessian is null)
        {
            return metric
                .Inputs.TransposeAndMultiply(metric.Inputs)
                .KroneckerProduct(metric.States.TransposeAndMultiply(metric.States));
        }

        // (U ⊗ V) H (U ⊗ V)', one factor at a time.
        return InGainUnits(InGainUnits(inverseHessian).Transpose());

        Matrix<double> InGainUnits(Matrix<double> rows) =>
            Matrix<double>.Build.DenseOfRowArrays(
                rows.ToRowArrays().Select(row => metric.Change(row.ToMatrix(metric.Inputs.RowCount)).ToRowMajorArray())
            );
    }

    /// <summary>The least and the greatest value of each entry in one move from a safe gain.</summary>
    private (double[] Lower, double[] Upper) Box(Matrix<double> from)
    {
        double[] entries = from.ToRowMajorArray();
        double[]? change = changeLimit?.From(from).ToRowMajorArray();
        return (Side(-1), Side(1));

        double[] Side(int sign) =>
            [.. entries.Select((value, i) => WithinLimits(i, value + sign * (change?[i] ?? double.PositiveInfinity)))];

        double WithinLimits(int entry, double value) => limits?.Clamp(entry, value) ?? value;
    }

    private Matrix<double> Clamped(Matrix<double> from, Matrix<double> point)
    {
        if (!HasLimits)
        {
            return point;
        }

        (double[] lower, double[] upper) = Box(from);
        return point
            .ToRowMajorArray()
            .Select((value, i) => Math.Clamp(value, lower[i], upper[i]))
            .ToArray()
            .ToMatrix(point.RowCount);
    }
}
