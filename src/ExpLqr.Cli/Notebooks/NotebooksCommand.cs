using System.CommandLine;
using System.Globalization;

namespace ExpLqr.Cli;

/// <summary><c>explqr notebooks</c>: sets the course up, then runs, marks or refreshes notebooks.</summary>
internal static class NotebooksCommand
{
    private static readonly Argument<string[]> Names = new("NAME")
    {
        Description =
            "The start of a course notebook's name, such as 03; a path to any .ipynb; "
            + "or a folder or zip of them. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string?> Out = TextOption.Of(
        "--out",
        "DIR",
        "Where the executed copies and marks.csv go. A marks.csv that is there is added to. "
            + "Default: out/notebooks."
    );

    private static readonly Option<bool> SetupOnly = new("--setup-only")
    {
        Description = "Install the kernel and publish the library, but run nothing.",
    };

    private static readonly Option<bool> Refresh = new("--refresh")
    {
        Description =
            "Also rewrite the course's notebooks with their outputs and a picture of each chart. "
            + "Needs Chrome, Edge or Chromium.",
    };

    private static readonly Option<bool> InPlace = new("--in-place")
    {
        Description = "The notebooks are your own: run each in its folder, and mark none.",
    };

    private static readonly Option<bool> SumsOnly = new("--sums-only")
    {
        Description = "Add up what you typed into marks.csv, but run nothing.",
    };

    /// <param name="region">The user's, for the sheet. The tool itself runs in the invariant culture.</param>
    public static Command Create(CultureInfo region)
    {
        var command = new Command(
            "notebooks",
            "Set up the kernel and the library, run notebooks, and report which exercises pass."
        )
        {
            Names,
            Out,
            CellTimeout.Option,
            SetupOnly,
            Refresh,
            InPlace,
            SumsOnly,
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                try
                {
                    return await (
                        parsed.GetValue(SetupOnly) ? SetUpAsync(parsed, cancel) : RunAsync(parsed, region, cancel)
                    );
                }
                catch (Exception error) when (cancel.IsCancellationRequested)
                {
                    // Ctrl+C also reaches the kernel and the browser, whose errors then say nothing of use.
                    throw new OperationCanceledException("Stopped. The notebooks that had finished are saved.", error);
                }
            }
        );
        return command;
    }

    private static async Task<int> SetUpAsync(ParseResult parsed, CancellationToken cancel)
    {
        Require.That(
            parsed.GetValue(Names) is null or [] && !parsed.GetValue(Refresh),
            "--setup-only runs nothing, so it takes neither a notebook's name nor --refresh."
        );
        var course = CourseFolder.Find().RequireUnpacked();
        await course.SetUpAsync(cancel);
        Console.WriteLine("The kernel and the library are ready.");
        NextSteps.Print(course);
        return ExitCode.Done;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CultureInfo region, CancellationToken cancel)
    {
        TimeSpan cellLimit = CellTimeout.Read(parsed);
        var course = CourseFolder.Find();
        string home = Paths.IsInside(RealPath.Of("."), course.Root) ? course.Root : ".";
        string target = Paths.Folder(parsed.GetValue(Out) ?? Path.Combine(home, "out", "notebooks"), "--out");
        string[] names = parsed.GetValue(Names) ?? [];
        var assignments = Assignment.Of(course);
        var sheet = new MarkSheet(target, assignments, region);
        if (parsed.GetValue(SumsOnly))
        {
            Require.That(
                names is [] && sheet.Exists,
                $"--sums-only takes no notebook's name, and needs a sheet at {Paths.Shown(sheet.FilePath)}."
            );
            Save(sheet);
            return ExitCode.Done;
        }

        using var reader = new HandInReader();
        var files = new NotebookNames(course, target, reader, parsed.GetValue(InPlace)).Resolve(names);

        // A file that cannot be run must not hold up a class's marks. With no class, it is simply bad input.
        bool isLate = files.Count > 0 && sheet.Exists && parsed.GetValue(Out) is not null;
        Require.That(
            isLate || files.Any(file => file.Obstacle is null),
            $"{string.Join(", ", names)} holds no notebook that can be run."
                + string.Concat(files.Select(file => $"\n  {Terminal.Plain($"{file.Label}: {file.Obstacle?.Reason}")}"))
        );
        RequireApart(course, files, target);
        bool allOurs = files.All(file => Path.GetDirectoryName(file.Source) == course.Notebooks);
        bool refresh = parsed.GetValue(Refresh);
        Require.That(
            allOurs || !refresh,
            $"--refresh rewrites only the course's own notebooks, in {Paths.Shown(course.Notebooks)}."
        );
        if (refresh && Browser.Find() is null)
        {
            throw new IOException($"--refresh needs a browser to draw the charts. {Browser.Missing}");
        }

        Directory.CreateDirectory(target);
        await course.SetUpAsync(cancel);
        await using var camera = refresh ? await ChartRenderer.StartAsync().WaitAsync(cancel) : null;
        var batch = new NotebookBatch(course, assignments, sheet, cellLimit, camera, cancel);
        bool succeeded = await batch.RunAsync(files);
        if (files.Any(file => !file.IsOwn))
        {
            Save(sheet);
        }
        else if (allOurs && succeeded)
        {
            NextSteps.Print(course, files[0].Source);
        }

        return succeeded ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Save(MarkSheet sheet)
    {
        sheet.Save();
        Console.WriteLine($"The marks are in {Paths.Shown(sheet.FilePath)}, and any written answers beside it.");
    }

    private static void RequireApart(CourseFolder course, IReadOnlyList<HandIn> files, string target)
    {
        foreach (HandIn file in files)
        {
            Inputs.Log.Opened(file.Source);
        }

        foreach (HandIn file in files.Where(file => file.Obstacle is null))
        {
            string copy = RealPath.Of(Path.Combine(target, file.Label));
            Require.That(
                !Inputs.Log.HasOpened(copy) && !Paths.IsInside(copy, course.Notebooks),
                $"An executed copy would be written to {Paths.Shown(copy)}, among the originals. Choose another --out."
            );
        }
    }
}
