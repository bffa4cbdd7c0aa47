using System.CommandLine;
using static ExpLqr.Cli.SharedOptions;

namespace ExpLqr.Cli;

/// <summary>The options of <c>figures</c> that set the study's parameters.</summary>
internal static class StudyOptions
{
    private const int DefaultDraws = 20;
    private const int DefaultSeeds = 5;
    private const int MostRepeats = 1000;

    // These three mean something else here than in the other commands.
    private static readonly Option<bool> Calibrate = new("--calibrate")
    {
        Description = "Choose γ, δ and the filter step from measured costs on the motor too, as on any other problem.",
    };

    private static readonly Option<long?> Iterations = NumberOption.Count(
        "--iterations",
        "Iterations of each run in the paper's figures and in a sweep. By default 2e7, and fewer on a larger plant.",
        least: 1
    );

    private static readonly Option<long?> Budget = NumberOption.Count(
        "--budget",
        "Queries of each run in the race. By default 2e5, and fewer on a larger plant or with fewer --iterations.",
        least: 1
    );

    private static readonly Option<long?> Seeds = NumberOption.Count(
        "--seeds",
        $"Seeds of MFPG and of the races. By default {DefaultSeeds}.",
        1,
        MostRepeats
    );

    private static readonly Option<long?> Draws = NumberOption.Count(
        "--draws",
        $"Draws of Q and R in the ensemble; 0 skips it. By default {DefaultDraws}.",
        0,
        MostRepeats
    );

    private static readonly Option<long?> EnsembleIterations = NumberOption.Count(
        "--ensemble-iterations",
        "Iterations of each run in the ensemble. By default a tenth of --iterations.",
        least: 1
    );

    public static IReadOnlyList<Option> All { get; } =
    [
        Step,
        Amplitude,
        FilterStep,
        Calibrate,
        DitherName,
        Iterations,
        MeasurementNoise,
        ProcessNoise,
        Seed,
        Seeds,
        Budget,
        Draws,
        EnsembleIterations,
    ];

    public static int DrawsFrom(ParseResult parsed) => (int)(parsed.GetValue(Draws) ?? DefaultDraws);

    /// <summary>The study, with its tuning calibrated unless the problem is the motor or a step is given.</summary>
    public static Study From(ParseResult parsed, LqrProblem problem, SweepFigure? sweep, CancellationToken cancellation)
    {
        var noise = new Noise(
            Require.NotNegative(parsed.GetValue(MeasurementNoise) ?? 0, "measurement noise"),
            Require.NotNegative(parsed.GetValue(ProcessNoise) ?? 0, "process noise")
        );
        bool hasProcessNoise = noise.Process > 0 || sweep?.Sweep == Sweep.ProcessNoise;
        long affordable = DefaultIterations(problem, hasProcessNoise);
        long iterations = parsed.GetValue(Iterations) ?? affordable;
        if (sweep?.Sweep == Sweep.Size && parsed.GetValue(DitherName) == "paper")
        {
            // It refuses a gain that is too large for it, and should do so before the long runs.
            _ = Dither.Paper((int)sweep.Values.Max(), (int)sweep.Values.Max());
        }

        return On(problem);

        Study On(LqrProblem plant)
        {
            long fitted = parsed.Has(Iterations)
                ? iterations
                : Math.Min(iterations, DefaultIterations(plant, hasProcessNoise));
            var study = new Study(plant, fitted)
            {
                Noise = noise,
                Seed = SeedFrom(parsed),
                Seeds = (int)(parsed.GetValue(Seeds) ?? DefaultSeeds),

                // The race makes some 300 runs, so each gets a hundredth of a long one.
                Budget = parsed.GetValue(Budget) ?? Math.Min(iterations, Math.Max(1000, affordable / 100)),
                Draws = DrawsFrom(parsed),
                EnsembleIterations = parsed.GetValue(EnsembleIterations) ?? Math.Max(1, iterations / 10),
                Swept = sweep,
                On = On,
                Warn = Console.Error.WriteLine,
                Cancellation = cancellation,
            };
            return Tuned(parsed, parsed.Has(DitherName) ? study.Under(DitherFrom(parsed, plant.Feedback.Zero)) : study);
        }
    }

    /// <summary>
    /// The 2e7 iterations in which the motor settles, cut to a round number of about the same work on a larger problem.
    /// </summary>
    /// <param name="problem">Gives the sizes.</param>
    /// <param name="hasProcessNoise">Then every sample is simulated, which takes some twenty times as long.</param>
    private static long DefaultIterations(LqrProblem problem, bool hasProcessNoise)
    {
        double size = Math.Max(problem.Plant.States, problem.Plant.Inputs) / 4.0;
        double affordable = Math.Max(
            1e4,
            (hasProcessNoise ? 1e6 : 2e7) / Math.Max(1, size * size * size) / Math.Max(1, problem.Horizon / 20.0)
        );
        double power = Math.Pow(10, Math.Floor(Math.Log10(affordable)));
        return (long)(Math.Floor(affordable / power) * power);
    }

    private static Study Tuned(ParseResult parsed, Study study)
    {
        Require.That(
            !parsed.GetValue(Calibrate) || !parsed.Has(Step),
            "--calibrate chooses the step. Leave out either it or --step."
        );
        if (parsed.GetValue(Calibrate) || (!parsed.Has(Step) && !Dfim.IsReference(study.Problem)))
        {
            study = Calibrated(study);
        }

        study = study with
        {
            Step = parsed.GetValue(Step) ?? study.Step,
            Amplitude = parsed.GetValue(Amplitude) ?? study.Amplitude,
            FilterStep = parsed.GetValue(FilterStep) ?? study.FilterStep,
        };

        // The learner refuses a bad value by name, and should do so before the long runs.
        _ = study.Learner();
        return study;
    }

    private static Study Calibrated(Study study)
    {
        // The calibration's noise is not that of any run.
        SimulatedOracle oracle = study.Noise.Oracle(study.Problem, ~study.Seed);
        Matrix<double> start = study.Problem.InitialGain;
        try
        {
            var calibration = Calibration.Measure(oracle, start, study.Dither, study.Cancellation);
            Console.Error.WriteLine(calibration.Message);
            return study with
            {
                Step = calibration.Step,
                Amplitude = calibration.Amplitude,
                FilterStep = calibration.FilterStep,
                CalibrationQueries = calibration.Queries,
            };
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(
                $"{error.Message} To do without the calibration, give --step and --amplitude.",
                error
            );
        }
    }
}
