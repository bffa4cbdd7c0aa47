namespace ExpLqr.Notebooks;

/// <summary>One plant of a race. It searches for each entrant's setting, and runs it there.</summary>
internal sealed class RaceTrack(Race race, RacePlant plant, Action roundDone, CancellationToken cancellation)
{
    /// <summary>Keeps the search's steps finite under an absurd amplitude.</summary>
    private const double LargestScale = 1e200;

    /// <summary>The amplitude that gives both searches their scale.</summary>
    private readonly Lazy<double> _amplitude = new(() =>
        race.Amplitudes?[^1] ?? CalibratedAmplitude(plant, race.FirstSeed, cancellation)
    );

    /// <summary>How many settings an entrant is tried at.</summary>
    public static int Rounds(Race race, Entrant entrant) =>
        (entrant.HasStep ? race.Steps?.Count ?? StepSearch.Trials : 1)
        * (entrant.HasAmplitude ? race.Amplitudes?.Count ?? StepSearch.AmplitudeTrials : 1)
        * entrant.Variants.Length;

    public Standing Enter(Entrant entrant)
    {
        if (!entrant.AppliesTo(plant))
        {
            return new(entrant, plant, [], race.ErrorFloor);
        }

        bool hasChoice = Rounds(race, entrant) > 1;
        IEnumerable<int> ownSeeds = Enumerable.Range(race.FirstSeed, race.Seeds);
        bool practises = hasChoice && race.PracticeSeeds > 0;
        IEnumerable<int> seeds = practises
            ? Enumerable.Range(race.FirstSeed + race.Seeds, race.PracticeSeeds)
            : ownSeeds;

        // The race's own search has many hopeless settings, which one seed is enough to tell.
        IEnumerable<int> firstSeeds = hasChoice && race.Steps is null ? seeds.Take(1) : seeds;
        List<Standing> trials = [];
        foreach (var others in entrant.Variants)
        {
            Choose(
                entrant.HasAmplitude,
                race.Amplitudes,
                attempt => StepSearch.Amplitudes(_amplitude.Value, attempt),
                amplitude => Choose(entrant.HasStep, race.Steps, SearchSteps, step => Try(new(step, amplitude, others)))
            );
        }

        if (!hasChoice)
        {
            return trials[0];
        }

        // The leader is run in full, until one that has been stays ahead.
        trials = [.. trials.OrderBy(trial => (trial.Amplitude, trial.Step))];
        HashSet<Standing> inFull = [];
        Standing best = StepSearch.Best(trials);
        while (!inFull.Contains(best))
        {
            Standing full = Run(entrant, best.Setting, seeds, isTrial: false);
            trials[trials.IndexOf(best)] = full;
            inFull.Add(full);
            best = StepSearch.Best(trials);
        }

        Standing result = practises ? Run(entrant, best.Setting, ownSeeds, isTrial: false) : best;
        return new(entrant, plant, result.Runs, race.ErrorFloor) { Trials = [.. trials] };

        Standing Try(Setting setting)
        {
            trials.Add(Run(entrant, setting, firstSeeds, isTrial: hasChoice));
            roundDone();
            return trials[^1];
        }
    }

    /// <summary>The best trial of one parameter: of the values given, or else of those that the search picks.</summary>
    private static Standing Choose(
        bool hasIt,
        IReadOnlyList<double>? given,
        Func<Func<double?, Standing>, Standing> search,
        Func<double?, Standing> attempt
    )
    {
        if (!hasIt)
        {
            return attempt(null);
        }

        return given is null ? search(attempt) : StepSearch.Best(given.Select(value => attempt(value)));
    }

    private static double CalibratedAmplitude(RacePlant plant, int seed, CancellationToken cancellation)
    {
        try
        {
            return Calibration
                .Measure(plant.Oracle(seed), plant.InitialGain, cancellationToken: cancellation)
                .Amplitude;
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
    /// The scale is δ² / J_T(K⁰), which has the units of a gradient step whatever those of the gain and the cost.
    /// </summary>
    private Standing SearchSteps(Func<double?, Standing> attempt)
    {
        double cost = (plant.Problem?.Oracle() ?? plant.Oracle(race.FirstSeed)).Cost(plant.InitialGain);
        Require.That(
            cost >= 0,
            $"The initial gain of {plant.Name} costs {Numbers.Short(cost)}, which gives the search no scale. "
                + "Give the race its Steps."
        );
        double scale = _amplitude.Value * _amplitude.Value / cost;
        return StepSearch.Steps(double.IsNaN(scale) ? 1 : Math.Clamp(scale, 1 / LargestScale, LargestScale), attempt);
    }

    /// <summary>
    /// A run for each seed; where nothing is random, one stands for all. To save time, a trial counts no unstable
    /// queries, and has a curve only if it reaches the floor, where the quicker one wins.
    /// </summary>
    private Standing Run(Entrant entrant, Setting setting, IEnumerable<int> seeds, bool isTrial)
    {
        ScoredRun? same = entrant.IgnoresSeed && plant.IsExact ? RunOn(seeds.First()) : null;
        return new(
            entrant,
            plant,
            Cores.Map(seeds, seed => (same ?? RunOn(seed)) with { Seed = seed }),
            race.ErrorFloor
        );

        ScoredRun RunOn(int seed) =>
            new Referee(plant, race.Budget, seed, !isTrial && race.CountsUnstableQueries).Run(
                entrant,
                setting,
                curveUpTo: isTrial ? race.ErrorFloor : double.PositiveInfinity,
                cancellation
            );
    }
}
