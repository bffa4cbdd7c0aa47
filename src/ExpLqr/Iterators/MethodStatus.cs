namespace ExpLqr;

/// <summary>What a method knows besides its gain. A part that a method does not have is null.</summary>
/// <param name="Filter">z.</param>
/// <param name="DitherPeriod">The iterations after which its perturbations repeat.</param>
/// <param name="CostRatio">The cost of the gain over that of K0, once that has been measured.</param>
/// <param name="Summary">What has been measured and seen, for an ending that is not the method's own.</param>
/// <param name="Horizon">The horizon at which the gain is being learned, for a method that chooses it.</param>
/// <param name="NextHorizon">The horizon of that method's next query.</param>
/// <param name="Settled">Whether that method measured the gain's cost to have stopped growing with the horizon.</param>
/// <param name="IsOutOfBudget">Whether the queries that are left are too few to be of use.</param>
internal sealed record MethodStatus(
    double? Filter = null,
    int? DitherPeriod = null,
    CostRatio? CostRatio = null,
    string? Summary = null,
    int? Horizon = null,
    int? NextHorizon = null,
    bool? Settled = null,
    bool IsOutOfBudget = false
);
