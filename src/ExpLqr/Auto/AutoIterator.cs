using System.Diagnostics.CodeAnalysis;
using ExpLqr.Auto;

namespace ExpLqr;

/// <summary>
/// The tuning-free learner, an extension of the paper's method. It sees costs and nothing else, and learns from them
/// the Kronecker factors of the curvature, (R + B'PB) ⊗ W, which shape both its probes and its steps (u = +Kx). It
/// finds the noise and the drift itself, asks again after a NaN, retreats from a blow-up, and stops by itself. Unless
/// the costs are exact, its last queries compare its gain with K0, for <see cref="GainIterator.CostRatio"/>. Costs must
/// be positive.
/// </summary>
public sealed class AutoIterator : GainIterator, IStorable
{
    internal const string MethodId = "auto";

    private readonly long? _budget;
    private LearnerState _state;
    private StepOracle _oracle;
    private Resumable<LearnerState>? _step;
    private ChangeLimit? _changeLimit;
    private ClosingCheck? _check;
    private long? _plannedBudget;

    /// <summary>Creates the learner.</summary>
    /// <param name="initialGain">K0, which must stabilise the plant.</param>
    /// <param name="budget">
    /// The most queries to use, those of the closing check included. Without one, it runs until it stops by itself.
    /// </param>
    /// <exception cref="InvalidInputException">The gain is not finite, or the budget is below one.</exception>
    public AutoIterator(Matrix<double> initialGain, long? budget = null)
        : base(initialGain, MethodId, stopsByItself: true)
    {
        Require.Positive(budget ?? 1, "budget");
        _budget = budget;
        Begin(new(Gain));
    }

    /// <summary>Limits that no query leaves, or null for none.</summary>
    /// <exception cref="InvalidInputException">The initial gain lies outside them.</exception>
    public GainLimits? Limits
    {
        get;
        init
        {
            field = value?.RequireStart(InitialGain);
            Begin(_state);
        }
    }

    /// <summary>
    /// The share, such as 0.15, by which a query may move each entry from a gain that has already run safely, or null
    /// for no such limit. An entry's size counts as no less than a tenth of its size in K0, or where K0 has a zero,
    /// than K0's smallest other entry.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// It is not above 0 and at most 1, or the initial gain is all zeros.
    /// </exception>
    public double? MaxChange
    {
        get => _changeLimit?.Share;
        init
        {
            _changeLimit = value is { } share ? new(share, InitialGain) : null;
            Begin(_state);
        }
    }

    /// <summary>
    /// Whether to keep each query near gains that have run safely, as a rig needs. It is on by default. A simulator, in
    /// which an unstable experiment does no harm, can do without.
    /// </summary>
    public bool Cautious
    {
        get;
        init
        {
            field = value;
            Begin(_state);
        }
    } = true;

    string IStorable.Id => MethodId;

    object IStorable.Settings => new Setup(_budget, StoredLimits.Of(Limits), MaxChange, IsStage, !Cautious);

    /// <summary>What it knew at the start of the current step.</summary>
    internal LearnerState State => _state;

    internal bool IsBetweenSteps => _oracle.Costs.Count == 0;

    internal override MethodStatus Status =>
        new(
            CostRatio: Final?.Ratio,
            Summary: Sentences.Join(Final?.Text, Endings.Failures(BlowUps, Lost, _state.Ending))
        );

    /// <summary>Whether this is one stage of a longer run, whose K0 must not be tried again.</summary>
    private bool IsStage { get; init; }

    private LearnerState? StepResult => _step is { IsCompleted: true } ? _step.GetResult() : null;

    private long QueriesLeft => Math.Min(_budget ?? long.MaxValue, _plannedBudget ?? long.MaxValue) - Answers;

    /// <summary>What was found of the gain that is handed back, once the run has stopped or used its budget.</summary>
    private Findings? Final =>
        (StopReason is not null || QueriesLeft <= 0) && Conclude() is { } findings && findings.Gain.Equals(Gain)
            ? findings
            : null;

    private bool HasMoved => !_oracle.Best.Gain.Equals(InitialGain);

    /// <summary>Whether the costs of K0 and of the gain are both known exactly.</summary>
    private bool RatioIsKnown => _state is { Phase: Phase.Exact, FirstCost: not null };

    /// <summary>False after an ending that puts the rig or its costs in doubt.</summary>
    private bool CostsAreSound =>
        _state.Ending?.Reason
            is null
                or ExpLqr.StopReason.Converged
                or ExpLqr.StopReason.Stalled
                or ExpLqr.StopReason.TooLarge;

    /// <summary>
    /// One stage of a longer run. It starts from a given state, whose time is 0, and has no budget and no closing
    /// check. Nor is it cautious, since its gain is not yet a safe one.
    /// </summary>
    internal static AutoIterator Stage(LearnerState start, GainLimits? limits)
    {
        var stage = new AutoIterator(start.Gain) { Limits = limits, IsStage = true };
        stage.Begin(start);
        stage.TakeFinishedSteps();
        stage.Decide();
        return stage;
    }

