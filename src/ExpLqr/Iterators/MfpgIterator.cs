using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace ExpLqr;

/// <summary>
/// Model-free policy gradient (Fazel, Ge, Kakade and Mesbahi, 2018), the paper's baseline. An iteration draws n pairs
/// of a perturbation U on the Frobenius sphere of radius δ and a state x0 on the unit sphere, and steps against the
/// mean of (mn / δ²) V_T(K + U, x0) U, with u = +Kx. Each <see cref="GainIterator.Ask"/> is one experiment, not a whole
/// query: run it from <see cref="AskInitialState"/>.
/// </summary>
public sealed class MfpgIterator : GainIterator
{
    internal const string MethodId = "mfpg";

    private readonly Setup _setup;
    private readonly SeededRandom _random;
    private readonly DivergenceGuard _guard;
    private readonly ExperimentPlan _plan;

    /// <summary>The normals of each draw of the plan: a direction for U, and then one for x0.</summary>
    private readonly double[] _normals;

    /// <summary>
    /// For each experiment of the plan, the factor that turns its draw's direction into its perturbation.
    /// </summary>
    private readonly double[] _scales = new double[ExperimentPlan.Capacity];
    private readonly double[] _origin;
    private readonly double[] _weightedSum;
    private double _costSum;
    private int _done;
    private int _planned;

    /// <summary>The generator's state before the plan's draws.</summary>
    private long _beforePlan;

    /// <summary>Creates the iterator.</summary>
    /// <param name="initialGain">K0, which must stabilise the plant.</param>
    /// <param name="step">γ.</param>
    /// <param name="amplitude">δ, the radius of the perturbations.</param>
    /// <param name="seed">Seeds the perturbations and the initial states.</param>
    /// <param name="twoPoint">
    /// Use (V_T(K + U, x0) − V_T(K − U, x0)) / 2 in place of V_T(K + U, x0): twice the experiments, far less variance.
    /// </param>
    public MfpgIterator(Matrix<double> initialGain, double step, double amplitude, int seed = 0, bool twoPoint = false)
        : base(initialGain)
    {
        _setup = new(Require.Positive(step, "step"), Require.Positive(amplitude, "amplitude"), seed, twoPoint);
        (_random, _guard, _plan, _weightedSum) = (
            new(seed),
            new(Current),
            new(Current.Length, States),
            new double[Current.Length]
        );
        (_normals, _origin) = (new double[ExperimentPlan.Capacity * DrawLength], new double[States]);
        Start = _plan.Starts[0];
    }

    internal override string Id => MethodId;

    internal override string Label => _setup.TwoPoint ? "MFPG, two-point" : "MFPG, one-point";

    internal override object Settings => _setup;

    private protected override ExperimentPlan Upcoming => _plan;

    private int BatchSize => _setup.TwoPoint ? 2 * States : States;

    private int DrawLength => Current.Length + States;

    /// <summary>x0, the state from which to run the experiment that <see cref="GainIterator.Ask"/> gives.</summary>
    /// <exception cref="InvalidOperationException">The iterator has stopped.</exception>
    public Vector<double> AskInitialState()
    {
        Pending();
        return Vector<double>.Build.DenseOfArray(Start);
    }

    internal static MfpgIterator Create(Matrix<double> initialGain, JsonElement settings)
    {
        (double step, double amplitude, int seed, bool twoPoint) = Checkpoint.FromJson<Setup>(settings);
        return new(initialGain, step, amplitude, seed, twoPoint);
    }

    private protected override double[] Propose()
    {
        if (_plan.Current == _planned)
        {
            PlanAhead();
        }

        Start = _plan.Starts[_plan.Current];
        return _plan.Gains[_plan.Current];
    }

    private protected override void Accept(double cost)
    {
        if (_guard.AsksAgain(cost))
        {
            return;
        }

        Simd.AddScaled(
            _weightedSum,
            cost * _scales[_plan.Current],
            _normals.AsSpan(DrawnBefore(_plan.Current), Current.Length),
            _weightedSum
        );
        _costSum += cost;
        _plan.Current++;
        if (++_done == BatchSize || !double.IsFinite(cost))
        {
            Update(_costSum / _done);
        }
    }

