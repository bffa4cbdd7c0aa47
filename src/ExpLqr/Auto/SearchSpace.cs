namespace ExpLqr.Auto;

/// <summary>
/// The gains that a step may ask for: those within the user's limits, and near enough to a gain that has run safely.
/// </summary>
internal sealed class SearchSpace(
    GainLimits? limits,
    ChangeLimit? changeLimit,
    TrustRegion? trust,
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

    public bool IsCautious => trust is not null;

    public Matrix<double> InitialGain => initialGain;

    public int Entries => gain.EntryCount;

    /// <summary>The entries that are not held fixed, counted row by row.</summary>
    public int[] Free { get; } =
    [.. Enumerable.Range(0, gain.EntryCount).Where(entry => limits?.IsFixed(entry) != true)];

    private bool HasLimits => limits is not null || changeLimit is not null || IsCautious;

    public bool Holds(Matrix<double> point) => point.IsFinite() && Clamped(gain, point).Equals(point);

    /// <summary>
    /// Whether the user's limits hold an entry of a gain: it is on one, or has come nearly all the way to it from K0.
    /// </summary>
    public bool Binds(Matrix<double> point)
    {
        return limits is not null && (IsAt(limits.Lower) || IsAt(limits.Upper));

        // An infinite limit gives NaN, and so binds nothing.
        bool IsAt(Matrix<double> side) =>
            ((point - side).PointwiseAbs() - BindingGap * (initialGain - side).PointwiseAbs())
                .Enumerate()
                .Any(gap => gap <= 0);
    }

    /// <summary>The same space with no limit on each change: where a run can get to in many steps.</summary>
    public SearchSpace InManySteps() => new(limits, null, null, initialGain, gain);

    public SearchSpace WithoutCaution() => new(limits, changeLimit, null, initialGain, gain);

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
            CreateMatrix.DenseOfRowArrays(
                rows.ToRowArrays().Select(row => metric.Change(row.ToMatrix(metric.Inputs.RowCount)).ToRowMajorArray())
            );
    }

    /// <summary>The least and the greatest value of each entry in one move from a safe gain.</summary>
    private (double[] Lower, double[] Upper) Box(Matrix<double> from)
    {
        return (Side(-1), Side(1));

        double[] Side(int sign)
        {
            Matrix<double> change = changeLimit?.From(from) ?? 0 * from + double.PositiveInfinity;
            change = change.PointwiseMinimum(trust?.From(from, sign) ?? change);
            return [.. (from + sign * change).ToRowMajorArray().Select((value, i) => limits?.Clamp(i, value) ?? value)];
        }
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
