using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary><c>explqr figures</c>: regenerates the paper's figures and their data from live runs.</summary>
internal static class FiguresCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder to write to.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Path.Combine("out", "figures"),
    };

    private static readonly Option<string?> Width = TextOption.Of(
        "--width",
        "one|two|INCHES",
        "The printed width: one column (3.5 inches, the default), two (7.16), or inches such as 4.5in."
    );

    public static Command Create()
    {
        var command = new Command("figures", "Regenerate the paper's figures, with their data and LaTeX source.")
        {
            Out,
            FigureChoice.Only,
            FigureChoice.Swept,
            Width,
        };
        foreach (Option option in StudyOptions.All)
        {
            command.Add(option);
        }

        ProblemOptions.AddTo(command);

        // The parser listens for Ctrl+C only once the action has returned its task, so the work must not hold this
        // thread.
        command.SetAction(
            (parsed, cancellationToken) => Task.Run(() => RunAsync(parsed, cancellationToken), CancellationToken.None)
        );
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        string progress = "No file was changed.";
        try
        {
            var width = FigureWidth.Parse(parsed.GetValue(Width));
            SweepFigure? sweep = FigureChoice.SweepFrom(parsed);
            FigureKind[] kinds = FigureChoice.Kinds(parsed, sweep, StudyOptions.DrawsFrom(parsed));
            LqrProblem problem = ProblemOptions.Load(parsed);
            kinds = problem.OptimumIsLocal ? FigureChoice.WithoutRiccati(kinds) : kinds;
            if (problem.HorizonWarning(problem.InitialGain) is { } warning)
            {
                Console.Error.WriteLine($"Warning: {warning}");
            }

            Study study = StudyOptions.From(parsed, problem, sweep, cancellationToken);

            // A browser that is named but missing is bad input, and is refused before any folder is made.
            _ = Browser.Find();
            var folder = new FigureFolder(parsed.GetRequiredValue(Out), kinds.Select(kind => kind.Name), width);
            await using var pictures = new PictureQueue(width.Theme, cancellationToken);
            Console.Error.WriteLine($"The plant is {problem.Time}.");
            Console.Error.WriteLine($"Making {string.Join(", ", kinds.Select(kind => kind.Name))}.");
            StudyFigure[] figures = Cores.Map(kinds, kind => pictures.Add(kind.Make(study)));
            folder.WriteData(figures);
            folder.WritePage(study, figures);
            progress =
                "The page, the CSV and the LaTeX are written. PDF, SVG and PNG may be missing, or from an earlier run.";
            string? obstacle = await pictures.FinishAsync();
            foreach ((string name, byte[] content) in pictures.Files)
            {
                folder.Write(name, content);
            }

            if (obstacle is not null)
            {
                Console.Error.WriteLine(
                    $"The charts were not written as PDF, SVG or PNG, so any in the folder may be older. {obstacle}"
                );
            }

            folder.WritePage(study, figures);
            Console.WriteLine($"Open {folder.Index}");
            return folder.HasFailed ? ExitCode.Failed : ExitCode.Done;
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            Console.Error.WriteLine($"Cancelled. {progress}");
            return ExitCode.Failed;
        }
    }
}
