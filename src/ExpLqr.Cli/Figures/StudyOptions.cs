using System.CommandLine;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>The options of <c>figures</c> that set the study's parameters.</summary>
internal static class StudyOptions
{
    private const int DefaultDraws = 20;
    private const int DefaultSeeds = 5;
    private const int MostRepeats = 1000;

    /// <summary>How far a problem read from a file may lie from the motor, and still be it.</summary>
    private const double MotorTolerance = 1e-6;

    private static readonly Option<double?> Step = NumberOption.Real(
        "--step",
        "γ. By default the paper's 1e-7 on its motor, and calibrated on any other problem. Giving it turns the calibration off."
    );

    private static readonly Option<double?> Amplitude = NumberOption.Real(
        "--amplitude",
        "δ. By default the calibration's, or else the paper's 0.01."
    );

    private static readonly Option<double?> FilterStep = NumberOption.Real(
        "--filter-step",
        "A step of the filter's own, below 2. By default the calibration's, or else γ as in the paper; in the race, 0.05."
    );

    private static readonly Option<bool> Calibrate = new("--calibrate")
    {
        Description = "Choose γ, δ and the filter step from measured costs on the motor too.",
    };

    private static readonly Option<string?> DitherName = new Option<string?>("--dither")
    {
        Description = "Run this dither alone. By default both, and the exact one where a figure shows one.",
    }.AcceptOnlyFromAmong("exact", "paper");

    private static readonly Option<long?> Iterations = NumberOption.Count(
        "--iterations",
        "Iterations of each run in the paper's figures and in a sweep. By default 2e7, and fewer on a larger plant.",
        least: 1
    );

    private static readonly Option<long?> Seeds = NumberOption.Count(
        "--seeds",
        $"Seeds of MFPG and of the races. By default {DefaultSeeds}.",
        1,
        MostRepeats
    );

    private static readonly Option<long?> Budget = NumberOption.Count(
        "--budget",
        "Queries of each run in the race. By default 2e5, and fewer on a larger plant or with fewer --iterations.",
        least: 1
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

    private static readonly Option<double?> MeasurementNoise = NumberOption.Real(
        "--measurement-noise",
        "The relative standard deviation of each measured cost. By default none, and 0.01 in the race's second panel."
    );

    private static readonly Option<double?> ProcessNoise = NumberOption.Real(
        "--process-noise",
        "The standard deviation of the noise added to each state at each sample."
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
        SharedOptions.Seed,
        Seeds,
        Budget,
        Draws,
        EnsembleIterations,
    ];

    public static int DrawsFrom(ParseResult parsed) => (int)(parsed.GetValue(Draws) ?? DefaultDraws);

    /// <summary>The settings, with the tuning calibrated unless the problem is the motor or a step is given.</summary>
    public static StudySettings From(
        ParseResult parsed,
        LqrProblem problem,
        Sweep? sweep,
        CancellationToken cancellationToken
    )
    {
        (int m, int n) = (problem.Plant.Inputs, problem.Plant.States);
        Dither[] dithers = parsed.GetValue(DitherName) switch
        {
            "exact" => [Dither.Exact(m, n)],
            "paper" => [Dither.Paper(m, n)],
            _ => StudySettings.DithersFor(problem),
        };
        var noise = new Noise(
            Require.NotNegative(parsed.GetValue(MeasurementNoise) ?? 0, "measurement noise"),
            Require.NotNegative(parsed.GetValue(ProcessNoise) ?? 0, "process noise")
        );
        long affordable = StudySettings.DefaultIterations(
            problem,
            noise.Process > 0 || sweep?.Parameter == SweptParameter.ProcessNoise
        );
        long iterations = parsed.GetValue(Iterations) ?? affordable;
        if (sweep?.Parameter == SweptParameter.Size && dithers[0].Name == "paper")
        {
            // It refuses a gain that is too large for it, and should do so before the long runs.
            _ = Dither.Paper((int)sweep.Values.Max(), (int)sweep.Values.Max());
        }

        return new(TuningOn(problem, dithers[0]), dithers, iterations)
        {
            Seed = SharedOptions.SeedFrom(parsed),
            Seeds = (int)(parsed.GetValue(Seeds) ?? DefaultSeeds),
            Budget = parsed.GetValue(Budget) ?? StudySettings.DefaultBudget(affordable, iterations),
            Draws = DrawsFrom(parsed),
            EnsembleIterations = parsed.GetValue(EnsembleIterations) ?? Math.Max(1, iterations / 10),
            Noise = noise,
            Sweep = sweep is null ? null : sweep with { TuningOn = TuningOn, FitsIterations = !parsed.Has(Iterations) },
        };

        Tuning TuningOn(LqrProblem plant, Dither dither) => TuningFrom(parsed, plant, dither, noise, cancellationToken);
    }

    private static Tuning TuningFrom(
        ParseResult parsed,
        LqrProblem problem,
        Dither dither,
        Noise noise,
        CancellationToken cancellationToken
    )
    {
        Require.That(
            !parsed.GetValue(Calibrate) || !parsed.Has(Step),
            "--calibrate chooses the step. Leave out either it or --step."
        );
        bool calibrates = parsed.GetValue(Calibrate) || (!parsed.Has(Step) && !IsPapersMotor(problem));

        // The calibration's noise is not that of any run.
        Tuning chosen = calibrates
            ? Calibrated(noise.Oracle(problem, ~SharedOptions.SeedFrom(parsed)), problem, dither, cancellationToken)
            : Tuning.Paper;
        Tuning tuning = chosen with
        {
            Step = parsed.GetValue(Step) ?? chosen.Step,
            Amplitude = parsed.GetValue(Amplitude) ?? chosen.Amplitude,
            FilterStep = parsed.GetValue(FilterStep) ?? chosen.FilterStep,
        };

        // The learner refuses a bad value by name, and should do so before the long runs.
        _ = tuning.ExpLqr(problem, dither);
        return tuning;
    }

    private static Tuning Calibrated(
        ICostOracle oracle,
        LqrProblem problem,
        Dither dither,
        CancellationToken cancellationToken
    )
    {
        Matrix<double> start = problem.InitialGain;
        try
        {
            var calibration = Calibration.Measure(oracle, start, dither, cancellationToken);
            Console.Error.WriteLine(calibration.Message);
            return Tuning.Of(calibration);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(
                $"{error.Message} To do without the calibration, give --step and --amplitude.",
                error
            );
        }
    }

    /// <summary>
    /// Whether it is the scenario on which the paper's tuning is known to work, wherever it was read from.
    /// </summary>
    private static bool IsPapersMotor(LqrProblem problem)
    {
        LqrProblem[] motors = [Dfim.Reference(), Dfim.Reference(asPrinted: true)];
        return motors.Any(motor => Parts(motor).Zip(Parts(problem), AreAlike).All(alike => alike));

        static Matrix<double>[] Parts(LqrProblem of) =>
            [of.Plant.A, of.Plant.B, of.Weights.Q, of.Weights.R, of.InitialGain];

        static bool AreAlike(Matrix<double> a, Matrix<double> b) =>
            (a.RowCount, a.ColumnCount) == (b.RowCount, b.ColumnCount)
            && (a - b).FrobeniusNorm() <= MotorTolerance * a.FrobeniusNorm();
    }
}
