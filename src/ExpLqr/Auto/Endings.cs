namespace ExpLqr.Auto;

internal sealed record Ending(StopReason Reason, string Message);

/// <summary>Every way in which the learner can end, and what it then says.</summary>
internal static class Endings
{
    public static Ending Plateau { get; } =
        new(
            StopReason.Converged,
            "Converged on a plateau: the cost changes in steps, and every gain tried near this one gave the same cost. "
                + "A better gain may lie farther off."
        );

    public static Ending NoLowerStep { get; } =
        new(
            StopReason.Converged,
            "Converged on a plateau: the cost changes in steps, "
                + "and a fresh search from here found no lower one. A better gain may lie farther off."
        );

    public static Ending ZeroCost { get; } =
        new(StopReason.Converged, "Converged: the cost is zero, which no gain can improve on.");

    public static Ending NextToZero { get; } =
        new(StopReason.Converged, "Converged: the cost is all but zero, which no gain can improve on.");

    public static Ending UnstableStart { get; } =
        new(
            StopReason.Diverged,
            "The experiment with the initial gain blew up. Start from a gain that stabilises the plant, "
                + "and check its sign: u = +Kx."
        );

    public static Ending LostStart { get; } =
        new(
            StopReason.Diverged,
            "Every experiment with the initial gain gave nan, "
                + "so either the rig lost them all or the initial gain blew up. "
                + "Check the rig, and that the gain stabilises the plant under u = +Kx."
        );

    public static Ending RigFailing { get; } =
        new(
            StopReason.RigFailing,
            "The rig is failing: experiments blow up or are lost even under a gain that worked before. Check the rig."
        );

    public static Ending Wall { get; } =
        new(
            StopReason.Stalled,
            "Stalled against a wall: experiments fail right beside this gain, which need not be the best. "
                + "If the wall is a limit on the "
                + "gain, give it as a limit. If experiments fail for other reasons, answer nan for them and not inf."
        );

    public static Ending Erratic(long queries) =>
        new(
            StopReason.Stalled,
            Invariant($"Stalled: the gain has not settled in {queries:N0} queries, so it need not be the best. ")
                + "The costs may be too erratic: check the measurement."
        );

    public static Ending Steep { get; } =
        new(
            StopReason.Stalled,
            "Stalled: no experiment failed here, but the cost rises steeply right beside this gain, "
                + "which need not be the best. If a high "
                + "cost is a penalty for leaving a range, give that range as a limit."
        );

    public static Ending OnlyNoise { get; } =
        new(
            StopReason.Unresponsive,
            "The cost does not respond to the gain by more than its noise, even at the widest probes. "
                + "Check that the rig applies the gain "
                + "(u = +Kx) and measures the cost, or make the cost less noisy."
        );

    public static Ending Converged(bool atLimit) =>
        new(
            StopReason.Converged,
            $"Converged{(atLimit ? " within the limits" : "")}: no further improvement can be measured."
        );

    public static Ending TooLarge(int entries) =>
        new(
            StopReason.TooLarge,
            Invariant($"The gain has {entries:N0} entries, and auto can take at most ")
                + Invariant($"{SurrogateDescent.MostEntries} unless the costs are exact and no limit ")
                + "is in the way. Here a cost was noisy, drifting or rounded, or a limit was met. Use exp-lqr, "
                + "which takes a gain of any size."
        );

    public static Ending Negative(double cost) =>
        new(
            StopReason.NegativeCost,
            Invariant($"A cost is negative ({cost:G6}), twice over. Costs are compared by their ratios, ")
                + "so add a constant, just large enough to keep them positive."
        );

    public static Ending Constant(double cost) =>
        new(
            StopReason.Unresponsive,
            Invariant($"The cost does not respond to the gain: it stays at {cost:G6}. ")
                + "Check that the rig applies the gain and measures the cost. "
                + "If that number is a penalty, start from a gain that stabilises the plant, "
                + "and check its sign: u = +Kx."
        );

    public static Ending NotBorneOut { get; } =
        new(StopReason.Stalled, "Stalled: the gain settled, but the closing check did not bear it out.");

    public static Ending Budget(long budget) =>
        new(
            StopReason.BudgetSpent,
            Invariant($"Used the whole budget of {budget:N0} {(budget == 1 ? "query" : "queries")}.")
        );

    /// <summary>
    /// How many experiments were lost or blew up. Empty if none did, or if that is the ending itself.
    /// </summary>
    public static string Failures(long blowUps, long lost, Ending? ending)
    {
        return ending?.Reason == StopReason.Diverged
            ? ""
            : Sentences.Join(
                lost == 0 ? null : $"{Experiments(lost)} {(lost == 1 ? "was" : "were")} lost.",
                blowUps == 0 ? null : $"{Experiments(blowUps)} blew up."
            );

        static string Experiments(long count) => Invariant($"{count:N0} {(count == 1 ? "experiment" : "experiments")}");
    }
}