    /// <summary>
    /// It holds the generator's state before the present draw, from which a resumed run repeats that draw.
    /// </summary>
    private protected override object SaveState()
    {
        var replay = new SeededRandom(_planned == 0 ? _random.State : _beforePlan);
        replay.Normals(new double[DrawnBefore(_plan.Current)]);
        return new State(replay.State, _done, _costSum, _weightedSum, _guard.Save());
    }

    private protected override void RestoreState(JsonElement state)
    {
        State stored = Checkpoint.FromJson<State>(state);
        (_random.State, _done, _costSum) = (stored.Random, stored.Done, stored.CostSum);
        Checkpoint.Fill(_weightedSum, stored.WeightedSum);
        _guard.Restore(stored.Guard);
        Require.That(
            _done >= 0 && _done < BatchSize,
            Invariant($"It counts {_done} experiments in an iteration of {BatchSize}.")
        );
        PlanAhead();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Norm(ReadOnlySpan<double> entries)
    {
        ReadOnlySpan<Vector256<double>> blocks = MemoryMarshal.Cast<double, Vector256<double>>(entries);
        Vector256<double> sums = Vector256<double>.Zero;
        foreach (Vector256<double> block in blocks)
        {
            sums += block * block;
        }

        double squares = Vector256.Sum(sums);
        foreach (double entry in entries[(4 * blocks.Length)..])
        {
            squares += entry * entry;
        }

        return Math.Sqrt(squares);
    }

    private void Update(double meanCost)
    {
        if (_guard.Allows(meanCost, Current))
        {
            double scale = Current.Length / (_setup.Amplitude * _setup.Amplitude * BatchSize);
            Simd.AddScaled(Current, -_setup.Step * scale, _weightedSum, Current);
            Iterations++;
        }
        else
        {
            var divergence = new Divergence(Iterations, meanCost, _setup.Step, _setup.Amplitude)
            {
                StartStabilises = StartStabilises,
            };
            Stop(ExpLqr.StopReason.Diverged, divergence.Message);
        }

        Array.Clear(_weightedSum);
        (_costSum, _done) = (0, 0);
    }

    /// <summary>
    /// How many of the plan's normals come before those of an experiment. The two of a pair share theirs.
    /// </summary>
    private int DrawnBefore(int experiment) => (_setup.TwoPoint ? experiment / 2 : experiment) * DrawLength;

    /// <summary>
    /// Draws the next experiments of this iteration, as many as a plan holds. A resumed run may stand at the second of
    /// a pair.
    /// </summary>
    private void PlanAhead()
    {
        _plan.Current = _setup.TwoPoint ? _done % 2 : 0;
        (_planned, _beforePlan) = (Math.Min(ExperimentPlan.Capacity, BatchSize - _done + _plan.Current), _random.State);
        _plan.Renew();
        _random.Normals(_normals.AsSpan(0, DrawnBefore(_planned)));
        for (int next = 0; next < _planned; next++)
        {
            ReadOnlySpan<double> direction = _normals.AsSpan(DrawnBefore(next), Current.Length);
            ReadOnlySpan<double> start = _normals.AsSpan(DrawnBefore(next) + Current.Length, States);
            bool isSecondOfPair = _setup.TwoPoint && next % 2 == 1;
            _scales[next] = isSecondOfPair ? -_scales[next - 1] : _setup.Amplitude / Norm(direction);
            Simd.AddScaled(Current, _scales[next], direction, _plan.Gains[next]);
            Simd.AddScaled(_origin, 1 / Norm(start), start, _plan.Starts[next]);
        }
    }

    private sealed record Setup(double Step, double Amplitude, int Seed, bool TwoPoint);

    private sealed record State(
        long Random,
        int Done,
        double CostSum,
        double[] WeightedSum,
        DivergenceGuard.Stored Guard
    );
}
