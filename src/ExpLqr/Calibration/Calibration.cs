namespace ExpLqr;

/// <summary>
/// A tuning of EXP-LQR chosen from measured costs. δ is the largest of the amplitudes 10⁻⁶ · 1.5ʲ at which every cost
/// of one dither period stays within 5% of J_T(K0). With s the largest of those differences, γ = 0.1 δ² / s, so that an
/// update moves the gain by at most a fifth of the dither. Noise widens the band to at least four standard deviations,
/// and γ shrinks by the same factor.
/// </summary>
public sealed class Calibration
{
    /// <summary>The share of the cost by which the dither may change it.</summary>
    internal const double CostBand = 0.05;

    private const double StepFactor = 0.1;

    private readonly Matrix<double> _initialGain;
    private readonly Dither _dither;
    private readonly GainLimits? _limits;

    private Calibration(Matrix<double> initialGain, Dither dither, GainLimits? limits, CalibrationSearch search)
    {
        (_initialGain, _dither, _limits) = (initialGain, dither, limits);
        CalibrationTrial chosen = search.Run();
        Amplitude = chosen.Amplitude;
        Cost = search.Cost;
        Noise = search.Noise;
        Queries = search.Queries;
        Trials = search.Trials;

        double widening = search.Band / (CostBand * Cost);
        Step = StepFactor * Amplitude * Amplitude / (chosen.LargestChange * Cost) / widening;
    }

    /// <summary>γ, the step.</summary>
    public double Step { get; }

    /// <summary>δ, the amplitude.</summary>
    public double Amplitude { get; }

    /// <summary>The filter's own step, with which z follows the cost over about twenty queries.</summary>
    public double FilterStep { get; } = 0.05;

    /// <summary>J_T(K0), as measured.</summary>
    public double Cost { get; }

    /// <summary>The standard deviation of repeated costs of K0; zero if they agree.</summary>
    public double Noise { get; }

    /// <summary>The queries that the calibration used.</summary>
    public long Queries { get; }

    /// <summary>
    /// The amplitudes tried, in that order. Those that the costs show to be far too small are skipped.
    /// </summary>
    public IReadOnlyList<CalibrationTrial> Trials { get; }

    /// <summary>The choice in a sentence.</summary>
    public string Message =>
        Invariant($"Calibration chose amplitude {Amplitude:G3}, ")
        + Invariant($"step size {Step:G3} and filter step size {FilterStep} in {Queries:N0} queries")
        + (Noise > 0 ? Invariant($", under noise of {100 * Noise / Cost:G2}% of the cost.") : ".");

    /// <summary>Measures costs around a gain, and chooses the tuning. It takes five to twenty dither periods.</summary>
    /// <param name="oracle">Measures each gain. Its costs must be positive.</param>
    /// <param name="initialGain">K0, which must stabilise the plant (u = +Kx). It may be zero.</param>
    /// <param name="dither">D; by default <see cref="Dither.Exact"/>.</param>
    /// <param name="cancellationToken">Abandons the calibration.</param>
    /// <exception cref="InvalidInputException">
    /// K0 looks unstable, experiments keep failing, or the cost does not respond.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Calibration Measure(
        ICostOracle oracle,
        Matrix<double> initialGain,
        Dither? dither = null,
        CancellationToken cancellationToken = default
    ) => Within(null, oracle, initialGain, dither, cancellationToken);

    /// <summary>The same within limits, which no query of it or of its iterator leaves.</summary>
    internal static Calibration Within(
        GainLimits? limits,
        ICostOracle oracle,
        Matrix<double> initialGain,
        Dither? dither,
        CancellationToken cancellation
    )
    {
        Matrix<double> start = Require.FiniteCopy(initialGain, "The initial gain");
        dither = Dither.For(start, dither);
        return new(start, dither, limits, new(oracle, start, dither, limits ?? GainLimits.None(start), cancellation));
    }

    /// <summary>EXP-LQR from K0 with this tuning. Its count of queries starts at <see cref="Queries"/>.</summary>
    public ExpLqrIterator CreateIterator() => CreateIterator(null, null);

    internal ExpLqrIterator CreateIterator(double? initialFilter, double? filterStep)
    {
        var iterator = new ExpLqrIterator(
            _initialGain,
            Step,
            Amplitude,
            _dither,
            initialFilter,
            filterStep ?? FilterStep
        )
        {
            Limits = _limits,
        };
        iterator.CountAnswers(Queries);
        return iterator;
    }

    /// <inheritdoc/>
    public override string ToString() => Message;
}

/// <summary>One amplitude that a <see cref="Calibration"/> tried.</summary>
public sealed class CalibrationTrial
{
    internal CalibrationTrial(double amplitude, double largestChange, bool accepted) =>
        (Amplitude, LargestChange, Accepted) = (amplitude, largestChange, accepted);

    /// <summary>δ.</summary>
    public double Amplitude { get; }

    /// <summary>
    /// The largest difference from J_T(K0), as a share of it. A trial ends at the first cost outside the band.
    /// </summary>
    public double LargestChange { get; }

    /// <summary>Whether a whole dither period stayed within the band.</summary>
    public bool Accepted { get; }
}
