using MathNet.Numerics.Statistics;

namespace ExpLqr.Auto;

/// <summary>
/// Prepares the surrogate model: finds the noise, and lengthens probes from tiny until their effect stands clear of it.
/// </summary>
internal sealed class ProbeSizing(LearnerState state, StepOracle oracle)
{
    /// <summary>
    /// Conventional. Repeats of the gain. Probes too short to show also count as repeats, so few are needed.
    /// </summary>
    private const int Repeats = 4;

    /// <summary>
    /// Tuned on noisy rigs. The first probe as a share of the guessed scale, and the scale of a row or column of zeros
    /// as a share of the largest entry.
    /// </summary>
    private const double FirstLength = 0.003,
        ZeroShare = 0.6;

    /// <summary>
    /// Tuned on noisy rigs. A probe grows slowly when the noise could hide a large effect, and faster when it could
    /// not.
    /// </summary>
    private const double LeastGrowth = 1.45,
        MostGrowth = 2.5;

    /// <summary>
    /// Tuned on noisy rigs. A change of the log cost is visible at over twice the usual noise, but a large noise must
    /// not invite large probes.
    /// </summary>
    private const double VisibleAtUsualNoise = 0.023,
        VisiblePower = 0.75;

    /// <summary>
    /// Tuned on noisy rigs. The least change to look for. It is more on a sensor so coarse that some probe has left its
    /// reading as it was.
    /// </summary>
    private const double LeastVisible = 0.002,
        LeastVisibleIfCoarse = 0.015;

    /// <summary>
    /// Tuned on noisy rigs. A cost changes with a power of the probe's length between 1 and, near a wall, far more than
    /// 2.
    /// </summary>
    private const double ShrinkPower = 0.4,
        MostShrink = 0.3;

    /// <summary>
    /// Tuned on noisy rigs. The noise is in doubt until this many costs have shown it. Until then, one more sighting is
    /// needed.
    /// </summary>
    private const int EnoughRepeats = 10;

    /// <summary>
    /// Tuned on noisy rigs. The first length sets the scale of all others, so one chance sighting must not settle it.
    /// </summary>
    private const int FirstSightings = 2;

    /// <summary>
    /// Conventional. So few repeats may understate the noise, but a change this many times as large is no noise.
    /// </summary>
    private const double NoiseDoubt = 6;

    /// <summary>
    /// Conventional. A repeat is a glitch if it strays by this share, and by this many times the median.
    /// </summary>
    private const double GlitchSize = 0.1,
        GlitchMedians = 5;

    /// <summary>
    /// Tuned on noisy rigs. So few costs cannot show that the noise is lower, and the first rounds must be wide enough
    /// to show a curvature.
    /// </summary>
    private const double LeastFirstNoise = 1e-3,
        LeastFirstRadius = 0.14;

    /// <summary>
    /// Tuned on fragile rigs. A probe can grow no further once it is cut to this share of its length. One that is cut
    /// before it showed is taken to show at a multiple of that length.
    /// </summary>
    private const double BlockedShare = 0.83,
        UnseenFactor = 1.5;

    private readonly List<Reading> _readings = [];
    private readonly List<double> _logRepeats = [];
    private readonly SeededRandom _random = new(oracle.Time);
    private KroneckerMetric _metric = (state.Metric ?? KroneckerMetric.Guess(state.Gain, ZeroShare)).Times(FirstLength);
    private SearchSpace _space = oracle.Space;
    private double _mostNoise;

    private bool CostsAreAllEqual => _readings.All(reading => reading.Cost == _readings[0].Cost);

    private bool CostsAreCoarse => _readings.Skip(Repeats).Any(reading => reading.Cost == _readings[0].Cost);

    private double Visible =>
        Math.Max(
            CostsAreCoarse ? LeastVisibleIfCoarse : LeastVisible,
            VisibleAtUsualNoise * Math.Pow(Noise() / SurrogateDescent.UsualNoise, VisiblePower)
        );

