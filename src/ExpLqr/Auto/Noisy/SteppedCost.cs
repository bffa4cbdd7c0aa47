namespace ExpLqr.Auto;

/// <summary>
/// A cost with large steps, such as a settling time in samples, has ledges that pass for a minimum at the usual probes.
/// </summary>
internal static class SteppedCost
{
    /// <summary>
    /// Derived. A step above this share of the cost hides much of the few percent by which a probe lifts it.
    /// </summary>
    private const double LargeStep = SurrogateDescent.UsualNoise;

    /// <summary>
    /// Conventional. The model may never settle on such a cost, so a search counts as over after this many epochs.
    /// </summary>
    private const int MostEpochs = 6;

    /// <summary>
    /// If the search of such a cost is over, moves to the lowest cost seen, which is no luck where costs repeat. From
    /// there it searches again with a fresh model, and ends only when that has brought nothing.
    /// </summary>
    public static LearnerState BeforeEnding(LearnerState state)
    {
        bool isOver =
            state is { Ending.Reason: StopReason.Converged } or { Ending: null, Surrogate.Epoch.Number: >= MostEpochs };
        if (
            !isOver
            || state is not { Surrogate: { Repeatable: true } memory, Metric: { } metric }
            || CostResolution.LeastGap(memory.Readings.Select(reading => reading.Cost)) <= LargeStep * state.Cost
        )
        {
            return state;
        }

        Reading lowest = memory.Readings.MinBy(reading => reading.Cost)!;
        bool isLowest = memory.Readings.Any(reading => reading.Cost == lowest.Cost && reading.Gain.Equals(state.Gain));
        state = state with { Gain = isLowest ? state.Gain : lowest.Gain, Cost = lowest.Cost };
        if (lowest.Cost >= memory.RestartedAt)
        {
            return state with { Ending = state.Ending ?? Endings.NoLowerStep };
        }

        // One other cost is kept, by which a plateau can be told from a stuck sensor.
        Reading other = memory.Readings.Last(reading => double.IsFinite(reading.Cost) && reading.Cost != lowest.Cost);
        Epoch epoch = new(state.Gain, metric, memory.Errors.Noise);
        return state with
        {
            Ending = null,
            Surrogate = memory with
            {
                Readings = [other, lowest],
                Epoch = epoch,
                Caution = 1,
                RestartedAt = lowest.Cost,
            },
        };
    }
}
