using MathNet.Numerics.Statistics;

namespace ExpLqr;

/// <summary>
/// The measurements behind a <see cref="Calibration"/>: the cost of K0 and its noise, then a ladder of amplitudes.
/// </summary>
internal sealed class CalibrationSearch(
    ICostOracle oracle,
    Matrix<double> start,
    Dither dither,
    GainLimits limits,
    CancellationToken cancellation
)
{
    // Rung j of the ladder has the amplitude 1e-6 · 1.5^j.
    private const double RungZero = 1e-6;
    private const double RungRatio = 1.5;

    // The lowest and the first amplitude, as multiples of the largest entry of K0, or of 1 if K0 is zero.
    private const double LeastAmplitude = 1e-12;
    private const double FirstAmplitude = 1e-5;

    // How far the dither goes while the cost shows no response, and while it shows some, as multiples of that entry or
    // of 1 if larger.
    private const double SilentReach = 100;
    private const double GreatestReach = 1e6;

    // The most rungs to climb at once, and the number when noise hides the response: factors of 11 and 3.4.
    private const int LongestClimb = 6;
    private const int BlindClimb = 3;

    /// <summary>Three equal costs show an exact oracle. Otherwise twenty give the noise to about a sixth.</summary>
    private const int ExactRepeats = 3;
    private const int NoisyRepeats = 20;

    /// <summary>
    /// A repeat this many median deviations from the median, over five standard deviations, is a glitch.
    /// </summary>
    private const double GlitchDeviations = 8;

    /// <summary>The least width of the band in standard deviations, so that noise alone does not leave it.</summary>
    private const double BandDeviations = 4;

    /// <summary>Costs whose root-mean-square change is below this many standard deviations show no response.</summary>
    private const double SilentDeviations = 2;

    /// <summary>Relative changes below this are round-off.</summary>
    private const double RoundOff = 1e-13;

    /// <summary>A cost that falls by this factor along an exponential is taken for that of an unstable loop.</summary>
    private const double UnstableFall = 30;

    /// <summary>
    /// The share by which the fall of the cost's logarithm may miss a straight line and still count as exponential.
    /// </summary>
    private const double ExponentialTolerance = 0.3;

    private readonly Measure _measure = CostOracle.Open(oracle, start);
    private readonly double _size = start.LargestEntry() is > 0 and var largest ? largest : 1;

    public double Cost { get; private set; }

    public double Noise { get; private set; }

    public long Queries { get; private set; }

    public List<CalibrationTrial> Trials { get; } = [];

    /// <summary>How far a cost may lie from that of K0.</summary>
    public double Band => Math.Max(Calibration.CostBand * Cost, BandDeviations * Noise);

    /// <summary>Returns the trial of the largest amplitude that stays within the band.</summary>
    public CalibrationTrial Run()
    {
        MeasureStart();
        Period chosen = Climb();

        // Otherwise it may have been the rig, and not the amplitude, that took the costs out of the band.
        Require.That(
            Math.Abs(Change(start)) <= Band,
            Invariant($"The initial gain no longer costs about {Cost:G3}, as it did when calibration began: ")
                + "the rig drifts or fails."
        );
        Require.That(
            !FallsExponentially(chosen),
            Invariant($"The initial gain looks unstable: its cost, {Cost:G3}, ")
                + $"falls exponentially as the gain moves. {Divergence.HowToCheckTheStart}"
        );
        return chosen.Trial;
    }

    private static int RungBelow(double amplitude) => (int)Math.Floor(Math.Log(amplitude / RungZero, RungRatio));

    private void MeasureStart()
    {
        List<double> costs = [];
        while (costs.Count < ExactRepeats || (costs.Count < NoisyRepeats && costs.Distinct().Count() > 1))
        {
            // One blow-up may be the rig's doing. Two in a row are the gain's.
            double cost = Query(start) is var first && double.IsFinite(first) ? first : Query(start);
            Require.That(
                !double.IsNaN(cost),
                "Experiments under the initial gain keep giving NaN. Either the rig is failing, "
                    + $"or that gain is unstable and its cost overflows. {Divergence.HowToCheckTheStart}"
            );
            Require.That(
                double.IsFinite(cost),
                $"The initial gain looks unstable: its experiments blew up. {Divergence.HowToCheckTheStart}"
            );
            costs.Add(cost);
        }

        double median = costs.Median();
        double deviation = costs.Select(cost => Math.Abs(cost - median)).Median();
        double[] usual = [.. costs.Where(cost => Math.Abs(cost - median) <= GlitchDeviations * deviation)];
        (Cost, Noise) = deviation > 0 ? (usual.Mean(), usual.StandardDeviation()) : (median, 0);
        Require.That(
            Cost > 0,
            "Calibration works in shares of the cost, which must be positive, "
                + Invariant($"but the initial gain costs {Cost:G3}.")
        );
        Require.That(
            Band < Cost,
            Invariant($"Repeated costs of the initial gain scatter by {100 * Noise / Cost:F0}%, ")
                + "too much to calibrate on. Average several for each query."
        );
    }

    /// <summary>
    /// Climbs until an amplitude leaves the band or fills the limits, then comes down to the highest rung that does
    /// not.
    /// </summary>
    private Period Climb()
    {
        Period? best = null;
        double room = (limits.Upper - limits.Lower).LargestEntry() / 2;
        int lowestRefused = double.IsFinite(room) ? RungBelow(room) + 1 : int.MaxValue;
        int rung = RungBelow(Math.Min(FirstAmplitude * _size, room));
        while (best?.Rung != lowestRefused - 1)
        {
            Period period = Try(rung);
            double amplitude = period.Trial.Amplitude;
            if (period.Trial.Accepted)
            {
                best = period;
                bool silent = period.RmsChange <= SilentDeviations * Noise + RoundOff * Cost;
                int top = RungBelow((silent ? SilentReach : GreatestReach) * Math.Max(_size, 1));
                Require.That(rung < top, NoResponse(period.Trial));
                int climb = silent && Noise > 0 ? BlindClimb : SafeClimb(period.Trial);
                rung = Math.Min(rung + climb, Math.Min(top, lowestRefused - 1));
            }
            else
            {
                Require.That(
                    amplitude > LeastAmplitude * _size,
                    Invariant($"Even a dither of {amplitude:G3} moves the cost out of its band. ")
                        + "Either the rig drifts or fails, or the initial gain is at the very edge of what works."
                );
                (lowestRefused, rung) = (rung, rung - (best is null ? BlindClimb : 1));
            }
        }

        // A flat cost that ends in a cliff gives no slope to follow, and a step divided by its changes would be huge.
        Require.That(
            best.Trial.LargestChange > RoundOff,
            NoResponse(best.Trial) + " A larger one moves it out of its band at once."
        );
        return best;
    }

    /// <summary>
    /// The rungs that can be climbed within the band, if the change grows no faster than the square of the amplitude.
    /// </summary>
    private int SafeClimb(CalibrationTrial trial) =>
        (int)Math.Clamp(Math.Log(Band / (trial.LargestChange * Cost), RungRatio) / 2, 1, LongestClimb);

    private Period Try(int rung)
    {
        double amplitude = RungZero * Math.Pow(RungRatio, rung);
        (double largest, double squares) = (0, 0);
        Matrix<double> gradient = 0 * start;
        for (int k = 0; k < dither.Period && largest <= Band; k++)
        {
            Matrix<double> direction = dither.At(k);
            double change = Change(start + amplitude * direction);
            (largest, squares) = (Math.Max(largest, Math.Abs(change)), squares + change * change);
            gradient += 2 * change / (amplitude * dither.Period) * direction;
        }

        Trials.Add(new(amplitude, largest / Cost, accepted: largest <= Band));
        return new(rung, Trials[^1], Math.Sqrt(squares / dither.Period), gradient);
    }

    /// <summary>
    /// A gain's cost less that of K0. One outside the band may be a glitch, so it is measured again and the nearer
    /// counts.
    /// </summary>
    private double Change(Matrix<double> gain)
    {
        double change = Once();
        return Math.Abs(change) <= Band ? change : double.MinMagnitude(change, Once());

        double Once() => Query(gain) is var cost && double.IsFinite(cost) ? cost - Cost : double.PositiveInfinity;
    }

    /// <summary>
    /// The cost of an unstable loop goes as ρ^2T, so its logarithm falls along a straight line down the gradient, where
    /// a stable loop's soon levels off. Each probe goes twice as far as the last, and only while the costs have kept to
    /// that line.
    /// </summary>
    private bool FallsExponentially(Period period)
    {
        double slope = period.Gradient.FrobeniusNorm();
        for (double distance = period.Trial.Amplitude; slope > 0; distance *= 2)
        {
            double expected = slope * distance / Cost;
            double fall = Math.Log(Cost / Query(start - distance / slope * period.Gradient));
            bool keepsToTheLine =
                Math.Abs(fall - expected) <= ExponentialTolerance * expected + BandDeviations * Noise / Cost;
            if (!keepsToTheLine || fall > Math.Log(UnstableFall))
            {
                return keepsToTheLine;
            }

            // A slope this slight cannot be told from noise, and following it would lead far from K0.
            if (distance > Math.Max(_size, 1) && fall < Calibration.CostBand + BandDeviations * Noise / Cost)
            {
                break;
            }
        }

        return false;
    }

    /// <summary>One cost. A lost experiment is asked again.</summary>
    private double Query(Matrix<double> gain)
    {
        double cost = double.NaN;
        for (int attempt = 0; attempt < DivergenceGuard.MaxLostInARow && double.IsNaN(cost); attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            cost = _measure([.. gain.ToRowMajorArray().Select((value, entry) => limits.Clamp(entry, value))], null);
            Queries++;
        }

        return cost;
    }

    private string NoResponse(CalibrationTrial trial) =>
        Invariant(
            $"The cost does not respond to the gain: it stays near {Cost:G3} under a dither of {trial.Amplitude:G3}. "
        )
        + "Check that the experiments apply the gain, "
        + "and that this cost is not a fixed penalty for an unstable initial gain.";

    private sealed record Period(int Rung, CalibrationTrial Trial, double RmsChange, Matrix<double> Gradient);
}
