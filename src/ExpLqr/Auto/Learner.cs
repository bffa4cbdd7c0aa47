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

    public static async Resumable<LearnerState> Step(LearnerState state, StepOracle oracle)
    {
        try
        {
            return await Choose(state, oracle);
        }
        catch (StepAbandoned abandoned)
        {
            return abandoned.Next;
        }
    }

    private static Resumable<LearnerState> Choose(LearnerState state, StepOracle oracle) =>
        state switch
        {
            { OpenQuery: { } gain } => Discard(gain, state, oracle),
            { Phase: Phase.Starting } => Start(state, oracle),
            _ when state.Cost < Vanishing * Math.Min(state.FirstCost ?? 1, 1) => throw oracle.End(Endings.ZeroCost),
            { Phase: Phase.Exact } => ExactDescent.Step(state, state.Descent!, oracle),
            _ when IsNextToZero(state, oracle.Space.InitialGain) => throw oracle.End(Endings.NextToZero),
            { Phase: Phase.Sizing } when oracle.Space.Entries > SurrogateDescent.MostEntries => throw oracle.End(
                Endings.TooLarge(oracle.Space.Entries)
            ),
            { Phase: Phase.Sizing } => new ProbeSizing(state, oracle).Step(),
            _ => new SurrogateDescent(state, state.Surrogate!, oracle).Step(),
        };

    /// <summary>
    /// The logarithm of a cost that reaches zero has no minimum to model. A large fall alone does not show such a cost,
    /// since K0 may have been all but unstable. So a change of gain that is tiny beside the way travelled must also
    /// double the cost.
    /// </summary>
    private static bool IsNextToZero(LearnerState state, Matrix<double> initialGain) =>
        state.Cost < NegligibleShare * state.FirstCost && state.Metric?.Length(state.Gain - initialGain) > PinnedLength;

    private static async Resumable<LearnerState> Discard(Matrix<double> gain, LearnerState state, StepOracle oracle)
    {
        await oracle.Ask(gain);
        return state with { OpenQuery = null };
    }

    private static async Resumable<LearnerState> Start(LearnerState state, StepOracle oracle)
    {
        double cost = await oracle.MeasureStart();
        double again = await oracle.Measure(state.Gain);
        bool mayBeExact = Math.Abs(again / cost - 1) < MostRoundOff && state.Metric is null;
        return state with
        {
            FirstCost = state.Gain.Equals(oracle.Space.InitialGain) ? cost : null,
            Cost = cost,
            Phase = mayBeExact ? Phase.Exact : Phase.Sizing,
            Descent = mayBeExact ? new(null, 0, 0, 0) : null,
        };
    }
}
