using System.Text.Json.Serialization;

namespace ExpLqr.Auto;

/// <summary>
/// A <see cref="Calibration"/> by ask and tell, and then EXP-LQR with its tuning. From then on its checkpoint is one of
/// plain EXP-LQR. A calibration depends only on its costs, so it is run again on those so far to find each query.
/// </summary>
internal sealed class CalibratingIterator : GainIterator, IStorable
{
    public const string MethodId = "calibration";

    private readonly Setup _setup;
    private readonly Dither _dither;
    private readonly GainLimits? _limits;
    private readonly List<double> _costs = [];
    private Matrix<double> _asked;
    private Calibration? _calibration;
    private ExpLqrIterator? _tuned;

    /// <param name="initialGain">K0.</param>
    /// <param name="dither">D.</param>
    /// <param name="limits">Limits that no query leaves.</param>
    /// <param name="initialFilter">z0, if not the cost of K0.</param>
    /// <param name="filterStep">The filter's step, if not the calibration's.</param>
    public CalibratingIterator(
        Matrix<double> initialGain,
        Dither dither,
        GainLimits? limits,
        double? initialFilter,
        double? filterStep
    )
        : base(initialGain, $"EXP-LQR, {dither.Name} dither")
    {
        // What EXP-LQR would refuse is refused before the first experiment.
        _ = new ExpLqrIterator(initialGain, step: 1, amplitude: 1, dither, initialFilter, filterStep)
        {
            Limits = limits,
        };
        _setup = new(StoredDither.Of(dither), StoredLimits.Of(limits), initialFilter, filterStep);
        (_dither, _limits, _asked) = (dither, limits, Gain);
    }

    string IStorable.Id => _tuned is null ? MethodId : ExpLqrIterator.MethodId;

    object IStorable.Settings => (_tuned as IStorable)?.Settings ?? _setup;

    internal override MethodStatus Status =>
        (_tuned?.Status ?? new()) with
        {
            Summary = _calibration?.Message ?? "Calibration has not ended, so the gain is still the initial one.",
        };

    internal static CalibratingIterator Create(Checkpoint.Body body)
    {
        Setup setup = Checkpoint.FromJson<Setup>(body.Settings);
        Dither dither = setup.Dither.ToDither(body.InitialGain.RowCount);
        return new(body.InitialGain, dither, setup.Limits?.ToLimits(), setup.InitialFilter, setup.FilterStep);
    }

    private protected override double[] Propose() => (_tuned?.Ask() ?? _asked).ToRowMajorArray();

    private protected override void Accept(double cost)
    {
        if (_tuned is null)
        {
            _costs.Add(cost);
            Replay();
            return;
        }

        _tuned.Tell(cost);
        Gain = _tuned.Gain;
        Iterations = _tuned.Iterations;
        if (_tuned.StopReason is { } reason)
        {
            Stop(reason, _tuned.Message!);
        }
    }

    object IStorable.SaveState() => (_tuned as IStorable)?.SaveState() ?? _costs;

    void IStorable.RestoreState(JsonElement state)
    {
        _costs.AddRange(Checkpoint.FromJson<double[]>(state));
        Replay();
    }

    private void Replay()
    {
        var costs = new Queue<double>(_costs);
        ICostOracle recorded = CostOracle.From(gain =>
        {
            _asked = gain;
            return costs.TryDequeue(out double cost) ? cost : throw new OperationCanceledException();
        });
        try
        {
            _calibration = Calibration.Within(_limits, recorded, InitialGain, _dither, CancellationToken.None);
            _tuned = _calibration.CreateIterator(_setup.InitialFilter, _setup.FilterStep);
        }
        catch (OperationCanceledException)
        {
            // The costs have run out, at the query that is now asked.
        }
        catch (InvalidInputException failure)
        {
            bool startRan = _costs.Any(double.IsFinite);
            Stop(
                startRan ? ExpLqr.StopReason.Stalled : ExpLqr.StopReason.Diverged,
                $"Calibration failed. {failure.Message}"
            );
        }
    }

    /// <summary>A filter step that is left to the calibration is left out, like the step and the amplitude.</summary>
    private sealed record Setup(
        StoredDither Dither,
        StoredLimits? Limits,
        double? InitialFilter,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? FilterStep = null
    );
}
