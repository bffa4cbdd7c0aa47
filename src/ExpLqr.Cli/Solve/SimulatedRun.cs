using System.CommandLine;
using static ExpLqr.Cli.SharedOptions;

namespace ExpLqr.Cli;

/// <summary>
/// One of the methods that see costs alone, run on a simulator of the problem as the options of <c>solve</c> describe
/// it.
/// </summary>
internal sealed class SimulatedRun(ParseResult parsed, string method, CancellationToken cancellation)
{
    /// <summary>
    /// The largest power of ten at which one-point MFPG holds on the motor; it diverges at the paper's step.
    /// </summary>
    private const double OnePointStep = 1e-9;

    /// <summary>
    /// The longest horizon unless one is given. It is not taken from the model, and a run asks only for as much of it
    /// as it needs.
    /// </summary>
    private const int UsualMaxHorizon = 10_000;

    public static Option<bool> FromZero { get; } =
        new("--from-zero")
        {
            Description =
                "Start from a gain of zero, and grow the horizon (our extension), up to --max-horizon or 10,000. "
                + "exp-lqr and mfpg take over at the first settled gain.",
        };

    public static Option<bool> TwoPoint { get; } =
        new("--two-point")
        {
            Description =
                "Have mfpg measure each perturbation with both signs: twice the experiments, far less variance.",
        };

    /// <summary>Refuses options that would have no effect together.</summary>
    public static void CheckOptions(ParseResult parsed, string method)
    {
        if (method != MfpgIterator.MethodId && !parsed.Has(MeasurementNoise) && !parsed.Has(ProcessNoise))
        {
            parsed.Refuse(
                Seed,
                $"has no effect here: nothing in --method {method} is random without --measurement-noise or "
                    + "--process-noise."
            );
        }

        if (!parsed.GetValue(FromZero))
        {
            parsed.Refuse(MaxHorizon, "needs --from-zero. To fix the horizon, give --horizon.");
            return;
        }

        parsed.Refuse(ProblemOptions.Gain, "has no effect with --from-zero, which starts from a gain of zero.");
        parsed.Refuse(
            ProblemOptions.Horizon,
            "has no effect with --from-zero, which chooses the horizon. To cap it, give --max-horizon."
        );
        parsed.Refuse(
            MaxChange,
            "keeps queries near a gain that is known to be safe, and --from-zero starts with none."
        );
    }

    public Solution Learn(LqrProblem problem)
    {
        if (parsed.GetValue(FromZero))
        {
            return LearnFromZero(problem);
        }

        Matrix<double> start = problem.InitialGain;
        if (problem.GivenGain is null && start.LargestEntry() > 0)
        {
            Terminal.Note("To learn with no use of the model, give --from-zero.");
        }

        return Learn(problem, start, 0);
    }

    private static bool WarnOfHorizon(LqrProblem problem, Matrix<double> gain, string name)
    {
        string? warning = problem.HorizonWarning(gain);
        if (warning is not null)
        {
            Terminal.Note($"warning, for {name}: {warning}");
        }

        return warning is not null;
    }

    private RunResult Run(GainIterator learner, ICostOracle oracle, long? iterations)
    {
        using ProgressLine? progress = Console.IsErrorRedirected ? null : new(iterations);
        return learner.Run(oracle, iterations, progress: progress, cancellationToken: cancellation);
    }

    private Solution LearnFromZero(LqrProblem problem)
    {
        bool handsOver = method != AutoIterator.MethodId;
        int longest = (int)(parsed.GetValue(MaxHorizon) ?? UsualMaxHorizon);
        var learner = new GrowingHorizonIterator(problem.Feedback.Zero, longest, parsed.GetValue(Budget))
        {
            StopWhenSettled = handsOver,
        };

        // The method that takes over must not meet the same noise again.
        SimulatedOracle oracle = Oracle(problem, handsOver ? SeedFrom(parsed) ^ int.MaxValue : SeedFrom(parsed));
        RunResult run = Run(learner, oracle, handsOver ? null : parsed.GetValue(Iterations));

        // With no K0, a local minimum is sought from the gain that was found.
        problem = problem.With(initialGain: problem.OptimumIsLocal ? run.Gain : null, horizon: learner.Horizon);
        if (!handsOver || !learner.Settled)
        {
            return new(problem, method, run)
            {
                Settled = learner.Settled,
                Message = Sentences.Join(run.Message, learner.StopReason is null ? learner.Status.Summary : null),
            };
        }

        Terminal.Note(
            $"From zero, the cost settled after {run.Queries:N0} queries. {method} takes over, "
                + $"with a horizon of {learner.Horizon}."
        );
        return Learn(problem, run.Gain, run.Queries);
    }

    private Solution Learn(LqrProblem problem, Matrix<double> start, long earlierQueries)
    {
        // MFPG's draws take the seed itself, and the noise must not repeat them.
        SimulatedOracle oracle = Oracle(
            problem,
            method == MfpgIterator.MethodId ? ~SeedFrom(parsed) : SeedFrom(parsed)
        );
        (GainIterator Iterator, long? Iterations) usual = method switch
        {
            ExpLqrIterator.MethodId => (ExpLqrOn(problem, start, oracle), 2_000_000),
            MfpgIterator.MethodId => (MfpgFrom(start), 200_000),
            _ => (AutoFrom(start), null),
        };
        usual.Iterator.StartStabilises = problem.IsStabilising(start);

        bool warned = WarnOfHorizon(problem, start, "K0");
        RunResult run = Run(usual.Iterator, oracle, parsed.GetValue(Iterations) ?? usual.Iterations);
        if (!warned && problem.SpectralRadius(run.Gain) < 1)
        {
            WarnOfHorizon(problem, run.Gain, "the learned gain");
        }

        return new(problem, method, run) { Queries = earlierQueries + run.Queries };
    }

    private SimulatedOracle Oracle(LqrProblem problem, int seed) =>
        problem.Oracle(null, parsed.GetValue(MeasurementNoise) ?? 0, parsed.GetValue(ProcessNoise) ?? 0, seed);

    /// <summary>An unstable experiment does a simulator no harm, so caution is only for one who asks for it.</summary>
    private AutoIterator AutoFrom(Matrix<double> start) =>
        new(start, parsed.GetValue(Budget))
        {
            MaxChange = parsed.GetValue(MaxChange),
            Cautious = parsed.Has(MaxChange),
        };

    private ExpLqrIterator ExpLqrOn(LqrProblem problem, Matrix<double> start, ICostOracle oracle)
    {
        if (!Calibrates(parsed, Dfim.IsReference(problem)))
        {
            return ExpLqrFrom(parsed, start);
        }

        var calibration = Calibration.Measure(oracle, start, DitherFrom(parsed, start), cancellation);
        Terminal.Note(calibration.Message);
        return calibration.CreateIterator(parsed.GetValue(InitialFilter), parsed.GetValue(FilterStep));
    }

    private MfpgIterator MfpgFrom(Matrix<double> start) =>
        new(
            start,
            parsed.GetValue(Step) ?? (parsed.GetValue(TwoPoint) ? Study.PaperStep : OnePointStep),
            parsed.GetValue(Amplitude) ?? Study.PaperAmplitude,
            SeedFrom(parsed),
            parsed.GetValue(TwoPoint)
        );
}
