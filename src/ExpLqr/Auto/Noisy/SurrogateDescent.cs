using static ExpLqr.MatrixExtensions;

namespace ExpLqr.Auto;

/// <summary>
/// One round on imperfect costs: fit the model, step toward its minimum, adapt the metric, and probe around the new
/// gain.
/// </summary>
internal sealed class SurrogateDescent(LearnerState state, SurrogateMemory memory, StepOracle oracle)
{
    /// <summary>
    /// Tuned on timings. The most entries. A round's time grows as their cube, and at this size its longest query takes
    /// under a second.
    /// </summary>
    public const int MostEntries = 400;

    /// <summary>
    /// Tuned on noisy rigs. The noise at which the other constants were chosen, and the probe's length there, which
    /// lifts the cost by a few percent.
    /// </summary>
    public const double UsualNoise = 0.01,
        UsualRadius = 0.25;

    /// <summary>
    /// Derived, then tuned on noisy rigs. With less noise, the cube root balances it against the cubic terms. With
    /// more, safety allows less than that.
    /// </summary>
    private const double QuietPower = 1.0 / 3,
        NoisyPower = 0.22;

    /// <summary>
    /// Tuned on noisy rigs. While the minimum is far, probes stay wide enough to show the curvature. The radius changes
    /// by one factor at most.
    /// </summary>
    private const double TravelRadius = 0.12,
        RadiusChange = 1.4;

    /// <summary>
    /// Tuned on noisy rigs. The longest step, in radii. A round tells more about a gain with fewer entries, so the
    /// second is shared among them.
    /// </summary>
    private const double Reach = 0.75,
        SharedReach = 4.5;

    /// <summary>
    /// Tuned on noisy rigs. A step counts on no less curvature than this, since a flat model is more often wrong than
    /// right.
    /// </summary>
    private const double LeastCurvature = 0.45;

    /// <summary>
    /// Tuned on noisy rigs. Probes in a round, for each entry. Short rounds use the costs sooner, but shake the metric,
    /// and so meet more walls.
    /// </summary>
    private const double ProbesPerEntry = 0.7,
        LeastProbes = 2;

    /// <summary>
    /// Tuned on noisy rigs. A probe's singular values are raised to this power. Its largest threatens stability, so
    /// even ones are safest, but only uneven ones show the curvature of each input and state.
    /// </summary>
    private const double Unevenness = 0.4;

    /// <summary>
    /// Tuned on noisy rigs. A probe's cost is a surprise beyond this rise, plus these multiples of what the curvature
    /// and the noise explain.
    /// </summary>
    private const double LeastSurprise = 0.01,
        SurpriseCurvatures = 4,
        SurpriseNoises = 4;

    /// <summary>
    /// Tuned on noisy rigs. A surprise warns of a wall, and shortens all probes. It may be a glitch, so only down to a
    /// floor.
    /// </summary>
    private const double CautionAfterSurprise = 0.9,
        LeastCautionFromSurprises = 0.6;

    /// <summary>
    /// Tuned on noisy rigs. A cost this many times the gain's has met the wall. Probes recover from either over some
    /// hundreds of readings.
    /// </summary>
    private const double FailureRatio = 4,
        CautionAfterFailure = 0.6,
        CautionRecovery = 1.003;

    /// <summary>
    /// Tuned on noisy rigs. Experiments that cost this many times the gain's, noise aside, may be unstable, and are not
    /// repeated further.
    /// </summary>
    private const double RepeatableRatio = 1.03;

    /// <summary>
    /// Tuned on plants with a constant. A cautious probe lifts the cost by this many times the noise.
    /// </summary>
    private const double CautiousLift = 2.4;

    private readonly CostModel _model = new(state, memory);
    private readonly List<Reading> _readings = [];
    private double _caution = memory.Caution;

    private int Entries => oracle.Space.Free.Length;

    private int Repeats => memory.Epoch.Repeats;

    /// <summary>The noise of a reading, as opposed to that of one query.</summary>
    private double Noise => _model.Errors.Noise / Math.Sqrt(Repeats);

    public static double RadiusFor(double noise) =>
        UsualRadius * Math.Pow(noise / UsualNoise, noise < UsualNoise ? QuietPower : NoisyPower);

    /// <summary>
    /// A constant in the cost makes the noise and every rise look small alike. So a cautious probe is sized by the
    /// noise, if there is any, and not by the cost.
    /// </summary>
    public static double MostRadius(double noise, bool repeatable, SearchSpace space) =>
        space.IsCautious && !repeatable ? Math.Sqrt(2 * CautiousLift * noise) : double.PositiveInfinity;