    public async Resumable<LearnerState> Step()
    {
        while (_logRepeats.Count < Repeats)
        {
            _logRepeats.AddRange(await Read(state.Gain) is var log && double.IsFinite(log) ? [log] : []);
        }

        bool repeatable = _logRepeats.Distinct().Count() == 1;
        _mostNoise = NoiseDoubt * Noise();
        (int inputs, int states) = (state.Gain.RowCount, state.Gain.ColumnCount);
        _metric = _metric.Times(await Lengthen(oracle.Space.Free, isFirst: true));
        if (state.Metric is null)
        {
            _metric = _metric.Times(PositiveDefinite.Identity(inputs), await EachLine(states, entry => entry % states));
            _metric = _metric.Times(await EachLine(inputs, entry => entry / states), PositiveDefinite.Identity(states));
        }

        if (CostsAreAllEqual)
        {
            throw oracle.End(Endings.Constant(_readings[0].Cost));
        }

        double noise = Math.Clamp(Noise(), LeastFirstNoise, 1);
        double radius = Math.Min(
            Math.Max(LeastFirstRadius, SurrogateDescent.RadiusFor(noise)),
            SurrogateDescent.MostRadius(noise, repeatable, oracle.Space)
        );
        KroneckerMetric metric = _metric.Times(1 / Math.Sqrt(2 * Visible));
        var memory = new SurrogateMemory(
            [.. _readings],
            CostModel.FirstErrors(noise),
            radius,
            new(state.Gain, metric, noise),
            repeatable
        );
        double cost = Math.Exp(_logRepeats.Median());
        return state with
        {
            Phase = Phase.Surrogate,
            FirstCost = state.Gain.Equals(oracle.Space.InitialGain) ? cost : state.FirstCost,
            Cost = cost,
            Metric = metric,
            Surrogate = memory,
        };
    }

    /// <summary>The factors by which to lengthen the rows, or the columns, one at a time.</summary>
    private async Resumable<Matrix<double>> EachLine(int count, Func<int, int> lineOf)
    {
        List<double> factors = [];
        foreach (int line in Enumerable.Range(0, count))
        {
            int[] entries = [.. oracle.Space.Free.Where(entry => lineOf(entry) == line)];
            factors.Add(count > 1 && entries.Length > 0 ? await Lengthen(entries, isFirst: false) : 1);
        }

        return KroneckerMetric.Diagonal(factors);
    }

    /// <summary>
    /// The length, in the metric so far, at which a probe of some entries is just visible or can grow no further.
    /// </summary>
    private async Resumable<double> Lengthen(int[] entries, bool isFirst)
    {
        var direction = Vector<double>.Build.Dense(oracle.Space.Entries);
        (double length, int sightings) = (1, 0);
        for (int probe = 0; ; probe++)
        {
            // Every other probe mirrors the one before, because a wall lies on one side only.
            Array.ForEach(entries, entry =>
                direction[entry] = probe % 2 == 1 ? -direction[entry] : Math.CopySign(1, _random.Normal())
            );
            Matrix<double> gain = _space.Probe(state.Gain, _metric, direction.Normalize(2) * length);
            double log = await Read(gain),
                change = Math.Abs(log - _logRepeats.Median()),
                visible = Visible;
            bool mayBeNoise = change < _mostNoise && (change <= visible || (sightings == 0 && change < 2 * visible));
            _logRepeats.AddRange(isFirst && mayBeNoise ? [log] : []);
            sightings =
                change > visible ? sightings + 1
                : _mostNoise < visible ? sightings
                : 0;
            double reached = _metric.Length(gain - state.Gain);
            bool noiseIsInDoubt = _logRepeats.Count < EnoughRepeats && _mostNoise > visible;
            bool isSeen = sightings >= (isFirst ? FirstSightings + (noiseIsInDoubt ? 1 : 0) : 1);
            bool isBlocked = !(reached > length * BlockedShare);
            length *=
                change > visible
                    ? Math.Max(Math.Pow(visible / change, ShrinkPower), MostShrink)
                    : Math.Clamp(Math.Sqrt(visible / Math.Max(change, Noise())), LeastGrowth, MostGrowth);
            if (isBlocked && _space.IsCautious && CostsAreAllEqual)
            {
                // A coarse sensor has shown nothing at all within the trust region, so there is nothing to fit there.
                _space = _space.WithoutCaution();
            }
            else if (isSeen || isBlocked)
            {
                return reached > 0 ? Math.Min(length, reached) * (isSeen ? 1 : UnseenFactor) : 1;
            }
        }
    }

    private double Noise()
    {
        double level = _logRepeats.Median();
        double[] strays = [.. _logRepeats.Select(log => Math.Abs(log - level))];
        double glitch = Math.Max(GlitchSize, GlitchMedians * strays.Median()),
            fewSamples = 1 + 2.0 / strays.Length;
        return strays.Where(stray => stray <= glitch).RootMeanSquare() * fewSamples;
    }

    private async Resumable<double> Read(Matrix<double> gain)
    {
        _readings.Add(new(gain, await oracle.Measure(gain), oracle.Time, Repeats: 1));
        return Math.Log(_readings[^1].Cost);
    }
}
