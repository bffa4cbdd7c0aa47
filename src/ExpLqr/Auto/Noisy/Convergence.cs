using MathNet.Numerics.Statistics;

namespace ExpLqr.Auto;

/// <summary>
/// Decides after each round of the surrogate model whether to go on, to average more costs in each reading, or to end.
/// </summary>
internal static class Convergence
{
    /// <summary>Conventional. The excess cost to aim for, as a share of the noise, and for exact costs.</summary>
    private const double NoiseShare = 0.03,
        ExactTolerance = 1e-8;

    /// <summary>
    /// Tuned on noisy rigs. The cost is steeper toward instability, which pushes the fitted minimum away from it. No
    /// fit at one radius can see that bias, so it is assumed. It is less for a larger gain, where less of each probe
    /// points that way.
    /// </summary>
    private const double UsualBias = 20;

    /// <summary>
    /// Conventional. A gain has settled when an epoch moves it by no more than this multiple of what the noise
    /// explains.
    /// </summary>
    private const double SettledRatio = 4;

    /// <summary>
    /// Tuned on noisy rigs. While a direction of the metric grows by this factor in an epoch, a flat valley may be
    /// opening there.
    /// </summary>
    private const double OpeningStretch = 3;

    /// <summary>Tuned on noisy rigs. A noise that an epoch lowers to less than this share is still falling.</summary>
    private const double SteadyShare = 0.85;

    /// <summary>
    /// Conventional. These bound the run. They take a gain to a fifth of the noise or less, and a sound run on exact
    /// costs needs a few hundred queries for each entry.
    /// </summary>
    private const int QueriesPerEntry = 1000,
        MoreQueries = 2000;

    /// <summary>
    /// Tuned on noisy rigs. Failures that cut the probes to the first share end the run at once. The second ends it
    /// when the gain has settled.
    /// </summary>
    private const double LeastCaution = 0.02,
        LeastSettledCaution = 0.15;

    /// <summary>
    /// Tuned on noisy rigs. A run has not converged with probes cut below this share, or with this many failures in the
    /// window: one may be chance.
    /// </summary>
    private const double LeastConvergedCaution = 0.5,
        WallFailures = 2;

    /// <summary>
    /// Conventional. Probes are sized to change the cost, so this many equal readings mean a plateau or a stuck sensor.
    /// </summary>
    private const int FlatReadings = 20;

    /// <summary>
    /// Conventional. A cost is plunging when the oldest quarter of the window cost this many times as much.
    /// </summary>
    private const double PlungeRatio = 10;

    /// <summary>
    /// Conventional. Probes of this share of the bound are wide, and this many times the noise is no response.
    /// </summary>
    private const double WideShare = 0.25,
        SilentNoises = 1.5;

    /// <summary>
    /// Tuned on noisy rigs. The readings to keep: ample for a small gain, three for each entry of a large one, and few
    /// enough to fit quickly.
    /// </summary>
    public static int Window(int entries) => Math.Min(20 * entries + 60, Math.Clamp(3 * entries, 300, 1000));

    /// <summary>
    /// The radius at which the noise of a window of readings and the bias leave the least excess cost together.
    /// </summary>
    public static double BalancedRadius(double noise, int entries) =>
        Math.Pow(entries * entries * noise * noise / (4 * Bias(entries) * Window(entries)), 1.0 / 6);

