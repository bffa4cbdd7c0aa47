namespace ExpLqr.Auto;

/// <summary>
/// Takes turns between a stage, which moves the gain at one horizon, and a survey, which moves the horizon under one
/// gain.
/// </summary>
internal sealed class HorizonSchedule(Matrix<double> start, int maxHorizon, GainLimits? limits)
{
    /// <summary>Derived: the cost of one sample shows nothing of what the input does to the plant.</summary>
    public const int FirstHorizon = 2;

    /// <summary>
    /// Derived: beyond this multiple of the first cost, all that the first stage saw is lost in round-off.
    /// </summary>
    private const double RunawayFactor = 1 / ExactCosts.RoundOff;

    /// <summary>
    /// Conventional: a second sample has added to the cost if it did so by this many times the noise.
    /// </summary>
    private const double VisibleDeviations = 4;

    private HorizonState _state = new(FirstHorizon, new());
    private AutoIterator _stage = AutoIterator.Stage(new(start), limits);
    private HorizonSurvey? _survey;

    public Matrix<double> Gain => _stage.Gain;

    public int Horizon => _state.Horizon;

    public long Moves => _state.EarlierMoves + _stage.Iterations;

    public Matrix<double> AskedGain => _state.OneSampleCost is null ? start : _survey?.Start.Gain ?? _stage.Ask();

    public int AskedHorizon => _state.OneSampleCost is null ? 1 : _survey?.Oracle.Asked ?? Horizon;

    /// <summary>Whether the latest survey is complete, and was of the current gain.</summary>
    public bool IsSurveyed => _survey is null && Gain.Equals(_state.Surveyed);

    /// <summary>The latest test of the current gain, if there was one.</summary>
    public CostGrowth? Growth => Gain.Equals(_state.Surveyed) ? _state.Growth : null;

    public int SurveyQueries => HorizonSurvey.UsualQueries(Stages.NoiseOf(_stage.State), Horizon, maxHorizon);

    /// <summary>Whether the latest survey found its gain settled. The gain may have moved since.</summary>
    private bool HasSettled => _state.Growth is { Stopped: true };

    /// <summary>Takes the cost of the query asked. Returns the run's ending, if this was its last.</summary>
    /// <param name="cost">The cost.</param>
    /// <param name="closing">Whether the budget is nearly spent, so that the gain must be surveyed now.</param>
    /// <param name="states">The plant's number of states.</param>
    public Ending? Tell(double cost, bool closing, int states)
    {
        if (_state.OneSampleCost is null)
        {
            // A failure is left for the first stage to meet and to name.
            _state = _state with { OneSampleCost = double.IsFinite(cost) ? cost : double.NaN };
            return null;
        }

        if (_survey is not { } survey)
        {
            return TellStage(cost, closing, states);
        }

        survey.Oracle.Answer(cost);
        return survey.Result is { } found ? AfterSurvey(survey, found) : null;
    }

    public Stored Save() =>
        new(_state, _stage.ToBody(), _survey?.Start, [.. _survey?.Oracle.Costs ?? []], GoesToLongest: true);

    /// <exception cref="InvalidInputException">
    /// A part has the wrong size, or a value that the schedule cannot have stored.
    /// </exception>
    public void Restore(Stored stored)
    {
        _state = stored.State;
        _stage =
            StoredMethods.Resume(stored.Stage) as AutoIterator
            ?? throw new InvalidInputException("Its stage is not a run of auto.");
        Matrix<double>[] gains = [Gain, _state.Surveyed ?? Gain, stored.Survey?.Gain ?? Gain];
        Require.That(gains.All(gain => gain.Shape == start.Shape), Checkpoint.WrongSize);
        Require.That(
            Horizon >= FirstHorizon && Horizon <= maxHorizon && (stored.Survey?.Horizon ?? Horizon) == Horizon,
            "The stored horizon is out of range."
        );
        if (stored.Survey is null)
        {
            return;
        }

        // In version 3, a survey of noisy costs began its test before the longest horizon, so its costs do not fit.
        double[] costs = stored.GoesToLongest || stored.Survey.Noise == 0 ? stored.SurveyCosts : [];
        var replayed = new HorizonSurvey(stored.Survey, maxHorizon);
        foreach (double cost in costs.TakeWhile(_ => replayed.Result is null))
        {
            replayed.Oracle.Answer(cost);
        }

        // If it has ended, another release chose its horizons, and it starts again.
        _survey = replayed.Result is null ? replayed : new(stored.Survey, maxHorizon);
    }

