namespace ExpLqr.Auto;

/// <summary>
/// Chooses the next step. Each is a function of the state before it and the costs that it measures, and nothing else.
/// </summary>
internal static class Learner
{
    /// <summary>Conventional. Two costs of one gain that differ by more than this share are not exact.</summary>
    private const double MostRoundOff = 100 * ExactCosts.RoundOff;

    /// <summary>
    /// Conventional. A cost that falls to this share of the first, and of 1, is on its way to zero, and would only
    /// underflow.
    /// </summary>
    private const double Vanishing = 1e-100;

    /// <summary>
    /// Conventional. A cost is next to zero below this share of K0's, the same share that exact descent converges to.
    /// </summary>
    private const double NegligibleShare = 1e-10;

    /// <summary>
    /// Derived. A sum of squares puts a gain about 1/√share from K0 in the metric. This allows for a metric ten times
    /// too wide.
    /// </summary>
    private const double PinnedLength = 1e4;

    public static Routine<LearnerState> Step(LearnerState state, Rig rig) =>
        state switch
        {
            { OpenQuery: { } gain } => Discard(gain, state, rig),
            { Phase: Phase.Starting } => Start(state, rig),
            _ when state.Cost < Vanishing * Math.Min(state.FirstCost ?? 1, 1) => End(state, Endings.ZeroCost),
            { Phase: Phase.Exact } => ExactDescent.Step(state, state.Descent!, rig),
            _ when IsNextToZero(state, rig.Space.InitialGain) => End(state, Endings.NextToZero),
            { Phase: Phase.Sizing } when rig.Space.Entries > SurrogateDescent.MostEntries => End(
                state,
                Endings.TooLarge(rig.Space.Entries)
            ),
            { Phase: Phase.Sizing } => new ProbeSizing(state, rig).Step(),
            _ => new SurrogateDescent(state, state.Surrogate!, rig).Step(),
        };

    /// <summary>
    /// The logarithm of a cost that reaches zero has no minimum to model. A large fall alone does not show such a cost,
    /// since K0 may have been all but unstable. So a change of gain that is tiny beside the way travelled must also
    /// double the cost.
    /// </summary>
    private static bool IsNextToZero(LearnerState state, Matrix<double> initialGain) =>
        state.Cost < NegligibleShare * state.FirstCost
        && state.Offset is null
        && state.Metric?.Length(state.Gain - initialGain) > PinnedLength;

    private static async Routine<LearnerState> Discard(Matrix<double> gain, LearnerState state, Rig rig)
    {
        await rig.Ask(gain);
        return state with { OpenQuery = null };
    }

    private static Routine<LearnerState> End(LearnerState state, Ending ending)
    {
        var step = new Routine<LearnerState>();
        step.Complete(state with { Ending = ending });
        return step;
    }

    private static async Routine<LearnerState> Start(LearnerState state, Rig rig)
    {
        double cost = await rig.MeasureStart();
        double again = await rig.Measure(state.Gain);
        bool mayBeExact = Math.Abs(again / cost - 1) < MostRoundOff && state.Metric is null;
        LearnerState measured = state with
        {
            FirstCost = state.Gain.Equals(rig.Space.InitialGain) ? rig.AsTold(cost) : null,
            Cost = cost,
        };
        return mayBeExact
            ? measured with
            {
                Phase = Phase.Exact,
                Descent = new(null, 0, 0, 0),
            }
            : measured with
            {
                Phase = Phase.Sizing,
            };
    }
}