    /// <summary>Looks back on a round, in which the model's minimum lay at the given distance.</summary>
    public static async Resumable<LearnerState> Judge(LearnerState state, double distance, StepOracle oracle)
    {
        (SurrogateMemory memory, int entries) = (state.Surrogate!, oracle.Space.Free.Length);
        (Epoch epoch, KroneckerMetric metric, Reading[] readings) = (memory.Epoch, state.Metric!, memory.Readings);
        bool isPlunging = IsPlunging(state.Cost!.Value, readings);
        if (isPlunging && memory.Caution < LeastConvergedCaution)
        {
            // Relative to such a cost, the curvature grows faster than the metric can follow. That, and no wall, has
            // cut the probes.
            return state with { Metric = metric.Times(memory.Caution), Surrogate = memory with { Caution = 1 } };
        }

        if (memory.Caution < LeastCaution)
        {
            return state with { Ending = Obstacle(readings) };
        }

        if (
            readings.Length >= FlatReadings
            && readings.TakeLast(FlatReadings).DistinctBy(reading => reading.Cost).Count() == 1
        )
        {
            return state with { Ending = await PlateauOrStuckCost(readings, oracle) };
        }

        if (IsOnlyNoise(memory, metric, oracle.Space.Bound))
        {
            return state with { Gain = oracle.Space.InitialGain, Ending = Endings.OnlyNoise };
        }

        bool isOverdue = oracle.Time >= QueriesPerEntry * entries + MoreQueries;
        if (epoch.Readings < Window(entries) / 2 && !isOverdue)
        {
            return state;
        }

        // Each of these is an excess cost. The first is what the error of a fitted slope leaves, over all entries.
        (double noise, double radius) = (memory.Errors.Noise, memory.Radius * memory.Caution);
        double variance = noise * noise / epoch.Repeats + Math.Pow(memory.Errors.Cubic * Math.Pow(radius, 3), 2);
        double fromNoise = entries * entries * variance / (2 * readings.Length * radius * radius);
        double fromMoving = Math.Pow(Math.Max(metric.Length(state.Gain - epoch.Gain), distance), 2) / 2;
        double excess = Math.Max(fromNoise, fromMoving) + Bias(entries) * Math.Pow(radius, 4);

        double stretch =
            epoch.Metric.Inputs.Solve(metric.Inputs).L2Norm() * epoch.Metric.States.Solve(metric.States).L2Norm();
        bool settled = fromMoving < SettledRatio * fromNoise;

        // Where costs repeat exactly, the model's misfit passes for noise, and falls as the probes narrow.
        bool noiseIsSteady = noise > SteadyShare * epoch.Noise;
        bool canDoNoBetter = (isOverdue || (settled && memory.Repeatable && noiseIsSteady)) && excess < noise;
        bool closeEnough = excess < Math.Max(NoiseShare * noise, ExactTolerance) || canDoNoBetter;
        bool done = closeEnough && memory.ShowsCurvature && stretch < OpeningStretch && epoch.Number > 0 && !isPlunging;
        bool walled =
            memory.Caution < LeastConvergedCaution
            || readings.Count(reading => double.IsInfinity(reading.Cost)) >= WallFailures;
        bool hemmedIn = settled && memory.Caution < LeastSettledCaution;
        int repeats = settled && !memory.Repeatable ? 2 * epoch.Repeats : epoch.Repeats;
        return done || hemmedIn || isOverdue
            ? state with
            {
                Ending =
                    walled ? Obstacle(readings)
                    : done ? Endings.Converged(oracle.Space.Binds(state.Gain))
                    : Endings.Erratic(oracle.Time),
            }
            : state with
            {
                Surrogate = memory with { Epoch = new(state.Gain, metric, noise, repeats, epoch.Number + 1) },
            };
    }

    /// <summary>
    /// Whether the cost has fallen many times over within the window, with no failed experiment, as it does on its way
    /// to zero.
    /// </summary>
    private static bool IsPlunging(double cost, Reading[] readings) =>
        readings.All(reading => double.IsFinite(reading.Cost))
        && readings[..(readings.Length / 4)].All(reading => reading.Cost > PlungeRatio * cost)
        && readings.Length >= FlatReadings;

    /// <summary>
    /// Whether every probe has widened to near the bound, and the costs still scatter as noise alone makes them.
    /// </summary>
    private static bool IsOnlyNoise(SurrogateMemory memory, KroneckerMetric metric, double bound) =>
        !memory.Repeatable
        && metric.Reach.Enumerate().Min() * memory.Radius > WideShare * bound
        && memory.Readings.Select(reading => Math.Log(reading.Cost)).StandardDeviation()
            < SilentNoises * memory.Errors.Noise;

    /// <summary>What has cut the probes short: experiments that failed, or else costs that were only high.</summary>
    private static Ending Obstacle(Reading[] readings) =>
        readings.Any(reading => double.IsInfinity(reading.Cost)) ? Endings.Wall : Endings.Steep;

    /// <summary>
    /// Measures again the last gain that gave another cost. Only a stuck sensor gives it the flat one too.
    /// </summary>
    private static async Resumable<Ending> PlateauOrStuckCost(Reading[] readings, StepOracle oracle)
    {
        double flat = readings[^1].Cost;
        Reading? other = readings.LastOrDefault(reading => double.IsFinite(reading.Cost) && reading.Cost != flat);
        return other is not null && await oracle.Measure(other.Gain) != flat ? Endings.Plateau : Endings.Constant(flat);
    }

    /// <summary>The excess cost that the bias leaves, over the fourth power of the radius.</summary>
    private static double Bias(int entries) => UsualBias / (entries + 2);
}
