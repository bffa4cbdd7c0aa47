namespace ExpLqr.Notebooks;

/// <summary>One run of a race, with the error of the gain that it had to hand at each moment.</summary>
/// <param name="Plant">What it ran on.</param>
/// <param name="Entrant">Who ran.</param>
/// <param name="Setting">Its parameters.</param>
/// <param name="Seed">Its seed.</param>
/// <param name="Ending">How it ended.</param>
/// <param name="Moments">Rising counts of experiments, from 0 to the budget.</param>
/// <param name="Errors">The relative cost error at each, which is infinite after a divergence.</param>
/// <param name="UnstableQueries">
/// The queries under a gain that does not stabilise; null if they could not be counted.
/// </param>
internal sealed record RaceRun(
    RacePlant Plant,
    Entrant Entrant,
    Setting Setting,
    int Seed,
    Ending Ending,
    long[] Moments,
    double[] Errors,
    long? UnstableQueries
)
{
    /// <summary>
    /// One rule for all: a run has diverged if its learner says so, or if it ends on a gain that does not stabilise.
    /// </summary>
    public bool HasDiverged => !double.IsFinite(Ending.Error);

    /// <summary>The queries after which a run that diverged never had a stabilising gain again.</summary>
    public double DivergedAfter =>
        Ending.HasDiverged
            ? Math.Clamp(Ending.Queries, 1, Queries(Moments.Length - 1))
            : Queries(Array.FindLastIndex(Errors, double.IsFinite) + 1);

    public double Queries(int moment) => (double)Moments[moment] / Plant.States;

    public double ErrorAfter(double queries)
    {
        // A count of queries that came from a moment must lead back to it, whatever the rounding.
        int at = Array.BinarySearch(Moments, (long)Math.Min(queries * Plant.States + 1e-6, Moments[^1]));
        return Errors[at >= 0 ? at : ~at - 1];
    }

    /// <summary>The queries after which the error stays at or below the target; infinite if it ends above it.</summary>
    public double QueriesTo(double target) =>
        Errors[^1] > target
            ? double.PositiveInfinity
            : Queries(Array.FindLastIndex(Errors, error => error > target) + 1);
}
