using System.CommandLine;
using ExpLqr.Auto;
using static ExpLqr.Cli.SharedOptions;

namespace ExpLqr.Cli;

/// <summary><c>explqr tune</c>: learns a gain from costs that another program, or a person, measures.</summary>
internal static class TuneCommand
{
    private static readonly Option<string> InitialGain = new("--gain")
    {
        Description =
            "K0, as a file or as text such as \"-1 -1.5\": a gain that stabilises the plant under u = +Kx, "
            + "or any matrix of controller parameters that works. With --max-horizon it may be all zeros.",
        HelpName = "MATRIX",
        Required = true,
    };

    private static readonly Option<bool> StopWhenSettled = new("--stop-when-settled")
    {
        Description =
            "With --max-horizon, stop at the first gain whose cost no longer grows with the horizon, "
            + "to hand it to another method.",
    };

    private static readonly Option<bool> NoCaution = new("--no-caution")
    {
        Description = "For a simulator, where an unstable experiment does no harm: let auto probe as far as it likes.",
    };

    private static readonly MethodOption Method = new(
        "auto is our extension, which needs no tuning. exp-lqr is the paper's Algorithm 1.",
        new()
        {
            [AutoIterator.MethodId] = [NoCaution, MaxChange, MaxHorizon, StopWhenSettled],
            [ExpLqrIterator.MethodId] = [.. OfExpLqr],
        }
    );

    public static Command Create()
    {
        var command = new Command(
            "tune",
            "Learn a gain from costs that another program or a person measures. "
                + "It prints a gain as a line of JSON, reads its "
                + "cost as a line (inf if the experiment blew up, nan if it was lost), "
                + "and so on until it prints \"done\"."
        )
        {
            InitialGain,
            LimitOptions.Lower,
            LimitOptions.Upper,
            Budget,
            TuneFiles.CheckpointOption,
            TuneFiles.LogOption,
            TuneFiles.ReportOption,
            GainOutput.Option,
        };
        Method.AddTo(command);

        // Ctrl+C is caught only once the action has returned its task.
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), CancellationToken.None));
        return command;
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        string method = Method.Read(parsed);
        Matrix<double> start = Inputs.Matrix(InitialGain.Name, parsed.GetRequiredValue(InitialGain));
        GainLimits? limits = LimitOptions.Read(parsed, start);

        // The session keeps the budget. An iterator that had spent its own would have ended for good, and could not be
        // given more.
        bool isAuto = method == AutoIterator.MethodId;
        GainIterator fresh = isAuto ? AutoFrom(parsed, start, limits) : PapersMethodFrom(parsed, start, limits);
        using var files = new TuneFiles(parsed, limits);
        GainIterator iterator = files.Open(fresh, parsed.GetValue(Budget));
        if (fresh is ExpLqrIterator byHand && iterator.Queries == 0 && StepWarning(parsed, byHand) is { } warning)
        {
            Terminal.Note($"warning: {warning}");
        }

        using var input = new StreamReader(Console.OpenStandardInput());
        using var lines = new StreamWriter(StandardOutput.Open()) { AutoFlush = true, NewLine = "\n" };
        var costs = new CostReader(input, Console.Error, atTerminal: !Console.IsInputRedirected);
        var session = new TuneSession(iterator, parsed.GetValue(Budget), files, costs, lines, AdviceOn)
        {
            WarnsOfSign = !isAuto,
        };
        return session.Run(cancellation);

        string? AdviceOn(GainIterator run) =>
            run switch
            {
                _ when parsed.Has(MaxHorizon) => null,
                { StopReason: StopReason.Diverged, Iterations: 0 } => "If you have no gain that stabilises the plant, "
                    + "--max-horizon N starts from a gain of zero with very short experiments.",
                { BlowUps: 0 } or { StopReason: StopReason.Diverged or StopReason.RigFailing } => null,
                _ when parsed.GetValue(NoCaution) => "Without --no-caution, fewer would.",
                _ => isAuto ? "Limits, or a --max-change below 0.1, would keep the queries nearer." : null,
            };
    }

    private static GainIterator AutoFrom(ParseResult parsed, Matrix<double> start, GainLimits? limits)
    {
        if (parsed.GetValue(MaxHorizon) is not long longest)
        {
            parsed.Refuse(StopWhenSettled, "needs --max-horizon.");
            return new AutoIterator(start)
            {
                Limits = limits,
                MaxChange = parsed.GetValue(MaxChange),
                Cautious = !parsed.GetValue(NoCaution),
            };
        }

        parsed.Refuse(
            MaxChange,
            "keeps queries near a gain that is known to be safe, and --max-horizon starts with none. "
                + "Use --lower and --upper."
        );
        parsed.Refuse(NoCaution, "has no effect with --max-horizon, whose first gains are unstable by design.");
        return new GrowingHorizonIterator(start, (int)longest)
        {
            Limits = limits,
            StopWhenSettled = parsed.GetValue(StopWhenSettled),
        };
    }

    private static GainIterator PapersMethodFrom(ParseResult parsed, Matrix<double> start, GainLimits? limits) =>
        Calibrates(parsed, isMotor: false)
            ? new CalibratingIterator(
                start,
                DitherFrom(parsed, start),
                limits,
                parsed.GetValue(InitialFilter),
                parsed.GetValue(FilterStep)
            )
            : ExpLqrFrom(parsed, start, limits);

    private static string? StepWarning(ParseResult parsed, ExpLqrIterator iterator) =>
        parsed.Has(Step)
            ? iterator.FilterWarning
            : "The default step, 1e-7, is the paper's for its motor. "
                + "Give a --step that suits your plant, or leave out --amplitude to have both calibrated.";
}
