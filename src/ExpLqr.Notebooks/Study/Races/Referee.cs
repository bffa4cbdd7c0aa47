namespace ExpLqr.Notebooks;

/// <summary>
/// Stands between one run of an entrant and its plant. It counts the experiments, notes the gain that is to hand at
/// each moment, and ends the run at the budget.
/// </summary>
internal sealed class Referee(RacePlant plant, long budget, int seed, bool countsUnstable)
    : IExperimentOracle,
        IQuickOracle
{
    private readonly long[] _moments = Moments(budget, plant.States);
    private readonly ICostOracle _oracle = plant.Oracle(seed);
    private readonly CostKernel? _stability =
        countsUnstable && plant.Problem is { } problem
            ? CostKernel.For(problem.Plant, problem.Weights, problem.Horizon)
            : null;
    private readonly Func<double[], double[]>? _onStates = plant.Problem?.Feedback.QuickMap(plant.InitialGain);

    /// <summary>The gain at each moment that has passed; null after a divergence.</summary>
    private readonly List<Matrix<double>?> _gains = [];
    private GainIterator? _learner;
    private CancellationTokenSource? _budgetSpent;
    private long _nextMoment;
    private long _experiments;
    private long _unstableExperiments;

    public int States => plant.States;

    /// <summary>Measures for a method that does not say which experiments are to come.</summary>
    private Measure Unplanned => field ??= CostOracle.Open(_oracle, plant.InitialGain);

    /// <summary>The experiments that the run may use.</summary>
    private long Limit => _moments[^1];

    /// <summary>
    /// Makes the run and scores it. Judging all its gains takes time, so a run that ends above the error
    /// <c>curveUpTo</c> gets an empty curve.
    /// </summary>
    public ScoredRun Run(Entrant entrant, Setting setting, double curveUpTo, CancellationToken cancellationToken)
    {
        var start = new RaceStart(plant, setting, seed, budget, this);
        RunResult result = entrant.Run is { } run
            ? Replay(run(start) ?? throw new InvalidInputException($"The run of {entrant.Name} is null."))
            : RunLearner(entrant.Create!(start), cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();

        // An entrant that ran experiments elsewhere may have run unstable ones there.
        long reported = result.History[^1].Experiments;
        bool wasWatched = _stability is not null && _experiments >= reported;
        long queries = WholeQueries(Math.Min(Math.Max(_experiments, reported), Limit));

        // The race cancels a learner at the budget, and ignores a divergence beyond it.
        bool ranOut = result.StopReason == StopReason.Cancelled || (result.HasDiverged && _gains[^1] is not null);
        double error = Error(_gains[^1]);
        ErrorCurve curve = error <= curveUpTo ? Curve(queries) : new([], []);
        return new(
            setting,
            ranOut ? StopReason.BudgetSpent : result.StopReason,
            result.Iterations,
            queries,
            error,
            curve with
            {
                Column = entrant.Column,
            }
        )
        {
            UnstableQueries = wasWatched ? WholeQueries(_unstableExperiments) : null,
        };
    }

    public double Cost(Matrix<double> gain) => Measure(Unplanned, Checked(gain), null);

    public double Cost(Matrix<double> gain, Vector<double> initialState) =>
        Measure(Unplanned, Checked(gain), Require.State(initialState, States).ToArray());

    public Measure Open(Matrix<double> likeGain, ExperimentPlan? plan)
    {
        Checked(likeGain);
        Measure measure = plan is null ? Unplanned : CostOracle.Open(_oracle, likeGain, plan);
        return (gain, initialState) => Measure(measure, gain, initialState);
    }

    /// <summary>
    /// The counts of experiments at which runs are compared: none, one, and whole queries on a logarithmic grid up to
    /// the budget.
    /// </summary>
    private static long[] Moments(long budget, int states)
    {
        List<long> moments = [0, 1];
        for (long queries = 1; queries < budget; queries = HistoryRecorder.NextOnGrid(queries))
        {
            moments.Add(queries * states);
        }

        return [.. moments.Append(budget * states).Distinct()];
    }

    private double[] Checked(Matrix<double> gain)
    {
        Matrix<double> start = plant.InitialGain;
        Require.Shape(
            gain,
            start.RowCount,
            start.ColumnCount,
            "The gain",
            $"the shape of the initial gain of {plant.Name}"
        );
        return gain.ToRowMajorArray();
    }

    private RunResult RunLearner(GainIterator? learner, CancellationToken cancellationToken)
    {
        using var budgetSpent = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        (_learner, _budgetSpent) = (learner, budgetSpent);
        learner?.PlanFor(budget);
        RunResult result =
            learner is null || _experiments >= Limit
                ? RunResult.FromGains("", [learner?.Gain ?? plant.InitialGain], [_experiments])
                : learner.Run(this, long.MaxValue, cancellationToken: budgetSpent.Token);
        _budgetSpent = null;
        NoteUpTo(Limit, result.HasDiverged ? null : result.Gain);
        return result;
    }

    /// <summary>Notes the gains of a run that the entrant made by itself.</summary>
    private RunResult Replay(RunResult run)
    {
        _gains.Clear();
        _gains.Add(plant.InitialGain);
        foreach (long moment in _moments.Skip(1))
        {
            RunSample? latest = run.History.LastOrDefault(sample => sample.Experiments <= moment);
            bool isLost = run.HasDiverged && latest == run.History[^1];
            _gains.Add(isLost ? null : latest?.Gain ?? plant.InitialGain);
        }

        return run;
    }

    private double Measure(Measure measure, double[] gain, double[]? initialState)
    {
        int experiments = initialState is null ? plant.States : 1;
        if (_stability is not null && _experiments < Limit && !_stability.Stabilises(_onStates?.Invoke(gain) ?? gain))
        {
            _unstableExperiments += experiments;
        }

        // Until these experiments have ended, the gain to hand is the one from before them.
        _experiments += experiments;
        if (_nextMoment < _experiments)
        {
            NoteUpTo(_experiments - 1, _learner?.Gain ?? plant.InitialGain);
        }

        if (_experiments >= Limit)
        {
            _budgetSpent?.Cancel();
        }

        return measure(gain, initialState);
    }

    private void NoteUpTo(long experiments, Matrix<double>? gain)
    {
        while (_gains.Count < _moments.Length && _moments[_gains.Count] <= experiments)
        {
            _gains.Add(gain);
        }

        _nextMoment = _gains.Count < _moments.Length ? _moments[_gains.Count] : long.MaxValue;
    }

    /// <summary>The error at each moment. A run that failed is crossed where it last had a stabilising gain.</summary>
    private ErrorCurve Curve(long queries)
    {
        double[] errors = new double[_gains.Count];
        foreach ((int moment, Matrix<double>? gain) in _gains.Index())
        {
            errors[moment] = moment > 0 && Equals(gain, _gains[moment - 1]) ? errors[moment - 1] : Error(gain);
        }

        var curve = new ErrorCurve([.. _moments.Select(moment => (double)moment / plant.States)], errors);
        if (double.IsFinite(errors[^1]))
        {
            return curve;
        }

        double failedAt = _gains[^1] is null
            ? Math.Max(queries, 1)
            : curve.X[Array.FindLastIndex(errors, double.IsFinite) + 1];
        return curve with { Divergences = [failedAt] };
    }

    private double Error(Matrix<double>? gain) => gain is null ? double.PositiveInfinity : plant.ErrorOf(gain.Clone());

    private long WholeQueries(long experiments) => (experiments + plant.States - 1) / plant.States;
}
