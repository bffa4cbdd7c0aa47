namespace ExpLqr.Notebooks;

/// <summary>
/// Stands between one run of an entrant and its plant. It counts the experiments, notes the gain that is to hand at
/// each moment, and ends the run at the budget.
/// </summary>
internal sealed class Heat : IExperimentOracle, IQuickOracle
{
    private readonly RacePlant _plant;
    private readonly long[] _moments;
    private readonly ICostOracle _oracle;
    private readonly Measure _unplanned;
    private readonly CostKernel? _stability;

    /// <summary>The gain at each moment that has passed; null after a divergence.</summary>
    private readonly List<Matrix<double>?> _gains = [];
    private readonly int _seed;
    private GainIterator? _learner;
    private CancellationTokenSource? _budgetSpent;
    private long _nextMoment;
    private long _experiments;
    private long _unstableExperiments;

    public Heat(RacePlant plant, long[] moments, int seed, bool countsUnstable)
    {
        (_plant, _moments, _seed) = (plant, moments, seed);
        _oracle = plant.Oracle(seed);
        _unplanned = CostOracle.Open(_oracle, plant.InitialGain);
        _stability =
            countsUnstable && plant.Problem is { } problem
                ? CostKernel.For(problem.Plant, problem.Weights, problem.Horizon)
                : null;
    }

    /// <summary>
    /// The counts of experiments at which runs are compared: none, one, and whole queries on a logarithmic grid up to
    /// the budget.
    /// </summary>
    public static long[] Moments(long budget, int states)
    {
        List<long> moments = [0, 1];
        for (long queries = 1; queries < budget; queries = HistoryRecorder.NextOnGrid(queries))
        {
            moments.Add(queries * states);
        }

        return [.. moments.Append(budget * states).Distinct()];
    }

    /// <summary>
    /// Makes the run, and returns its ending with a function that judges all its gains, which takes longer.
    /// </summary>
    public (Ending Ending, Func<RaceRun> Judge) Run(
        Entrant entrant,
        Setting setting,
        CancellationToken cancellationToken
    )
    {
        var start = new RaceStart(_plant.InitialGain, setting, _seed, _moments[^1] / _plant.States, this);
        RunResult result = entrant.Run is { } run
            ? RunOwn(entrant, run(start))
            : RunLearner(entrant.Create!(start), cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();

        // An entrant that ran experiments elsewhere may have run unstable ones there.
        bool wasWatched = _stability is not null && _experiments >= result.History[^1].Experiments;
        long experiments = Math.Min(Math.Max(_experiments, result.History[^1].Experiments), _moments[^1]);
        bool ranOut =
            result.StopReason == StopReason.Cancelled
            || (result.StopReason == StopReason.Diverged && _gains[^1] is not null);
        var ending = new Ending(
            entrant.Name,
            setting.Step,
            ranOut ? StopReason.BudgetSpent : result.StopReason,
            result.Iterations,
            WholeQueries(experiments),
            Error(_gains[^1])
        );
        return (ending, () =>
            new(
                _plant,
                entrant,
                setting,
                _seed,
                ending,
                _moments,
                Errors(),
                wasWatched ? WholeQueries(_unstableExperiments) : null
            )
        );
    }

    public double Cost(Matrix<double> gain) => Measure(_unplanned, Checked(gain), null);

    public double Cost(Matrix<double> gain, Vector<double> initialState)
    {
        ArgumentNullException.ThrowIfNull(initialState);
        Require.That(
            initialState.Count == _plant.States,
            $"The initial state has {initialState.Count} entries, but {_plant.Name} has {_plant.States} states."
        );
        return Measure(_unplanned, Checked(gain), initialState.ToArray());
    }

    public Measure Open(Matrix<double> likeGain, ExperimentPlan? plan)
    {
        Checked(likeGain);
        Measure measure = plan is null ? _unplanned : CostOracle.Open(_oracle, likeGain, plan);
        return (gain, initialState) => Measure(measure, gain, initialState);
    }

    private double[] Checked(Matrix<double> gain)
    {
        Require.Shape(
            gain,
            _plant.Entries / _plant.States,
            _plant.States,
            "The gain",
            $"the shape of the initial gain of {_plant.Name}"
        );
        return gain.ToRowMajorArray();
    }

    private RunResult RunLearner(GainIterator? learner, CancellationToken cancellationToken)
    {
        using var budgetSpent = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        (_learner, _budgetSpent) = (learner, budgetSpent);
        learner?.PlanFor(_moments[^1] / _plant.States);
        RunResult result =
            learner is null || _experiments >= _moments[^1]
                ? RunResult.FromGains(
                    "",
                    [learner?.Gain ?? _plant.InitialGain],
                    [_experiments],
                    learner is null ? StopReason.Stalled : StopReason.BudgetSpent
                )
                : learner.Run(this, long.MaxValue, cancellationToken: budgetSpent.Token);
        _budgetSpent = null;
        NoteUpTo(_moments[^1], result.StopReason == StopReason.Diverged ? null : result.Gain);
        return result;
    }

    private RunResult RunOwn(Entrant entrant, RunResult? result)
    {
        RunResult run = result ?? throw new InvalidInputException($"The run of {entrant.Name} is null.");
        _gains.Clear();
        _gains.Add(_plant.InitialGain);
        foreach (long moment in _moments.Skip(1))
        {
            RunSample? latest = run.History.LastOrDefault(sample => sample.Experiments <= moment);
            _gains.Add(
                run.StopReason == StopReason.Diverged && latest == run.History[^1]
                    ? null
                    : latest?.Gain ?? _plant.InitialGain
            );
        }

        return run;
    }

    private double Measure(Measure measure, double[] gain, double[]? initialState)
    {
        int experiments = initialState is null ? _plant.States : 1;
        if (_stability is not null && _experiments < _moments[^1] && !_stability.Stabilises(gain))
        {
            _unstableExperiments += experiments;
        }

        // Until these experiments have ended, the gain to hand is the one from before them.
        _experiments += experiments;
        if (_nextMoment < _experiments)
        {
            NoteUpTo(_experiments - 1, _learner?.Gain ?? _plant.InitialGain);
        }

        if (_experiments >= _moments[^1])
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

    private double[] Errors()
    {
        double[] errors = new double[_gains.Count];
        for (int moment = 0; moment < errors.Length; moment++)
        {
            errors[moment] =
                moment > 0 && Equals(_gains[moment], _gains[moment - 1]) ? errors[moment - 1] : Error(_gains[moment]);
        }

        return errors;
    }

    private double Error(Matrix<double>? gain) => gain is null ? double.PositiveInfinity : _plant.ErrorOf(gain.Clone());

    private long WholeQueries(long experiments) => (experiments + _plant.States - 1) / _plant.States;
}
