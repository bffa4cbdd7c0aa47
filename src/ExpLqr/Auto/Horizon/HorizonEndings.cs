namespace ExpLqr.Auto;

/// <summary>Every way in which a run with a growing horizon can end, and what it then says.</summary>
internal static class HorizonEndings
{
    private const string NoGainFound =
        "Either no gain stabilises the plant within the cut-out and any limits, or the descent is in a local minimum. "
        + "More weight on the states that grow may help.";

    private const string LongestAdvice =
        "Either that horizon is too short to tell, or no gain was found that stabilises the plant. "
        + "Try a longer one. A lasting disturbance also keeps the cost growing.";

    private const string SumAdvice =
        "Check that each experiment lasts for the horizon of its query, "
        + "and that the cost is a sum over the samples and not a mean.";

    public static Ending FirstSettled { get; } =
        new(StopReason.Settled, "Stopped at the first settled gain, as asked. It need not be near the best.");

    public static Ending SmallSteps { get; } =
        new(
            StopReason.Converged,
            $"Converged: the last step lowered the cost by less than {Percent(StagePace.FinalFall)}."
        );

    public static Ending FailedStart { get; } =
        new(
            StopReason.Diverged,
            "Experiments of two samples with the initial gain blew up or were lost. "
                + "Check that the rig stops after the horizon of each query, "
                + "and that the initial states are well inside its cut-out."
        );

    public static Ending HorizonIgnored { get; } =
        new(
            StopReason.Unresponsive,
            $"The cost does not grow with the horizon, even from one sample to two. {SumAdvice}"
        );

    public static Ending Budget(long queries) =>
        new(StopReason.BudgetSpent, Invariant($"The budget allows no further step after query {queries:N0}."));

    public static Ending AtLongest(int horizon, CostGrowth? growth) =>
        new(
            StopReason.Unsettled,
            Invariant($"Not settled at the longest horizon, {horizon:N0} samples. ")
                + (growth is null ? "" : $"{Measured(growth)} ")
                + (growth?.Share < -growth?.Margin - HorizonSurvey.Tolerance ? SumAdvice : LongestAdvice)
        );

    public static Ending Blocked(int horizon) =>
        new(
            StopReason.Unsettled,
            Invariant($"Not settled: under the best gain found for {horizon:N0} samples, ")
                + $"one more sample blows up. {NoGainFound}"
        );

    public static Ending Runaway(int horizon, double factor) =>
        new(
            StopReason.Unsettled,
            Invariant($"Not settled: over {horizon:N0} samples, ")
                + Invariant($"the best gain found costs {factor:G2} times as much as the first did over two. ")
                + NoGainFound
        );

    /// <summary>What was measured of a settled gain, and what that does not prove.</summary>
    public static string Settled(int horizon, CostGrowth growth) =>
        Invariant($"Settled, with a horizon of {horizon:N0}. {Measured(growth)} ")
        + "That is evidence of stability and no proof: a mode that the cost barely sees can still be unstable.";

    public static string NotSettled(int horizon, int maxHorizon) =>
        Invariant($"Not settled: at a horizon of {horizon:N0}, the cost was not yet measured to stop growing, ")
        + "so this gain may not stabilise the plant."
        + (horizon == maxHorizon ? $" That is the longest allowed. {LongestAdvice}" : "");

    private static string Measured(CostGrowth growth)
    {
        const double LeastShown = 1e-6;
        string change = growth switch
        {
            { Share: double.PositiveInfinity or double.NaN } => "could not be compared",
            { Margin: > 0 } =>
                $"changed by {Percent(growth.Share)}, give or take {Percent(growth.Margin)} for the noise",
            { Share: < -LeastShown } => $"fell by {Percent(-growth.Share)}",
            { Share: < LeastShown } => $"changed by less than {Percent(LeastShown)}",
            _ => $"grew by {Percent(growth.Share)}",
        };
        return Invariant($"From horizon {growth.From:N0} to {growth.To:N0}, the cost under this gain {change}.");
    }

    private static string Percent(double share) => Findings.Percent(share, digits: 2);
}