    public async Resumable<LearnerState> Step()
    {
        // The cost itself curves by more than its logarithm does, which shortens the steps where the slope is steep.
        Matrix<double> curvature = _model.Hessian + _model.Slope.OuterProduct(_model.Slope);
        Matrix<double> inverse = Symmetric.Map(curvature, value => 1 / Math.Max(value, LeastCurvature));
        KroneckerMetric old = state.Metric!;
        Vector<double> newtonStep = -inverse * _model.Slope;
        Matrix<double> minimum = oracle.Space.InManySteps().Move(state.Gain, old, newtonStep, inverse);
        double distance = old.Length(minimum - state.Gain),
            reach = (Reach + SharedReach / Entries) * Math.Max(memory.Radius, TravelRadius) * _caution;
        Matrix<double> target = oracle.Space.Holds(minimum)
            ? minimum
            : oracle.Space.Move(state.Gain, old, newtonStep, inverse);
        double length = old.Length(target - state.Gain);
        Vector<double> step = await TryStep(
            oracle.Space.Towards(state.Gain, target, length > reach ? reach / length : 1)
        );

        // Until the curvature shows, repeats only lower the noise: the probes stay wide, and the metric adapts in full.
        int settledRepeats = memory.ShowsCurvature ? Repeats : 1;
        double mostRadius = MostRadius(_model.Errors.Noise, memory.Repeatable, oracle.Space);
        KroneckerMetric metric = MetricUpdate
            .Toward(curvature, old, Entries, settledRepeats, _caution)
            .Capped(oracle.Space.Bound / Math.Min(UsualRadius, mostRadius));
        Matrix<double> gradient = old.Gradient(Shaped(_model.Slope + _model.Hessian * step));
        bool hasSettled = settledRepeats > 1;
        double atRest = hasSettled
            ? Math.Min(RadiusFor(Noise), Convergence.BalancedRadius(Noise, Entries))
            : RadiusFor(Noise);
        double wanted = Math.Max(atRest, Math.Min(distance / 2, TravelRadius));
        double radius = Math.Min(
            Math.Clamp(wanted, memory.Radius / RadiusChange, memory.Radius * RadiusChange),
            mostRadius
        );
        metric = await Probe(metric, Flat(metric.Slopes(gradient)), radius, travelling: distance > radius);

        SurrogateMemory next = memory with
        {
            Readings = [.. memory.Readings.Concat(_readings).TakeLast(Convergence.Window(Entries))],
            Errors = _model.Errors,
            Radius = radius,
            Epoch = memory.Epoch with { Readings = memory.Epoch.Readings + _readings.Count },
            Caution = _caution,
        };
        LearnerState after = state with
        {
            Gain = oracle.Best.Gain,
            Cost = oracle.Best.Cost,
            Metric = metric,
            Surrogate = next,
        };
        return SteppedCost.BeforeEnding(await Convergence.Judge(after, distance, oracle));
    }

    /// <summary>
    /// Moves the rig's best gain to a target, unless its cost is clearly higher. Returns the move made, in the metric.
    /// </summary>
    private async Resumable<Vector<double>> TryStep(Matrix<double> target)
    {
        Vector<double> step = Flat(state.Metric!.Coordinates(target - state.Gain));
        double seen = await Rise(target, _model.Level),
            expected = _model.Rise(step);
        bool accepted =
            seen < SurpriseNoises * (Noise + _model.Errors.Wander) + Math.Abs(_model.Drift) * Repeats + step * step / 2;
        double credibleRise = Math.Clamp(seen, expected - Noise, expected + Noise);
        oracle.Best = accepted ? (target, _model.Level * Math.Exp(credibleRise)) : (state.Gain, _model.Level);
        return accepted ? step : 0 * step;
    }

    /// <summary>
    /// Reads the cost along random axes around the best gain. Returns the metric, shrunk wherever a cost was a
    /// surprise.
    /// </summary>
    private async Resumable<KroneckerMetric> Probe(
        KroneckerMetric metric,
        Vector<double> slope,
        double radius,
        bool travelling
    )
    {
        var random = new SeededRandom(oracle.Time);
        Matrix<double> axes = Matrix<double>
            .Build.Dense(slope.Count, slope.Count, (_, _) => random.Normal())
            .GramSchmidt()
            .Q;
        int probes = (int)Math.Max(ProbesPerEntry * Entries, LeastProbes);
        foreach (Vector<double> axis in axes.Append(-axes).EnumerateColumns().Take(probes).Select(Evened))
        {
            // On the way, a probe downhill is the safer one, and scouts ahead. At rest, both sides must be seen.
            Vector<double> move = axis * radius * _caution * (travelling && axis * slope > 0 ? -1 : 1);
            double explained = SurpriseCurvatures * (move * move) / 2 + Math.Abs(move * slope) + SurpriseNoises * Noise;
            if (
                await Rise(oracle.Space.Probe(oracle.Best.Gain, metric, move), oracle.Best.Cost!.Value)
                > LeastSurprise + explained
            )
            {
                _caution = Math.Max(_caution * CautionAfterSurprise, Math.Min(_caution, LeastCautionFromSurprises));
                metric = MetricUpdate.AwayFrom(Shaped(axis), metric);
            }
        }

        return metric;
    }

    /// <summary>
    /// Takes a reading: the mean of some costs of one gain, glitches left out. Returns its log rise above a level.
    /// </summary>
    private async Resumable<double> Rise(Matrix<double> gain, double level)
    {
        double scatter = SurpriseNoises * _model.Errors.Noise;
        List<double> costs = [await oracle.Measure(gain)];
        while (costs.Count < Repeats && costs.Average() < level * (RepeatableRatio + scatter / Math.Sqrt(costs.Count)))
        {
            costs.Add(await oracle.Measure(gain));
        }

        double median = costs.Order().ElementAt((costs.Count - 1) / 2);
        double[] sound = [.. costs.Where(cost => cost == median || Math.Abs(cost / median - 1) < scatter)];
        double mean = sound.Sum(cost => cost / sound.Length);
        _readings.Add(new(gain, mean, oracle.Time - (costs.Count - 1) / 2.0, sound.Length));
        bool metWall = mean > Math.Max(FailureRatio, Math.Exp(scatter)) * level;
        _caution = metWall ? _caution * CautionAfterFailure : Math.Min(1, _caution * CautionRecovery);
        return Math.Log(mean / level);
    }

    private Vector<double> Evened(Vector<double> axis)
    {
        var parts = Shaped(axis).Svd();
        return Flat(parts.U * parts.W.Map(value => Math.Pow(value, Unevenness)) * parts.VT).Normalize(2);
    }

    private Matrix<double> Shaped(Vector<double> flat) => flat.ToArray().ToMatrix(state.Gain.RowCount);
}
