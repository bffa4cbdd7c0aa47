using ExpLqr.Auto;

namespace ExpLqr;

/// <summary>
/// Learns a gain (u = +Kx) with no stabilising gain to start from, an extension of the paper's method. It runs
/// <see cref="AutoIterator"/> on experiments of two samples, lengthens them as far as the cost allows, and repeats that
/// until a longer experiment adds nothing. Each query is a gain, from <see cref="GainIterator.Ask"/>, and its
/// <see cref="NextHorizon"/>.
/// </summary>
public sealed class GrowingHorizonIterator : GainIterator, IStorable
{
    internal const string MethodId = "growing-horizon";

    private readonly long? _budget;
    private long? _plannedBudget;
    private HorizonSchedule _schedule;

    /// <summary>Creates the learner.</summary>
    /// <param name="initialGain">The gain to start from, usually zero. It need not stabilise the plant.</param>
    /// <param name="maxHorizon">
    /// The longest experiment to ask for. To settle, it must be twice as long as the response takes to die away.
    /// </param>
    /// <param name="budget">The most queries to use. Without one, it runs until it stops by itself.</param>
    /// <exception cref="InvalidInputException">
    /// The gain is not finite, the longest horizon is below two, or the budget is below one.
    /// </exception>
    public GrowingHorizonIterator(Matrix<double> initialGain, int maxHorizon, long? budget = null)
        : base(initialGain, "auto, growing horizon", stopsByItself: true)
    {
        Require.That(
            maxHorizon >= HorizonSchedule.FirstHorizon,
            Invariant($"The longest horizon must be at least 2 samples, but is {maxHorizon}.")
        );
        Require.Positive(budget ?? 1, "budget");
        (MaxHorizon, _budget) = (Require.Horizon(maxHorizon), budget);
        _schedule = new(Gain, maxHorizon, null);
    }

    /// <summary>Limits that no query leaves, or null for none.</summary>
    /// <exception cref="InvalidInputException">The initial gain lies outside them.</exception>
    public GainLimits? Limits
    {
        get;
        init
        {
            field = value?.RequireStart(InitialGain);
            _schedule = new(Gain, MaxHorizon, value);
        }
    }

    /// <summary>
    /// Whether to stop at the first <see cref="Settled"/> gain, to hand it and its <see cref="Horizon"/> to another
    /// method.
    /// </summary>
    public bool StopWhenSettled { get; init; }

    /// <summary>
    /// The horizon at which the gain is being learned. Once it has settled, experiments of this length measure its
    /// whole cost.
    /// </summary>
    public int Horizon => _schedule.Horizon;

    /// <summary>The samples in each experiment of the query that <see cref="GainIterator.Ask"/> gives.</summary>
    public int NextHorizon => _schedule.AskedHorizon;

    /// <summary>
    /// Whether the cost under the current gain was measured to have stopped growing, up to the longest horizon. That is
    /// evidence of stability and no proof: a mode that the cost barely sees can still be unstable.
    /// </summary>
    public bool Settled => _schedule.Growth is { Stopped: true };

    private int MaxHorizon { get; }

    /// <summary>
    /// Whether the gain has had its last survey, and the budget has too few queries left to move it and survey it
    /// again.
    /// </summary>
    private bool IsOutOfBudget => IsClosing && _schedule.IsSurveyed;

    string IStorable.Id => MethodId;

    object IStorable.Settings => new Setup(MaxHorizon, StopWhenSettled, _budget, StoredLimits.Of(Limits));

    internal override MethodStatus Status =>
        new(
            Summary: Sentences.Join(Verdict, Endings.Failures(BlowUps, Lost, null)),
            Horizon: Horizon,
            NextHorizon: NextHorizon,
            Settled: Settled,
            IsOutOfBudget: IsOutOfBudget
        );

    private string Verdict =>
        Settled ? HorizonEndings.Settled(Horizon, _schedule.Growth!) : HorizonEndings.NotSettled(Horizon, MaxHorizon);

    /// <summary>Whether the queries that are left are needed for a survey of the final gain.</summary>
    private bool IsClosing =>
        new[] { _budget, _plannedBudget }.Min() is long budget
        && budget - Answers <= Math.Min(_schedule.SurveyQueries, budget / 2);

    internal static GrowingHorizonIterator Create(Checkpoint.Body body)
    {
        Setup setup = Checkpoint.FromJson<Setup>(body.Settings);
        return new(body.InitialGain, setup.MaxHorizon, setup.Budget)
        {
            StopWhenSettled = setup.StopWhenSettled,
            Limits = setup.Limits?.ToLimits(),
        };
    }

    internal override void PlanFor(long? budget) => _plannedBudget = budget;

    private protected override Measure Open(ICostOracle oracle) =>
        oracle is IHorizonOracle anyHorizon
            ? (gain, _) => anyHorizon.Cost(gain.ToMatrix(Inputs), NextHorizon)
            : throw new InvalidInputException(
                "This learner chooses the horizon of each query. Build its oracle with HorizonOracle.From."
            );

    private protected override double[] Propose() => _schedule.AskedGain.ToRowMajorArray();

    private protected override void Accept(double cost)
    {
        Ending? ending = _schedule.Tell(cost, IsClosing, States);
        Gain = _schedule.Gain;
        Iterations = _schedule.Moves;
        if (ending is null && StopWhenSettled && Settled)
        {
            ending = HorizonEndings.FirstSettled;
        }

        bool ownBudgetBinds = _budget is not null && !(_plannedBudget < _budget);
        if (ending is null && ownBudgetBinds && (Answers >= _budget || IsOutOfBudget))
        {
            ending = HorizonEndings.Budget(Answers);
        }

        if (ending is not null)
        {
            bool needsVerdict = Settled || ending.Reason == ExpLqr.StopReason.BudgetSpent;
            Stop(
                ending.Reason,
                Sentences.Join(ending.Message, needsVerdict ? Verdict : null, Endings.Failures(BlowUps, Lost, null))
            );
        }
    }

    object IStorable.SaveState() => _schedule.Save();

    void IStorable.RestoreState(JsonElement state) =>
        _schedule.Restore(Checkpoint.FromJson<HorizonSchedule.Stored>(state));

    private sealed record Setup(int MaxHorizon, bool StopWhenSettled, long? Budget, StoredLimits? Limits);
}
