namespace ExpLqr;

// What EXP-LQR is given.
public sealed partial class ExpLqrIterator
{
    /// <summary>From this filter step on, each update of z overshoots by at least as much as it corrects.</summary>
    private const double UnstableFilterStep = 2;

    private readonly Dither _dither;
    private readonly double[] _scratch;
    private readonly double? _initialFilter;
    private readonly DitherMoves _moves;

    /// <summary>Creates the iterator.</summary>
    /// <param name="initialGain">K0, which must stabilise the plant.</param>
    /// <param name="step">γ. The paper uses 1e-7 on its motor.</param>
    /// <param name="amplitude">δ. The paper uses 1e-2 on its motor.</param>
    /// <param name="dither">D; by default <see cref="Dither.Exact"/>.</param>
    /// <param name="initialFilter">z0; by default J_T(K0), which takes one extra query.</param>
    /// <param name="filterStep">
    /// A step of the filter's own, below 2; by default γ, as in the paper. Zero holds z still.
    /// </param>
    public ExpLqrIterator(
        Matrix<double> initialGain,
        double step,
        double amplitude,
        Dither? dither = null,
        double? initialFilter = null,
        double? filterStep = null
    )
        : base(initialGain, $"EXP-LQR, {dither?.Name ?? "exact"} dither")
    {
        _gamma = Require.Positive(step, "step");
        _delta = Require.Positive(amplitude, "amplitude");
        _filterGamma = Require.NotNegative(filterStep ?? step, "filter step");
        Require.That(
            filterStep is null or < UnstableFilterStep,
            "The filter step must be below 2, or the filter itself is unstable."
        );
        Require.Finite(initialFilter ?? 0, "initial filter value");
        _dither = Dither.For(initialGain, dither);
        Filter = _initialFilter = initialFilter;
        (_guard, _moves, _scratch) = (new(K), new(K.Length), new double[K.Length]);
    }

    /// <summary>
    /// Limits that neither the gain nor any dithered query leaves, or null for none. Within δ of a limit, the dither's
    /// centre stays δ inside it, and between limits less than 2δ apart the dither shrinks to fit.
    /// </summary>
    /// <exception cref="InvalidInputException">The initial gain lies outside them.</exception>
    public GainLimits? Limits
    {
        get;
        init
        {
            field = value?.RequireStart(InitialGain);
            _moves = value is null ? _moves : new LimitedDitherMoves(value, _delta);
        }
    }

    internal override MethodStatus Status => new(Filter, _dither.Period);
}
