using System.CommandLine;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary><c>explqr notebooks</c>: sets the course up, then runs, marks or refreshes notebooks.</summary>
internal static class NotebooksCommand
{
    private static readonly Argument<string[]> Names = new("NAME")
    {
        Description =
            "The start of a course notebook's name, such as 03; a path to any .ipynb; or a folder or zip of them. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description =
            "Where the executed copies and marks.csv go. A marks.csv that is there is added to. Default: out/notebooks.",
        HelpName = "DIR",
    };

    private static readonly Option<bool> SetupOnly = new("--setup-only")
    {
        Description = "Install the kernel and publish the library, but run nothing.",
    };

    private static readonly Option<bool> Refresh = new("--refresh")
    {
        Description =
            "Also rewrite the course's notebooks with their outputs and a picture of each chart. Needs Chrome, Edge or Chromium.",
    };

    public static Command Create()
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
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                try
                {
                    return await (parsed.GetValue(SetupOnly) ? SetUpAsync(parsed, cancel) : RunAsync(parsed, cancel));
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
        if (parsed.GetValue(Names) is [_, ..] || parsed.GetValue(Refresh))
        {
            throw new InvalidInputException(
                "--setup-only runs nothing, so it takes neither a notebook's name nor --refresh."
            );
        }

        var course = CourseFolder.Find();
        if (course == CourseFolder.Packaged)
        {
            throw new InvalidInputException(
                "There is no course here to set up. Go to one, or write one with `explqr init DIR`."
            );
        }

        await course.SetUpAsync(cancel);
        Console.WriteLine("The kernel and the library are ready.");
        NextSteps.Print(course);
        return ExitCode.Done;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        TimeSpan cellLimit = CellTimeout.Read(parsed);
        var course = CourseFolder.Find();
        string home = Paths.IsInside(RealPath.Of("."), course.Root) ? course.Root : ".";
        string target = Paths.Folder(parsed.GetValue(Out) ?? Path.Combine(home, "out", "notebooks"), "--out");
        string[] names = parsed.GetValue(Names) ?? [];
        using var reader = new HandInReader();
        var files = new NotebookNames(course, target, reader).Resolve(names);
        var assignments = Assignment.Of(course);
        var sheet = new MarkSheet(target, assignments);
        RequireWork(files, names, isLateHandIn: sheet.Exists && parsed.GetValue(Out) is not null);
        RequireApart(course, files, target);
        bool allOurs = files.All(file => NotebookBatch.IsOurs(course, file));
        if (parsed.GetValue(Refresh) && !allOurs)
        {
            throw new InvalidInputException(
                $"--refresh rewrites only the course's own notebooks, in {Paths.Shown(course.Notebooks)}."
            );
        }

        if (parsed.GetValue(Refresh) && Browser.Find() is null)
        {
            throw new IOException($"--refresh needs a browser to draw the charts. {Browser.Missing}");
        }

        Directory.CreateDirectory(target);
        await course.SetUpAsync(cancel);
        await using StillCamera? camera = parsed.GetValue(Refresh)
            ? await StillCamera.StartAsync().WaitAsync(cancel)
            : null;
        bool succeeded = await RunAllAsync(
            new NotebookBatch(course, assignments, sheet, cellLimit, camera),
            files,
            sheet,
            cancel
        );
        if (allOurs && succeeded)
        {
            NextSteps.Print(course, files[0].Source);
        }

        return succeeded ? ExitCode.Done : ExitCode.Failed;
    }

    private static async Task<bool> RunAllAsync(
        NotebookBatch batch,
        IReadOnlyList<HandIn> files,
        MarkSheet sheet,
        CancellationToken cancel
    )
    {
        int others = files.Count(file => file.Obstacle?.Run == RunStatus.NotMarked),
            notebooks = files.Count - others,
            failed = 0;
        string count = Terminal.Count(notebooks, "notebook");
        Console.Error.WriteLine($"Running {count}, each in a fresh kernel.");
        foreach (HandIn file in files)
        {
            failed += await batch.RunAsync(file, cancel) ? 0 : 1;

            // A run takes long enough to be worth saving at once.
            if (sheet.IsNeeded && (file.Obstacle is null || file == files[^1]))
            {
                sheet.Save();
            }
        }

        if (sheet is { IsNeeded: true, Rows.Count: > 1 })
        {
            MarkRow.Print(sheet.Rows, Console.Out);
        }

        Console.WriteLine();
        Console.WriteLine(
            $"{notebooks - failed} of {count} succeeded. The executed copies are in {Paths.Shown(sheet.Folder)}."
        );
        if (others > 0)
        {
            Console.WriteLine($"Not marked: {Terminal.Count(others, "other file")}. The sheet says why.");
        }

        PrintWhereMarksAre(sheet);
        return failed == 0 && sheet.Obstacle is null;
    }

    private static void PrintWhereMarksAre(MarkSheet sheet)
    {
        if (sheet.Obstacle is not null)
        {
            Console.Error.WriteLine(
                $"{Paths.Shown(sheet.FilePath)} could not be written, so the sheet with this run's marks is beside it, as "
                    + $"{MarkSheet.SpareName}. {sheet.Obstacle} Then run this command again."
            );
        }
        else if (sheet.IsNeeded)
        {
            Console.WriteLine($"The marks are in {Paths.Shown(sheet.FilePath)}.");
        }

        if (sheet.Rows.Any(row => row.Answers.Values.Any(answer => answer.Length > 0)))
        {
            string pages = Path.Combine(sheet.Folder, AnswerPages.FolderName);
            Console.WriteLine($"The written answers are in {Paths.Shown(pages)}, a page for each question.");
        }
    }

    /// <summary>
    /// A file that cannot be run must not hold up a class's marks. With no class, it is simply bad input.
    /// </summary>
    private static void RequireWork(IReadOnlyList<HandIn> files, string[] names, bool isLateHandIn)
    {
        if (isLateHandIn && files.Count > 0)
        {
            return;
        }

        if (files is [{ Root: null } only])
        {
            if (only.Obstacle is { Run: RunStatus.Unreadable } obstacle)
            {
                throw new InvalidInputException($"{only.Source}: {obstacle.Reason}");
            }

            NotebookFile.Load(only.Source);
        }

        if (files.All(file => file.Obstacle?.Run == RunStatus.NotMarked))
        {
            throw new InvalidInputException($"{string.Join(", ", names)} holds no notebook.");
        }
    }

    private static void RequireApart(CourseFolder course, IReadOnlyList<HandIn> files, string target)
    {
        var originals = files.Select(file => RealPath.Of(file.Source)).ToHashSet(Paths.Comparer);
        var copies = files
            .Where(file => file.Obstacle is null)
            .Select(file => RealPath.Of(Path.Combine(target, file.Label)));
        if (
            copies.FirstOrDefault(copy => originals.Contains(copy) || Paths.IsInside(copy, course.Notebooks)) is
            { } clash
        )
        {
            throw new InvalidInputException(
                $"An executed copy would be written to {Paths.Shown(clash)}, among the originals. Choose another --out."
            );
        }
    }
}