    private Ending? TellStage(double cost, bool closing, int states)
    {
        _stage.Tell(cost);
        LearnerState stage = _stage.State;

        // A short experiment may ignore the gain, or have a wall beside its minimum, where a longer one does not.
        switch (stage.Ending?.Reason)
        {
            case null or StopReason.Converged or StopReason.Stalled or StopReason.Unresponsive:
                break;
            case StopReason.Diverged:
                return Horizon == FirstHorizon ? HorizonEndings.FailedStart : Endings.RigFailing;
            default:
                return stage.Ending;
        }

        (bool ended, bool due) = (stage.Ending is not null, false);
        if (!ended && _stage.IsBetweenSteps)
        {
            (StagePace pace, due) = _state.Pace.AfterStep(stage, HasSettled);
            _state = _state with { Pace = pace };
        }

        if (ended || due || closing)
        {
            bool mustLengthen = ended || (_state.Pace.IsStuck() && !closing);
            _survey = new(new(Gain, Horizon, Stages.NoiseOf(stage), mustLengthen, states), maxHorizon);
        }

        return null;
    }

    private Ending? AfterSurvey(HorizonSurvey survey, SurveyResult found)
    {
        (bool isFirst, bool hadSettled, LearnerState stage) = (_state.Surveyed is null, HasSettled, _stage.State);
        _survey = null;
        _state = _state with
        {
            FirstCost = _state.FirstCost ?? stage.FirstCost,
            Surveyed = Gain,
            Growth = found.Growth,
        };
        if (double.IsInfinity(found.Cost))
        {
            return Endings.RigFailing;
        }

        // A rig that ignores the horizon passes the test under any gain.
        double secondSampleShare = _state.FirstCost / _state.OneSampleCost - 1 ?? double.NaN;
        if (isFirst && HasSettled && secondSampleShare <= VisibleDeviations * found.Noise + CostCurve.RoundOff)
        {
            _state = _state with { Growth = null };
            return HorizonEndings.HorizonIgnored;
        }

        if (found.Horizon > Horizon)
        {
            return BeginStage(found);
        }

        if (HasSettled)
        {
            return stage.Ending ?? (hadSettled && _state.Pace.IsFinal(stage) ? HorizonEndings.SmallSteps : null);
        }

        if (survey.Oracle.Costs.Any(double.IsInfinity))
        {
            _state = _state with { Pace = _state.Pace.AfterSetback() };
        }

        return stage.Ending switch
        {
            null => null,
            _ when Horizon < maxHorizon => HorizonEndings.Blocked(Horizon),
            { Reason: StopReason.Unresponsive } => stage.Ending,
            _ => HorizonEndings.AtLongest(Horizon, found.Growth),
        };
    }

    private Ending? BeginStage(SurveyResult found)
    {
        LearnerState next = Stages.Next(_stage.State, Gain, found.Cost, mayBeExact: limits is null);
        _state = _state with { Horizon = found.Horizon, Pace = new(next.Cost), EarlierMoves = Moves };
        _stage = AutoIterator.Stage(next, limits);
        double factor = _state.FirstCost > 0 ? found.Cost / _state.FirstCost.Value : 0;
        return !HasSettled && factor > RunawayFactor ? HorizonEndings.Runaway(Horizon, factor) : null;
    }

    /// <summary>
    /// The schedule in a checkpoint. A survey is stored as its start and the costs told since, as a step of <c>auto</c>
    /// is.
    /// </summary>
    internal sealed record Stored(
        HorizonState State,
        Checkpoint.Body Stage,
        SurveyStart? Survey,
        double[] SurveyCosts,
        bool GoesToLongest = false
    );
}
