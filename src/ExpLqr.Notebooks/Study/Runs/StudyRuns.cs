namespace ExpLqr.Notebooks;

/// <summary>The sets of runs that several figures or the manifest draw on.</summary>
[Flags]
internal enum RunSets
{
    None = 0,

    /// <summary>EXP-LQR under the first dither, up to the last of <see cref="StudyRuns.Snapshots"/>.</summary>
    Snapshots = 1,

    /// <summary>EXP-LQR in full under each dither.</summary>
    Dithered = 2,

    /// <summary>MFPG at the paper's two steps.</summary>
    Mfpg = 4,

    Race = 8,
    Ensemble = 16,
    Sweep = 32,

    /// <summary>None of those: the figure makes runs of its own.</summary>
    Own = 64,
}

/// <summary>
/// Makes the sets of runs asked for, and leaves the others empty. Each run is seeded, so the order in which cores take
/// them changes nothing.
/// </summary>
internal sealed class StudyRuns
{
    private readonly List<Action> _jobs = [];

    public StudyRuns(LqrProblem problem, StudySettings settings, RunSets sets, CancellationToken cancellationToken)
    {
        (Problem, Settings, Cancellation) = (problem, settings, cancellationToken);
        (string Key, Entrant Entrant)[] field =
        [
            ("auto", Entrant.AutoWithin(settings.AutoBudget).As("auto", Hue.Black)),
            (
                StudyRun.KeyOf(settings.Dithers[0]),
                Entrant.ExpLqrWith(settings.Dithers[0], settings.QuickFilterStep).As("EXP-LQR", Hue.Blue)
            ),
            ("mfpg_best_step", Entrant.OnePointMfpg.As(Entrant.OnePointMfpg.Name, Hue.Purple)),
            ("mfpg_two_point", Entrant.TwoPointMfpg.As(Entrant.TwoPointMfpg.Name, Hue.Green)),
        ];
        (string Key, double Step)[] steps =
        [
            ("mfpg_step", settings.Tuning.Step),
            ("mfpg_tenth_step", settings.Tuning.Step / 10),
        ];

        // The longest jobs start first, and the ensemble's many short ones fill what is left of every core.
        Mfpg = Plan(RunSets.Mfpg, steps, mfpg =>
            Lane.Run(
                mfpg.Key,
                settings.Race(problem, settings.Iterations, settings.Noise, mfpg.Step),
                Entrant.OnePointMfpg,
                cancellationToken
            )
        );
        ExactRace = Plan(RunSets.Race, field, lane =>
            Lane.Run(lane.Key, settings.Race(problem, settings.Budget, noise: default), lane.Entrant, cancellationToken)
        );
        NoisyRace = Plan(RunSets.Race, field, lane =>
            Lane.Run(
                lane.Key + "_noisy",
                settings.Race(problem, settings.Budget, settings.RaceNoise),
                lane.Entrant,
                cancellationToken
            )
        );
        Dithered = sets.HasFlag(RunSets.Dithered)
            ? Plan(RunSets.Dithered, settings.Dithers, dither => RunExpLqr(dither, settings.Iterations))
            : Plan(RunSets.Snapshots, [settings.Dithers[0]], dither =>
                RunExpLqr(dither, Math.Min(settings.Iterations, Snapshots[^1]))
            );
        Swept = Plan(RunSets.Sweep, settings.Sweep?.Values ?? [], value =>
            settings.Sweep!.Run(value, problem, settings, cancellationToken)
        );
        Ensemble[] ensembles = Plan(RunSets.Ensemble, [settings], given =>
            Ensemble.Run(problem, given, cancellationToken)
        );
        Cores.Do(_jobs);
        cancellationToken.ThrowIfCancellationRequested();
        Draws = [.. ensembles.SelectMany(ensemble => ensemble.Members)];

        // The array is full once the jobs are done.
        TResult[] Plan<TInput, TResult>(RunSets set, IReadOnlyList<TInput> inputs, Func<TInput, TResult> run)
        {
            var results = new TResult[sets.HasFlag(set) ? inputs.Count : 0];
            _jobs.AddRange(
                Enumerable.Range(0, results.Length).Select(index => (Action)(() => results[index] = run(inputs[index])))
            );
            return results;
        }
    }

    /// <summary>The iterations whose experiments the paper draws.</summary>
    public static long[] Snapshots { get; } = [1, 100, 1000, 200_000];

    public LqrProblem Problem { get; }

    public StudySettings Settings { get; }

    public CancellationToken Cancellation { get; }

    public IReadOnlyList<StudyRun> Dithered { get; }

    /// <summary>At γ and at γ/10.</summary>
    public IReadOnlyList<Lane> Mfpg { get; }

    public IReadOnlyList<Lane> ExactRace { get; }

    public IReadOnlyList<Lane> NoisyRace { get; }

    public IReadOnlyList<Lane> Race => [.. ExactRace, .. NoisyRace];

    /// <summary>The ensemble's runs.</summary>
    public IReadOnlyList<StudyRun> Draws { get; }

    public IReadOnlyList<StudyRun> Swept { get; }

    private StudyRun RunExpLqr(Dither dither, long iterations)
    {
        IEnumerable<long> keep = [.. Snapshots, .. Charts.WholePeriods(dither, iterations)];
        SimulatedOracle oracle = Settings.Noise.Oracle(Problem, Settings.Seed);
        RunResult result = Settings
            .Tuning.ExpLqr(Problem, dither)
            .Run(oracle, iterations, keep, cancellationToken: Cancellation);
        return new(StudyRun.KeyOf(dither), Settings.Tuning.Step, Problem, result);
    }
}
