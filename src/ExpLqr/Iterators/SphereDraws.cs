using System.Runtime.InteropServices;

namespace ExpLqr;

/// <summary>
/// MFPG's random pairs of a perturbation U and a state x0. With two points, each pair comes again with −U. It draws a
/// few ahead, but never beyond the iteration, so that a simulator can run them side by side.
/// </summary>
internal sealed class SphereDraws(int entries, int states, double radius, int seed, bool twoPoint)
{
    private readonly SeededRandom _random = new(seed);

    /// <summary>The normals of each draw of the plan: a direction for U, and then one for x0.</summary>
    private readonly double[] _normals = new double[ExperimentPlan.Capacity * (entries + states)];

    /// <summary>For each experiment of the plan, the factor that turns its draw's direction into U.</summary>
    private readonly double[] _scales = new double[ExperimentPlan.Capacity];
    private readonly double[] _origin = new double[states];
    private int _planned;

    /// <summary>The generator's state before the plan's draws.</summary>
    private long _beforePlan;

    public ExperimentPlan Plan { get; } = new(entries, states);

    public bool TwoPoint => twoPoint;

    public int PerIteration => twoPoint ? 2 * states : states;

    /// <summary>The experiments of this iteration that have given their cost.</summary>
    public int Used { get; set; }

    /// <summary>The generator's state before the present draw, from which a resumed run repeats that draw.</summary>
    public long GeneratorState
    {
        get
        {
            var replay = new SeededRandom(_planned == 0 ? _random.State : _beforePlan);
            replay.Normals(new double[NormalsBefore(Plan.Current)]);
            return replay.State;
        }
        set => _random.State = value;
    }

    /// <summary>K + U and x0. They stay the same until <see cref="AddTimesU"/> has used them.</summary>
    public (double[] Gain, double[] Start) Next(double[] gain)
    {
        if (Plan.Current == _planned)
        {
            PlanAhead(gain);
        }

        return (Plan.Gains[Plan.Current], Plan.Starts[Plan.Current]);
    }

    /// <summary>Adds cost · U to a sum, and moves on to the next draw.</summary>
    public void AddTimesU(double cost, double[] sum)
    {
        Simd.AddScaled(sum, cost * _scales[Plan.Current], _normals.AsSpan(NormalsBefore(Plan.Current), entries), sum);
        Plan.Current++;
        Used++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Norm(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector256<double>> blocks = MemoryMarshal.Cast<double, Vector256<double>>(values);
        Vector256<double> sums = Vector256<double>.Zero;
        foreach (Vector256<double> block in blocks)
        {
            sums += block * block;
        }

        double squares = Vector256.Sum(sums);
        foreach (double value in values[(4 * blocks.Length)..])
        {
            squares += value * value;
        }

        return Math.Sqrt(squares);
    }

    private int NormalsBefore(int experiment) => (twoPoint ? experiment / 2 : experiment) * (entries + states);

    private void PlanAhead(double[] gain)
    {
        // A resumed run may stand at the second of two points.
        Plan.Renew(current: twoPoint ? Used % 2 : 0);
        _planned = Math.Min(ExperimentPlan.Capacity, PerIteration - Used + Plan.Current);
        _beforePlan = _random.State;
        _random.Normals(_normals.AsSpan(0, NormalsBefore(_planned)));
        for (int next = 0; next < _planned; next++)
        {
            ReadOnlySpan<double> direction = _normals.AsSpan(NormalsBefore(next), entries);
            ReadOnlySpan<double> start = _normals.AsSpan(NormalsBefore(next) + entries, states);
            bool isSecondPoint = twoPoint && next % 2 == 1;
            _scales[next] = isSecondPoint ? -_scales[next - 1] : radius / Norm(direction);
            Simd.AddScaled(gain, _scales[next], direction, Plan.Gains[next]);
            Simd.AddScaled(_origin, 1 / Norm(start), start, Plan.Starts[next]);
        }
    }
}
