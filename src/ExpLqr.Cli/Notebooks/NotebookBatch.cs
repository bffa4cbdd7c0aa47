using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>Runs notebooks one after another, and reports on each.</summary>
/// <param name="course">The course that supplies the kernel and the library.</param>
/// <param name="assignments">The course's notebooks, which supply the exercises and their checks.</param>
/// <param name="sheet">
/// Gets a row for each file from outside the course, and for each of its own in which an exercise was tried.
/// </param>
/// <param name="cellLimit">The time that one cell may take.</param>
/// <param name="camera">Takes the pictures, if the notebooks themselves are to be refreshed.</param>
/// <param name="cancel">Ends the batch.</param>
internal sealed class NotebookBatch(
    CourseFolder course,
    IReadOnlyList<Assignment> assignments,
    MarkSheet sheet,
    TimeSpan cellLimit,
    ChartRenderer? camera,
    CancellationToken cancel
)
{
    /// <summary>False if a notebook did not succeed, or the sheet could not be written.</summary>
    public async Task<bool> RunAsync(IReadOnlyList<HandIn> files)
    {
        int others = files.Count(file => file.Obstacle?.Run == RunStatus.NotMarked);
        int notebooks = files.Count - others;
        int failed = 0;
        string count = Terminal.Count(notebooks, "notebook");
        Console.Error.WriteLine($"Running {count}, each in a fresh kernel.");
        foreach (HandIn file in files)
        {
            failed += await RunAsync(file) ? 0 : 1;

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

        PrintWhereMarksAre();
        return failed == 0 && sheet.Obstacle is null;
    }

    private void PrintWhereMarksAre()
    {
        if (sheet.Obstacle is not null)
        {
            Console.Error.WriteLine(
                $"{Paths.Shown(sheet.FilePath)} could not be written, so the sheet with this run's marks is "
                    + $"beside it, as {MarkSheet.SpareName}. {sheet.Obstacle} Then run this command again."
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

    /// <summary>Runs one file, or says why not. False if it should have run, and did not succeed.</summary>
    private async Task<bool> RunAsync(HandIn file)
    {
        if (file.Obstacle is { } obstacle)
        {
            return AddWithoutRun(file, obstacle);
        }

        NotebookFile notebook;
        try
        {
            notebook = NotebookFile.Load(file.Content, shownAs: "It");
        }
        catch (InvalidInputException error)
        {
            return AddWithoutRun(file, new(RunStatus.Unreadable, error.Message));
        }

        bool ours = file.IsIn(course);
        DateTime written = File.GetLastWriteTimeUtc(file.Content);
        var matches = Assignment.Match(
            ours && CourseFolder.Packaged is { } packaged ? [.. assignments, .. Assignment.Of(packaged)] : assignments,
            file.Source,
            notebook
        );
        string name = sheet.Names.Of(file, notebook, matches, ours);

        using ScratchCourse? scratch = !ours && IsHandedIn(file, notebook, matches.Count > 0) ? new(course) : null;
        var checks = new InstructorChecks(notebook, ours ? [] : matches);
        string folder = scratch?.Course.Notebooks ?? Path.GetDirectoryName(file.Source)!;
        NotebookRun run = await new NotebookRunner(folder, cellLimit, cancel).RunAsync(notebook);

        // A learner who changed a number has made the text wrong, and the answers no worse.
        run = run with
        {
            Failures = checks.Remove(run.Failures),
            FalseClaims = scratch is null ? run.FalseClaims : [],
        };
        var rows = MarkRow.Of(name, notebook, run.Failures, matches);
        var marks = rows.SelectMany(row => row.Marks).DistinctBy(mark => mark.Key).ToList();
        bool marked = !ours || marks.Any(mark => mark.Value != Mark.Unsolved);
        run.Report(name, marks.Count == 0 ? "" : Score(marks, marked));
        foreach (MarkRow row in marked ? rows : [])
        {
            sheet.Add(row, file);
        }

        return SaveCopy(notebook, name, rows)
            && run.Succeeded
            && (
                camera is null || await Refresher.RefreshAsync(file.Source, written, notebook, camera).WaitAsync(cancel)
            );
    }

    private static string Score(List<KeyValuePair<string, string>> marks, bool marked)
    {
        string exercises = Terminal.Count(marks.Count, "exercise");
        return marked
            ? $", {marks.Count(mark => mark.Value == Mark.Passed)} of {exercises} passed"
                + string.Concat(
                    marks.Select(mark => $"{Environment.NewLine}  {Terminal.Plain(mark.Key)}: {mark.Value}")
                )
            : $", {exercises} to solve";
    }

    // Such a notebook has left its setup.csx, library and data behind, or comes with ones that are not to be relied on.
    private static bool IsHandedIn(HandIn file, NotebookFile notebook, bool isRecognised)
    {
        bool isFromZip = file.Content != file.Source;
        bool importsSetUp = notebook.Cells.Any(cell => cell.IsCode && cell.Source.Contains(CourseFolder.SetupScript));
        bool hasSetUp = File.Exists(Path.Combine(Path.GetDirectoryName(file.Source)!, CourseFolder.SetupScript));
        return isFromZip || (importsSetUp && (isRecognised || !hasSetUp));
    }

    // A learner chooses the name, and one that this system cannot write must not hold up the class.
    private bool SaveCopy(NotebookFile executed, string name, List<MarkRow> rows)
    {
        try
        {
            executed.Save(Path.Combine(sheet.Folder, HandIn.CopyName(name)));
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidInputException)
        {
            string message = $"The executed copy was not saved: {error.Message}";
            Console.Error.WriteLine($"  {Terminal.Plain(message)}");
            rows.ForEach(row => row.Messages.Add(message));
            return false;
        }
    }

    private bool AddWithoutRun(HandIn file, Obstacle obstacle)
    {
        bool isUnreadable = obstacle.Run == RunStatus.Unreadable;
        var guesses = isUnreadable ? Assignment.Match(assignments, file.Source, notebook: null) : [];
        Assignment? guess = guesses.FirstOrDefault();
        string name = sheet.Names.Of(file, notebook: null, guesses, file.IsIn(course));
        Console.WriteLine($"{Terminal.Plain(name)}: {obstacle.Run}");
        Console.Error.WriteLine($"  {Terminal.Plain(obstacle.Reason)}");
        var marks = (guess?.ExerciseIds ?? []).Select(id => KeyValuePair.Create(id, Mark.NotReached));
        sheet.Add(new(name, guess, obstacle.Run, new(marks)) { Messages = [obstacle.Reason] }, file);
        return !isUnreadable;
    }
}
