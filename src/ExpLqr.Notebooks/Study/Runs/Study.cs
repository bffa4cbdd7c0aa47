namespace ExpLqr.Notebooks;

/// <summary>
/// The parameters of the paper's study, and the runs that they make. A figure varies one with a copy:
/// <c>(study with { Step = 1e-6 }).Learn()</c>. Each run is seeded, so the order in which cores take them changes
/// nothing.
/// </summary>
/// <param name="Problem">What the runs learn, and are judged by.</param>
/// <param name="Iterations">The length of a run of EXP-LQR.</param>
internal sealed record Study(LqrProblem Problem, long Iterations)
{
    public const double PaperStep = 1e-7;
    public const double PaperAmplitude = 1e-2;

    /// <summary>γ, which MFPG shares in the paper's comparison.</summary>
    public double Step { get; init; } = PaperStep;

    /// <summary>δ, which every method shares.</summary>
    public double Amplitude { get; init; } = PaperAmplitude;

    /// <summary>The filter's own step, if it has one.</summary>
    public double? FilterStep { get; init; }

    /// <summary>The queries that it took to choose those three from measured costs; null if they were given.</summary>
    public long? CalibrationQueries { get; init; }

    /// <summary>Those to compare: by default the exact one, and the paper's if the gain is small enough.</summary>
    public IReadOnlyList<Dither> Dithers { get; init; } =
        DithersFor(Problem.Feedback.Zero.RowCount, Problem.Feedback.Zero.ColumnCount);

    public Noise Noise { get; init; }

    public int Seed { get; init; }

    /// <summary>How many seeds a race runs on, counting up from <see cref="Seed"/>.</summary>
    public int Seeds { get; init; } = 1;

    /// <summary>The queries of each run in a race that tunes its methods.</summary>
    public long Budget { get; init; } = Iterations;

    public int Draws { get; init; }

    public long EnsembleIterations { get; init; } = Iterations;

    /// <summary>The sweep that is drawn, if there is one.</summary>
    public SweepFigure? Swept { get; init; }

    /// <summary>For a sweep over sizes: what the same options make of another problem, with its own tuning.</summary>
    public Func<LqrProblem, Study>? On { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Tells the user of a divergence, from any thread.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>The dither of a figure that shows only one.</summary>
    public Dither Dither => Dithers[0];

    /// <summary>The noise of the race's second panel: the study's, or else 1% on each cost.</summary>
    public Noise RaceNoise => Noise.IsNone ? new(0.01, 0) : Noise;

    /// <summary>The filter step wherever EXP-LQR is raced, or has to be quick.</summary>
    public double QuickFilterStep => FilterStep ?? Entrant.DefaultFilterStep;

    /// <summary>The tuning-free learner thinks a thousand times as long about each cost as the others.</summary>
    public long AutoBudget => Math.Min(Budget, 2000);

    public double MfpgRadius => RaceStart.MatchingRadius(Amplitude, Problem.InitialGain);

    public Study Under(Dither dither) => this with { Dithers = [dither] };

    /// <summary>EXP-LQR from the problem's initial gain, or from another that is known to stabilise.</summary>
    public ExpLqrIterator Learner(Matrix<double>? start = null) =>
        new(start ?? Problem.InitialGain, Step, Amplitude, Dither, filterStep: FilterStep) { StartStabilises = true };

    /// <summary>One run of the <see cref="Learner"/>, under the study's noise.</summary>
    public RunResult Learn(IEnumerable<long>? keep = null, Matrix<double>? start = null) =>
        Learner(start).Run(Noise.Oracle(Problem, Seed), Iterations, keep, cancellationToken: Cancellation);

    /// <summary>The same run, whose divergence is a warning under the name of its column.</summary>
    public RunResult LearnAndWarn(string column, IEnumerable<long>? keep = null)
    {
        RunResult run = Learn(keep);
        if (run.HasDiverged)
        {
            Warn($"{column}: {run.Message}");
        }

        return run;
    }

    /// <summary>Judges a run of this study. Its curve is by default its error against its iterations.</summary>
    public ScoredRun Score(RunResult run, string column, string name, Hue hue, ErrorCurve? curve = null) =>
        new(
            run.Status.DitherPeriod is null ? default : new(Step, Amplitude),
            run.StopReason,
            run.Iterations,
            run.Queries,
            run.FinalError(Problem),
            (curve ?? ErrorCurve.Of(Problem, run, sample => sample.Iteration)).As(name, hue, column)
        );

    /// <summary>A race on the problem, with the study's seeds, amplitude, noise and budget.</summary>
    /// <param name="step">The step of all; with none, each gets the race's search.</param>
    /// <param name="entrants">The methods.</param>
    public Standing[] Race(double? step, params IEnumerable<Entrant> entrants) =>
        new Race([Problem], Budget)
        {
            Seeds = Seeds,
            FirstSeed = Seed,
            MeasurementNoise = Noise.Measurement,
            ProcessNoise = Noise.Process,
            Steps = step is double only ? [only] : null,
            Amplitudes = [Amplitude],
            CountsUnstableQueries = step is null,
        }
            .Run(entrants, cancellationToken: Cancellation)
            .Standings;

    private static Dither[] DithersFor(int m, int n) =>
        Dither.PaperServes(m, n) ? [Dither.Exact(m, n), Dither.Paper(m, n)] : [Dither.Exact(m, n)];
}
