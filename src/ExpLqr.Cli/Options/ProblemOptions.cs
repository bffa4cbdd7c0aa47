using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>The argument and options that choose a problem.</summary>
internal static class ProblemOptions
{
    public static Argument<string?> Problem { get; } =
        new("PROBLEM")
        {
            Description =
                "A model in a .mat, .m, .npz, .xlsx or .json file, or a folder of A.csv, B.csv and so on. "
                + "By default, the paper's motor.",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public static Option<long?> Horizon { get; } =
        NumberOption.Count(
            "--horizon",
            "T, the samples in an experiment. By default the problem's own, or 20.",
            1,
            Require.MaxHorizon
        );

    public static Option<bool> AsPrinted { get; } =
        new("--as-printed")
        {
            Description = "Use the motor's model as the paper prints it, with the other sign in entry (2,4) of A.",
        };

    public static Option<string?> Gain { get; } =
        TextOption.Of("--gain", "MATRIX", "K0, the gain to learn from (u = +Kx): a file, or text such as \"-1 -2\".");

    private static Option<string?> Q { get; } =
        TextOption.Of(
            "--q",
            "MATRIX",
            "The state weight: a file, a matrix, a list for the diagonal such as \"10 1\", "
                + "or a number for a multiple of the identity."
        );

    private static Option<string?> R { get; } =
        TextOption.Of("--r", "MATRIX", "The input weight, in the same ways as --q.");

    public static Option<string?> Outputs { get; } =
        TextOption.Of("--outputs", "MATRIX", "C, for output feedback: u = +KCx. A file, or text.");

    public static Option<string?> Pattern { get; } =
        TextOption.Of("--pattern", "MATRIX", "A mask that is zero where K stays zero. A file, or text.");

    private static Option<bool?> Continuous { get; } =
        new("--continuous") { Description = "A and B are in continuous time, and are to be sampled." };

    private static Option<bool?> Discrete { get; } =
        new("--discrete") { Description = "A and B are in discrete time already." };

    private static Option<double?> SampleTime { get; } = NumberOption.Real("--dt", "The sample time.", "SECONDS");

    public static void AddTo(Command command)
    {
        command.Add(Problem);
        foreach (
            Option option in (Option[])
                [Q, R, Gain, Outputs, Pattern, Continuous, Discrete, SampleTime, Horizon, AsPrinted]
        )
        {
            command.Add(option);
        }
    }

    /// <summary>The problem, with the parts that the options supply.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="forExperiments">Whether experiments will be run on it, so that the horizon matters.</param>
    public static LqrProblem Load(ParseResult parsed, bool forExperiments = true)
    {
        string? path = parsed.GetValue(Problem);

        // The parser hands a mistyped option to the argument.
        Require.That(path is not ['-', ..] || Path.Exists(path), $"There is no option {path}. See --help.");
        Require.That(
            path is null || !parsed.GetValue(AsPrinted),
            "--as-printed is for the paper's motor. Leave out either it or the problem."
        );
        SuppliedParts supplied = Supplied(parsed);
        LqrProblem problem = path is null
            ? Dfim.Reference(parsed.GetValue(AsPrinted), supplied, Inputs.Log)
            : ProblemFile.Read(path, supplied, Inputs.Log);
        Matrix<double> zero = problem.Feedback.Zero;
        try
        {
            _ = problem.OptimumIsLocal && !parsed.Has(SimulatedRun.FromZero) ? problem.InitialGain : null;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{error.Message} Give K0 with --gain, or use solve --from-zero.", error);
        }

        if (parsed.GetValue(Horizon) is long horizon)
        {
            return problem.With(horizon: (int)horizon);
        }

        // Whoever wrote a whole problem chose its default horizon. Where a part came from elsewhere, nobody did.
        bool isWhole = supplied.IsEmpty && (problem.GivenGain is not null || problem.IsStabilising(zero));
        bool hasOwnHorizon = problem.Origin is FileOrigin { GivesHorizon: true };
        return forExperiments && !isWhole && !hasOwnHorizon ? WithSufficientHorizon(problem) : problem;
    }

    private static SuppliedParts Supplied(ParseResult parsed)
    {
        Matrix<double>? Matrix(Option<string?> option) =>
            parsed.GetValue(option) is { } value ? Inputs.Matrix(option.Name, value) : null;
        Require.That(!parsed.Has(Continuous) || !parsed.Has(Discrete), "Give either --continuous or --discrete.");
        bool? continuous = parsed.GetValue(Continuous) ?? !parsed.GetValue(Discrete);
        var names = new PartNames(Q.Name, R.Name, SampleTime.Name, Continuous.Name, Discrete.Name);
        return new(
            names,
            Matrix(Q),
            Matrix(R),
            Matrix(Gain),
            continuous,
            parsed.GetValue(SampleTime),
            Matrix(Outputs),
            Matrix(Pattern)
        );
    }

    private static LqrProblem WithSufficientHorizon(LqrProblem problem)
    {
        Matrix<double> start = problem.InitialGain;
        int horizon = Math.Max(problem.SufficientHorizon(start), problem.SufficientHorizon(problem.OptimalGain));
        if (horizon == problem.Horizon)
        {
            return problem;
        }

        Terminal.Note(
            $"No horizon is given, and {problem.Horizon} samples would miss much of the cost. "
                + $"Using --horizon {horizon}."
        );
        return problem.With(initialGain: start, horizon: horizon);
    }
}
