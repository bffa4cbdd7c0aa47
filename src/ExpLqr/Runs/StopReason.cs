namespace ExpLqr;

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    /// <summary>It made the iterations asked for. The iterator can go on.</summary>
    IterationLimit,

    /// <summary>It was cancelled. The iterator can go on.</summary>
    Cancelled,

    /// <summary>It used all the queries allowed.</summary>
    BudgetSpent,

    /// <summary>No further improvement can be measured.</summary>
    Converged,

    /// <summary>
    /// The costs blew up. The gain is the last sound one, and the message says which parameter to change.
    /// </summary>
    Diverged,

    /// <summary>
    /// It can get no further, and the gain need not be the best: it may stand against a wall of failed experiments.
    /// </summary>
    Stalled,

    /// <summary>Experiments fail even under a gain that worked before.</summary>
    RigFailing,

    /// <summary>The cost does not respond to the gain.</summary>
    Unresponsive,

    /// <summary>A cost was negative, which a method that compares costs by their ratios cannot use.</summary>
    NegativeCost,

    /// <summary>
    /// The costs are not exact, and the gain has more entries than the method's model of such costs can hold.
    /// </summary>
    TooLarge,

    /// <summary>The cost was still growing at the longest horizon, or no gain was found under which it stops.</summary>
    Unsettled,

    /// <summary>It was asked to stop at the first gain whose cost no longer grows with the horizon.</summary>
    Settled,
}
