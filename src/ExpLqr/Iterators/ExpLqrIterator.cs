using System.Text.Json;

namespace ExpLqr;

/// <summary>
/// EXP-LQR, the paper's Algorithm 1. Iteration k measures y = J_T(K + δD(k)), then sets
/// K ← K − 2γ (y − z) D(k) / δ and z ← z + γ (y − z), with u = +Kx.
/// </summary>
public sealed class ExpLqrIterator : GainIterator
{
    internal const string MethodId = "exp-lqr";

    /// <summary>From this filter step on, each update of z overshoots by at least as much as it corrects.</summary>
    private const double UnstableFilterStep = 2;

    /// <summary>
    /// How long the dither's effect on the cost of K0 is watched: a period of the exact dither on up to 16 entries.
    /// </summary>
    private const int WatchedIterations = 32;

    private readonly double _step;
    private readonly double _amplitude;
    private readonly double _filterStep;
    private readonly double? _initialFilter;
    private readonly DivergenceGuard _guard;
    private readonly double[] _probe;
    private readonly double[] _scratch;
    private readonly LimitedDither? _limited;
    private int _phase;

    /// <summary>Evidence against K0 from the first iterations: see <see cref="Divergence.DitherEffect"/>.</summary>
    private double _ditherEffect;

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
        : base(initialGain)
    {
        _step = Require.Positive(step, "step");
        _amplitude = Require.Positive(amplitude, "amplitude");
        _filterStep = Require.NotNegative(filterStep ?? step, "filter step");
        Require.That(
            filterStep is null or < UnstableFilterStep,
            "The filter step must be below 2, or the filter itself is unstable."
        );
        Require.That(double.IsFinite(initialFilter ?? 0), "The initial filter value must be a finite number.");
        Dither = dither ?? Dither.Exact(Inputs, States);
        Dither.RequireShapeOf(initialGain);
        Filter = _initialFilter = initialFilter;
        (_guard, _probe, _scratch) = (new(Current), new double[Current.Length], new double[Current.Length]);
    }

    /// <summary>z, the running estimate of the mean cost; null until the first query sets it.</summary>
    public double? Filter { get; private set; }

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
            _limited = value is null ? null : new(value, _amplitude);
        }
    }

    internal Dither Dither { get; }

    /// <summary>
    /// Names a step so large that the filter, which takes it by default, is unstable; otherwise null.
    /// </summary>
    internal string? FilterWarning =>
        _filterStep < UnstableFilterStep
            ? null
            : Invariant(
                $"The filter takes the step, {_step:G3}, as its own, and is unstable from 2 on: give it a filter step such as 0.05."
            );

    internal override string Id => MethodId;

    internal override string Label => $"EXP-LQR, {Dither.Name} dither";

    internal override object Settings =>
        new Setup(
            _step,
            _amplitude,
            _filterStep,
            _initialFilter,
            new(Dither.Name, Dither.Period, Dither.Harmonics, Dither.Phases),
            StoredLimits.Of(Limits)
        );

    private protected override double? FilterValue => Filter;

    private protected override (Dither, double)? Dithering => (Dither, _amplitude);

    internal static ExpLqrIterator Create(Matrix<double> initialGain, JsonElement settings)
    {
        (
            double step,
            double amplitude,
            double filterStep,
            double? initialFilter,
            StoredDither dither,
            StoredLimits? limits
        ) = Checkpoint.FromJson<Setup>(settings);
        return new(
            initialGain,
            step,
            amplitude,
            new(dither.Name, initialGain.RowCount, dither.Period, dither.Harmonics, dither.Phases),
            initialFilter,
            filterStep == step ? null : filterStep
        )
        {
            Limits = limits?.ToLimits(),
        };
    }

    private protected override double[] Propose()
    {
        if (_limited is null || Filter is null)
        {
            Simd.AddScaled(Current, Filter is null ? 0 : _amplitude, Dither.At(_phase, _scratch), _probe);
        }
        else
        {
            _limited.Perturb(Current, Dither.At(_phase, _scratch), _probe);
        }

        return _probe;
    }

    private protected override void Accept(double cost)
    {
        if (_guard.AsksAgain(cost))
        {
            return;
        }

        if (Iterations < WatchedIterations)
        {
            NoteDitherEffect(cost);
        }

        if (!_guard.Allows(cost, Current))
        {
            Stop(ExpLqr.StopReason.Diverged, Explain(cost));
        }
        else if (Filter is double filter)
        {
            double surprise = cost - filter;
            Filter = filter + _filterStep * surprise;
            double scale = -2 * _step / _amplitude * surprise;
            if (_limited is null)
            {
                Simd.AddScaled(Current, scale, Dither.At(_phase, _scratch), Current);
            }
            else
            {
                _limited.Move(Current, scale, Dither.At(_phase, _scratch));
            }

            _phase = _phase + 1 == Dither.Period ? 0 : _phase + 1;
            Iterations++;
        }
        else
        {
            Filter = cost;
        }
    }

    private protected override object SaveState() => new State(Filter, _guard.Save(), _ditherEffect);

    private protected override void RestoreState(JsonElement state)
    {
        State stored = Checkpoint.FromJson<State>(state);
        (Filter, _ditherEffect, _phase) = (stored.Filter, stored.DitherEffect, (int)(Iterations % Dither.Period));
        _guard.Restore(stored.Guard);
    }

    private void NoteDitherEffect(double cost)
    {
        double ratio = cost / _guard.FirstCost;
        bool stillAtStart = (Gain - InitialGain).Enumerate().Max(Math.Abs) <= _amplitude;
        if (
            stillAtStart
            && double.IsFinite(ratio)
            && Divergence.IsOversensitive(InitialGain.ToRowMajorArray(), _probe, ratio)
        )
        {
            _ditherEffect = Math.Max(_ditherEffect, Math.Abs(ratio - 1));
        }
    }

    private string Explain(double cost) =>
        new Divergence(Iterations, cost, _step, _amplitude)
        {
            StartStabilises = StartStabilises,
            AtStart = Filter is null,
            DitherEffect = _ditherEffect,
            TuningHint =
                (FilterWarning is null ? "" : $" {FilterWarning}")
                + (
                    _initialFilter is null
                        ? ""
                        : " An initial filter value far from J_T(K0) does this too: try the default."
                ),
        }.Message;

    private sealed record StoredDither(string Name, int Period, int[] Harmonics, double[] Phases);

    private sealed record Setup(
        double Step,
        double Amplitude,
        double FilterStep,
        double? InitialFilter,
        StoredDither Dither,
        StoredLimits? Limits = null
    );

    private sealed record State(double? Filter, DivergenceGuard.Stored Guard, double DitherEffect = 0);
}
