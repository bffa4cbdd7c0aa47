namespace ExpLqr.Notebooks;

/// <summary>One plant of a race. It searches for each entrant's setting, and runs it there.</summary>
internal sealed class RaceTrack(Race race, RacePlant plant, Action roundDone, CancellationToken cancellation)
{
    /// <summary>Keeps the search's steps finite under an absurd amplitude.</summary>
    private const double LargestScale = 1e200;

    private readonly Lazy<IReadOnlyList<double>> _amplitudes = new(() =>
        race.Amplitudes ?? [CalibratedAmplitude(plant, race.FirstSeed, cancellation)]
    );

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

    public Standing Enter(Entrant entrant)
    {
        double?[] amplitudes = entrant.HasAmplitude ? [.. _amplitudes.Value] : [null];
        Standing[] trials =
            Rounds(race, entrant) == 1 ? [] : [.. amplitudes.SelectMany(amplitude => TrySteps(entrant, amplitude))];
        Setting best = StepSearch.Best(trials)?.Runs[0].Setting
            ?? new(entrant.HasStep ? race.Steps![0] : null, amplitudes[0]);
        ScoredRun[] runs = Run(entrant, best, race.FirstSeed, race.Seeds, isTrial: false);
        roundDone();
        return new(entrant, plant, runs, race.ErrorFloor) { Trials = trials };
    }

    private static double CalibratedAmplitude(RacePlant plant, int seed, CancellationToken cancellation)
    {
        try
        {
            return Numbers.Rounded(
                Calibration.Measure(plant.Oracle(seed), plant.InitialGain, cancellationToken: cancellation).Amplitude,
                2
            );
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(
                $"{plant.Name}: {error.Message} To do without the calibration, give the race its Amplitudes.",
                error
            );
        }
    }

    /// <summary>
    /// Large steps go first: they fail quickly or lead, and a good leader cuts the other trials short.
    /// </summary>
    private Standing[] TrySteps(Entrant entrant, double? amplitude)
    {
        List<Standing> tried = [];
        if (!entrant.HasStep)
        {
            return [Try(null)];
        }

        return race.Steps?.Reverse().Select(step => Try(step)).OrderBy(trial => trial.Step).ToArray()
            ?? StepSearch.Run(StepScale(amplitude ?? _amplitudes.Value[0]), step => Try(step));

        Standing Try(double? step)
        {
            tried.Add(Practise(entrant, new(step, amplitude), StepSearch.Best(tried)));
            return tried[^1];
        }
    }

    /// <summary>
    /// Tries a setting on a majority of the seeds, and on the rest unless it can no longer beat the leader.
    /// </summary>
    private Standing Practise(Entrant entrant, Setting setting, Standing? leader)
    {
        (int first, int count) =
            race.PracticeSeeds == 0 ? (race.FirstSeed, race.Seeds) : (race.FirstSeed + race.Seeds, race.PracticeSeeds);
        int majority = IsRepeatable(entrant) ? count : count / 2 + 1;
        ScoredRun[] runs = Run(entrant, setting, first, majority, isTrial: true);
        bool isBeaten =
            leader is { Divergences: 0 } && runs.All(run => run.Error > Math.Max(leader.MedianError, race.ErrorFloor));
        ScoredRun[] rest =
            isBeaten || majority == count
                ? []
                : Run(entrant, setting, first + majority, count - majority, isTrial: true);
        roundDone();
        return new(entrant, plant, [.. runs, .. rest], race.ErrorFloor);
    }

    /// <summary>
    /// A run for each seed. To save time, a trial counts no unstable queries, and has a curve only if it reaches the
    /// floor, where the quicker one wins.
    /// </summary>
    private ScoredRun[] Run(Entrant entrant, Setting setting, int firstSeed, int count, bool isTrial)
    {
        ScoredRun? same = IsRepeatable(entrant) ? RunOn(firstSeed) : null;
        return Cores.Map(Enumerable.Range(0, count), offset =>
            (same ?? RunOn(firstSeed + offset)) with
            {
                Seed = firstSeed + offset,
            }
        );

        ScoredRun RunOn(int seed) =>
            new Referee(plant, race.Budget, seed, !isTrial && race.CountsUnstableQueries).Run(
                entrant,
                setting,
                curveUpTo: isTrial ? race.ErrorFloor : double.PositiveInfinity,
                cancellation
            );
    }

    /// <summary>Whether nothing is random, so that one run stands for all seeds.</summary>
    private bool IsRepeatable(Entrant entrant) => entrant.IgnoresSeed && plant.IsExact;

    /// <summary>δ² / J_T(K⁰), which has the units of a gradient step whatever those of the gain and the cost.</summary>
    private double StepScale(double amplitude)
    {
        double cost = (plant.Problem?.Oracle() ?? plant.Oracle(race.FirstSeed)).Cost(plant.InitialGain);
        Require.That(
            cost >= 0,
            $"The initial gain of {plant.Name} costs {Numbers.Short(cost)}, which gives the search no scale. "
                + "Give the race its Steps."
        );
        double scale = amplitude * amplitude / cost;
        return double.IsNaN(scale) ? 1 : Math.Clamp(scale, 1 / LargestScale, LargestScale);
    }
}
