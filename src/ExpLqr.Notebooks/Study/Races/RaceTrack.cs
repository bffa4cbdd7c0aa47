namespace ExpLqr.Notebooks;

/// <summary>One entrant on one plant: every setting that it tried, and its runs at the best one.</summary>
internal sealed record Entry(IReadOnlyList<Trial> Trials, IReadOnlyList<RaceRun> Runs)
{
    public Entrant Entrant => Runs[0].Entrant;

    public RacePlant Plant => Runs[0].Plant;

    public Setting Setting => Runs[0].Setting;

    /// <summary>
    /// Whether its step is the least or the greatest of several that were tried, so that a better one may lie beyond.
    /// </summary>
    public bool IsStepAtEdge =>
        Trials.Where(trial => trial.Setting.Amplitude == Setting.Amplitude).Select(trial => trial.Setting.Step).ToList()
            is { Count: > 1 } steps
        && (Setting.Step == steps[0] || Setting.Step == steps[^1]);
}

/// <summary>One plant of a race. It searches for each entrant's setting, and runs it there.</summary>
internal sealed class RaceTrack
{
    /// <summary>Keeps the search's steps finite under an absurd amplitude.</summary>
    private const double LargestScale = 1e200;

    private readonly Race _race;
    private readonly RacePlant _plant;
    private readonly Action _roundDone;
    private readonly CancellationToken _cancellation;
    private readonly long[] _moments;
    private readonly Lazy<IReadOnlyList<double>> _amplitudes;

    public RaceTrack(Race race, RacePlant plant, Action roundDone, CancellationToken cancellationToken)
    {
        (_race, _plant, _roundDone, _cancellation) = (race, plant, roundDone, cancellationToken);
        _moments = Heat.Moments(race.Budget, plant.States);
        _amplitudes = new(() => race.Amplitudes ?? [CalibratedAmplitude()]);
    }

    /// <summary>
    /// How often an entrant is run over a set of seeds: once for each setting, if there is a choice, and once more for
    /// the result.
    /// </summary>
    public static int Rounds(Race race, Entrant entrant)
    {
        int settings =
            (entrant.HasStep ? race.Steps?.Count ?? StepSearch.Trials : 1)
            * (entrant.HasAmplitude ? race.Amplitudes?.Count ?? 1 : 1);
        return settings == 1 ? 1 : settings + 1;
    }

    public Entry Enter(Entrant entrant)
    {
        double?[] amplitudes = entrant.HasAmplitude ? [.. _amplitudes.Value] : [null];
        if (Rounds(_race, entrant) == 1)
        {
            var only = new Setting(entrant.HasStep ? _race.Steps![0] : null, amplitudes[0]);
            RaceRun[] runs = Score(entrant, only);
            return new([new(only, [.. runs.Select(run => run.Ending)])], runs);
        }

        Trial[] trials = [.. amplitudes.SelectMany(amplitude => TrySteps(entrant, amplitude))];
        return new(trials, Score(entrant, StepSearch.Best(trials).Setting));
    }

    /// <summary>
    /// Large steps go first: they fail quickly or lead, and a good leader cuts the other trials short.
    /// </summary>
    private Trial[] TrySteps(Entrant entrant, double? amplitude)
    {
        Trial? leader = null;
        return !entrant.HasStep ? [Try(null)]
            : _race.Steps is { } steps
                ? [.. steps.Reverse().Select(step => Try(step)).ToList().OrderBy(trial => trial.Setting.Step)]
            : StepSearch.Run(StepScale(amplitude ?? _amplitudes.Value[0]), step => Try(step));

        Trial Try(double? step)
        {
            Trial trial = Practise(entrant, new(step, amplitude), leader);
            leader = StepSearch.Best([leader ?? trial, trial]);
            return trial;
        }
    }

    /// <summary>
    /// Tries a setting on a majority of the seeds, and on the rest unless it can no longer beat the leader.
    /// </summary>
    private Trial Practise(Entrant entrant, Setting setting, Trial? leader)
    {
        (int first, int count) =
            _race.PracticeSeeds == 0
                ? (_race.FirstSeed, _race.Seeds)
                : (_race.FirstSeed + _race.Seeds, _race.PracticeSeeds);
        int majority = IsRepeatable(entrant) ? count : count / 2 + 1;
        List<(Ending Ending, double Finish)> runs = [.. OverSeeds(entrant, first, majority, Run)];
        bool isBeaten =
            leader is { Failures: 0 }
            && runs.All(run => run.Ending.Error > Math.Max(leader.MedianError, _race.ErrorFloor));
        runs.AddRange(isBeaten || majority == count ? [] : OverSeeds(entrant, first + majority, count - majority, Run));
        _roundDone();
        return new(
            setting,
            [.. runs.Select(run => run.Ending)],
            _race.ErrorFloor,
            Quantiles.Median(runs.Select(run => run.Finish))
        );

        (Ending, double) Run(int seed)
        {
            (Ending ending, Func<RaceRun> judge) = new Heat(_plant, _moments, seed, countsUnstable: false).Run(
                entrant,
                setting,
                _cancellation
            );
            return (
                ending,
                ending.Error <= _race.ErrorFloor ? judge().QueriesTo(_race.ErrorFloor) : double.PositiveInfinity
            );
        }
    }

    private RaceRun[] Score(Entrant entrant, Setting setting)
    {
        RaceRun[] runs = OverSeeds(entrant, _race.FirstSeed, _race.Seeds, seed =>
            new Heat(_plant, _moments, seed, _race.CountsUnstableQueries).Run(entrant, setting, _cancellation).Judge()
        );
        _roundDone();
        return [.. runs.Select((run, offset) => run with { Seed = _race.FirstSeed + offset })];
    }

    /// <summary>Whether nothing is random, so that one run stands for all seeds.</summary>
    private bool IsRepeatable(Entrant entrant) => entrant.IgnoresSeed && _plant.IsExact;

    private T[] OverSeeds<T>(Entrant entrant, int first, int count, Func<int, T> run) =>
        IsRepeatable(entrant)
            ? [.. Enumerable.Repeat(run(first), count)]
            : Cores.Map([.. Enumerable.Range(0, count)], offset => run(first + offset));

    /// <summary>δ² / J_T(K⁰), which has the units of a gradient step whatever those of the gain and the cost.</summary>
    private double StepScale(double amplitude)
    {
        double cost = (_plant.Problem?.Oracle() ?? _plant.Oracle(_race.FirstSeed)).Cost(_plant.InitialGain);
        Require.That(
            cost >= 0,
            $"The initial gain of {_plant.Name} costs {Numbers.Short(cost)}, which gives the search no scale. Give the race its Steps."
        );
        double scale = amplitude * amplitude / cost;
        return double.IsNaN(scale) ? 1 : Math.Clamp(scale, 1 / LargestScale, LargestScale);
    }

    private double CalibratedAmplitude()
    {
        try
        {
            return StepSearch.TwoDigits(
                Calibration
                    .Measure(_plant.Oracle(_race.FirstSeed), _plant.InitialGain, cancellationToken: _cancellation)
                    .Amplitude
            );
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(
                $"{_plant.Name}: {error.Message} To do without the calibration, give the race its Amplitudes.",
                error
            );
        }
    }
}