    internal static AutoIterator Create(Checkpoint.Body body)
    {
        Setup setup = Checkpoint.FromJson<Setup>(body.Settings);
        return new(body.InitialGain, setup.Budget)
        {
            Limits = setup.Limits?.ToLimits(),
            MaxChange = setup.MaxChange,
            IsStage = setup.IsStage,
            Cautious = !setup.NoCaution,
        };
    }

    internal override void PlanFor(long? budget)
    {
        // A run that was cut off between two budgets has a query open, which a driver may be measuring. That one
        // stands.
        bool wasPaused = StopReason is null && QueriesLeft <= 0;
        _plannedBudget = budget;
        if (wasPaused && QueriesLeft > 0)
        {
            BeginOrDropCheck();
        }
    }

    private protected override double[] Propose() => (_check?.Asked(InitialGain) ?? _oracle.Asked).ToRowMajorArray();

    private protected override void Accept(double cost)
    {
        if (_check is null)
        {
            _oracle.Answer(cost);
            TakeFinishedSteps();
        }
        else
        {
            _check = _check.After(cost, Answers, QueriesLeft, _state, InitialGain);
        }

        Decide();
    }

    object IStorable.SaveState() => new StoredState(_state, [.. _oracle.Costs], _oracle.Asked, _check, _plannedBudget);

    void IStorable.RestoreState(JsonElement state)
    {
        StoredState stored = StoredState.Read(state, Gain, Answers);
        (_check, _plannedBudget) = (stored.Check, stored.PlannedBudget);
        Begin(stored.Start);

        // A step depends only on its starting state and the costs, so telling those again leads to the same query.
        foreach (double cost in stored.Costs.TakeWhile(_ => _step is not null && StepResult is null))
        {
            _oracle.Answer(cost);
        }

        // If it does not, another release chose the probes, and their costs cannot be used: the step starts again.
        if (_step is not null && (StepResult is not null || !stored.Asks(_oracle.Asked)))
        {
            Begin(stored.Start with { Time = Answers, OpenQuery = stored.Asked });
        }

        _oracle.Asked = stored.Asked;
    }

    [MemberNotNull(nameof(_state), nameof(_oracle))]
    private void Begin(LearnerState state)
    {
        TrustRegion? trust = Cautious && !IsStage ? new(state, InitialGain) : null;
        (_state, _oracle) = (state, new(state, new(Limits, _changeLimit, trust, InitialGain, state.Gain)));
        _step = state.Ending is null ? Learner.Step(_state, _oracle) : null;
    }

    private void TakeFinishedSteps()
    {
        while (StepResult is { } next)
        {
            Iterations += next.Gain.Equals(_state.Gain) ? 0 : 1;
            Begin(next with { Time = _oracle.Time });
        }
    }

    /// <summary>Decides whether the next query is the search's or the closing check's.</summary>
    private void BeginOrDropCheck()
    {
        bool isClosing = _state.Ending is not null || QueriesLeft <= ClosingCheck.LengthFor(_state);
        bool wantsCheck = isClosing && !IsStage && HasMoved && !RatioIsKnown && CostsAreSound;
        if (!wantsCheck)
        {
            _check = null;
        }
        else if (QueriesLeft >= ClosingCheck.LeastLength)
        {
            _check ??= new(_oracle.Best.Gain, []);
        }
    }

    /// <summary>Chooses the next query and the gain to show, or ends the run.</summary>
    private void Decide()
    {
        BeginOrDropCheck();
        bool isChecking = QueriesLeft > 0 && _check?.IsComplete(_state, InitialGain) == false;
        Ending? ending = isChecking ? null : _state.Ending ?? (Answers >= _budget ? Endings.Budget(Answers) : null);
        Findings? findings = ending is not null || QueriesLeft <= 0 ? Conclude() : null;
        Gain = findings?.Gain ?? _check?.Candidate ?? _oracle.Best.Gain;
        if (ending is not null)
        {
            ending =
                findings is { Rejected: true } && ending.Reason == ExpLqr.StopReason.Converged
                    ? Endings.NotBorneOut
                    : ending;
            Stop(
                ending.Reason,
                Sentences.Join(ending.Message, findings?.Text, Endings.Failures(BlowUps, Lost, ending))
            );
        }
    }

    /// <summary>
    /// What has been measured of the gain against K0. Null if there is nothing to compare: K0 gave no cost, or this is
    /// a stage.
    /// </summary>
    private Findings? Conclude()
    {
        (Matrix<double> gain, double? cost) = _oracle.Best;
        if (IsStage || (StopReason ?? _state.Ending?.Reason) == ExpLqr.StopReason.Diverged)
        {
            return null;
        }

        if (_check is not null)
        {
            return Findings.Of(_check, _state, InitialGain);
        }

        if (!HasMoved)
        {
            return Findings.Unmoved(
                gain,
                noiseMayBeWhy: _state is { Phase: Phase.Sizing or Phase.Surrogate, Ending: null }
            );
        }

        return RatioIsKnown && CostsAreSound
            ? Findings.Exact(gain, _state.FirstCost!.Value, cost!.Value)
            : Findings.Unchecked(gain);
    }

    private sealed record Setup(
        long? Budget,
        StoredLimits? Limits = null,
        double? MaxChange = null,
        bool IsStage = false,
        bool NoCaution = false
    );
}
