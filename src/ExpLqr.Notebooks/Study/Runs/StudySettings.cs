namespace ExpLqr.Notebooks;

/// <summary>The parameters of the paper's study.</summary>
/// <param name="Tuning">EXP-LQR's, which MFPG shares in the paper's comparison.</param>
/// <param name="Dithers">Those to compare. A figure that shows one takes the first.</param>
/// <param name="Iterations">The length of the paper's runs, and of a sweep's.</param>
internal sealed record StudySettings(Tuning Tuning, IReadOnlyList<Dither> Dithers, long Iterations)
{
    public int Seed { get; init; }

    /// <summary>How many seeds a random method runs on, counting up from <see cref="Seed"/>.</summary>
    public required int Seeds { get; init; }

    /// <summary>The queries of each run in the race.</summary>
    public required long Budget { get; init; }

    public required int Draws { get; init; }

    public required long EnsembleIterations { get; init; }

    public Sweep? Sweep { get; init; }

    /// <summary>The noise on every run but those of the theorem and the race's first panel.</summary>
    public Noise Noise { get; init; }

    /// <summary>The noise of the race's second panel: the study's, or else 1% on each cost.</summary>
    public Noise RaceNoise => Noise.IsNone ? new(0.01, 0) : Noise;

    /// <summary>The filter step wherever EXP-LQR is raced, or has to be quick.</summary>
    public double QuickFilterStep => Tuning.FilterStep ?? Entrant.DefaultFilterStep;

    /// <summary>The tuning-free learner thinks a thousand times as long about each cost as the others.</summary>
    public long AutoBudget => Math.Min(Budget, 5000);

    /// <summary>
    /// The 2e7 iterations in which the motor settles, cut to a round number of about the same work on a larger problem.
    /// </summary>
    /// <param name="problem">Gives the sizes.</param>
    /// <param name="hasProcessNoise">Then every sample is simulated, which takes some twenty times as long.</param>
    public static long DefaultIterations(LqrProblem problem, bool hasProcessNoise)
    {
        double size = Math.Max(problem.Plant.States, problem.Plant.Inputs) / 4.0;
        double affordable = Math.Max(
            1e4,
            (hasProcessNoise ? 1e6 : 2e7) / Math.Max(1, size * size * size) / Math.Max(1, problem.Horizon / 20.0)
        );
        double power = Math.Pow(10, Math.Floor(Math.Log10(affordable)));
        return (long)(Math.Floor(affordable / power) * power);
    }

    /// <summary>The race makes some 300 runs, so each gets a hundredth of a long one.</summary>
    public static long DefaultBudget(long defaultIterations, long iterations) =>
        Math.Min(iterations, Math.Max(1000, defaultIterations / 100));

    /// <summary>
    /// A race on one problem over the study's seeds, at its amplitude. With no step it searches for one.
    /// </summary>
    public Race Race(LqrProblem problem, long budget, Noise noise, double? step = null) =>
        new([problem], budget)
        {
            Seeds = Seeds,
            FirstSeed = Seed,
            MeasurementNoise = noise.Measurement,
            ProcessNoise = noise.Process,
            Steps = step is double only ? [only] : null,
            Amplitudes = [Tuning.Amplitude],
            CountsUnstableQueries = step is null,
        };

    /// <summary>The exact dither, and the paper's if the gain is small enough for it.</summary>
    public static Dither[] DithersFor(LqrProblem problem)
    {
        (int m, int n) = (problem.Plant.Inputs, problem.Plant.States);
        return Dither.PaperServes(m, n) ? [Dither.Exact(m, n), Dither.Paper(m, n)] : [Dither.Exact(m, n)];
    }
}
