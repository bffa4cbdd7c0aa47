namespace ExpLqr.Auto;

/// <summary>
/// Measures K0 (A) and the learned gain (B) in the order ABBABAAB, in which a steady drift, or one that curves, favours
/// neither. While there are queries to spare, a cost counts only once it agrees with the one before it, since a slow
/// sensor carries part of one experiment into the next. The names of the properties are part of a checkpoint's format.
/// </summary>
/// <param name="Candidate">The gain to hand back: the learned one, or what has taken its place after a blow-up.</param>
/// <param name="Readings">The costs of K0 and of that gain, less the experiments that failed.</param>
/// <param name="Queries">The queries so far, failed ones included.</param>
/// <param name="Retreats">How many candidates have blown up.</param>
/// <param name="Previous">The latest cost, if it was of the gain that is asked next.</param>
internal sealed record ClosingCheck(
    Matrix<double> Candidate,
    CheckReading[] Readings,
    int Queries = 0,
    int Retreats = 0,
    double? Previous = null
)
{
    /// <summary>Derived. One ABBA gives an interval, and is enough for costs that repeat exactly.</summary>
    public const int LeastLength = 2 * Comparison.LeastOfEach;

    /// <summary>
    /// Derived. Two of them bring the interval to about 1.8 standard deviations of one cost on each side.
    /// </summary>
    private const int FullLength = 2 * LeastLength;

    /// <summary>
    /// Derived. One ABBA leaves 4.3 standard deviations on each side. Below this noise, that is as narrow as two leave
    /// at the usual 1%.
    /// </summary>
    private const double QuietNoise = SurrogateDescent.UsualNoise * 1.8 / 4.3;

    /// <summary>Conventional. Failed experiments and a slow sensor may lengthen a check to this many queries.</summary>
    private const int MostQueries = 8 * FullLength;

    /// <summary>
    /// Conventional. Two costs agree within this share, plus three standard deviations of their difference.
    /// </summary>
    private const double LeastDisagreement = 1e-3,
        AgreementNoises = 4.2;

    /// <summary>Whether K0 is next. This is the Thue-Morse sequence.</summary>
    private bool AsksForStart => int.IsEvenInteger(int.PopCount(Readings.Length));

    /// <summary>The readings that a run in this state wants, and so the queries to keep back from its budget.</summary>
    public static int LengthFor(LearnerState state) =>
        state switch
        {
            { Phase: Phase.Exact } or { Surrogate.Repeatable: true } => LeastLength,

            // A run that its budget cuts short has better use for the other four.
            { Ending: null, Surrogate.Errors.Noise: < QuietNoise } => LeastLength,
            _ => FullLength,
        };

    public Matrix<double> Asked(Matrix<double> initialGain) => AsksForStart ? initialGain : Candidate;

    public bool IsComplete(LearnerState state, Matrix<double> initialGain) =>
        Readings.Length >= LengthFor(state) || Queries >= MostQueries || Candidate.Equals(initialGain);

    /// <summary>
    /// The check after one more cost. An experiment that fails is asked again, unless it was the candidate that blew
    /// up.
    /// </summary>
    public ClosingCheck After(double cost, long time, long queriesLeft, LearnerState state, Matrix<double> initialGain)
    {
        if (double.IsInfinity(cost) && !AsksForStart)
        {
            return new(Retreats == 0 ? Fallback(state, initialGain) : initialGain, [], Queries + 1, Retreats + 1);
        }

        bool isUsable = double.IsFinite(cost) && (cost > 0 || (cost == 0 && !AsksForStart));
        ClosingCheck next = this with { Queries = Queries + 1, Previous = isUsable ? cost : Previous };
        double tolerance = LeastDisagreement + AgreementNoises * state.Noise;
        bool isSteady = Math.Abs(cost - (Previous ?? double.NaN)) <= tolerance * cost;
        bool canWait = Math.Min(queriesLeft, MostQueries - next.Queries) >= LengthFor(state) - Readings.Length;
        if (!isUsable || (canWait && !isSteady))
        {
            return next;
        }

        next = next with { Readings = [.. Readings, new(AsksForStart, cost, time)] };
        return next.AsksForStart == AsksForStart ? next : next with { Previous = null };
    }

    /// <summary>
    /// Of the gains that ran safely and gave half of the fall or more, the one nearest to K0. Failing that, K0.
    /// </summary>
    private Matrix<double> Fallback(LearnerState state, Matrix<double> initialGain)
    {
        double? halfway = (state.FirstCost + state.Cost) / 2;
        return state
            .Surrogate?.Readings.Where(reading => reading.Cost <= halfway && !reading.Gain.Equals(Candidate))
            .MinBy(reading => state.Metric!.Length(reading.Gain - initialGain))
            ?.Gain
            ?? initialGain;
    }
}
