namespace ExpLqr.Cli;

/// <summary>Runs notebooks one after another, and reports on each.</summary>
/// <param name="course">The course that supplies the kernel and the library.</param>
/// <param name="assignments">The course's notebooks, which supply the exercises and their checks.</param>
/// <param name="sheet">Gets a row for each file but the user's own notebooks.</param>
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
    private const long HandInMemory = 2L << 30;

    /// <summary>False if a notebook did not succeed.</summary>
    public async Task<bool> RunAsync(IReadOnlyList<HandIn> files)
    {
        int notebooks = files.Count(file => file.Obstacle?.Run != RunStatus.NotMarked);
        int failed = 0;
        string count = Terminal.Count(notebooks, "notebook");
        Console.Error.WriteLine($"Running {count}, each in a fresh kernel.");
        foreach (HandIn file in files)
        {
            bool succeeded = file switch
            {
                { Obstacle: { } obstacle } => AddWithoutRun(file, obstacle),
                { IsOwn: true } => await RunInPlaceAsync(file),
                _ => await MarkAsync(file),
            };
            failed += succeeded ? 0 : 1;
        }

        Console.WriteLine(
            $"\n{notebooks - failed} of {count} succeeded. The executed copies are in {Paths.Shown(sheet.Folder)}."
        );
        return failed == 0;
    }

    private async Task<bool> RunInPlaceAsync(HandIn file)
    {
        DateTime written = File.GetLastWriteTimeUtc(file.Source);
        var notebook = NotebookFile.Load(file.Content);
        var runner = new NotebookRunner(Path.GetDirectoryName(file.Source)!, cellLimit, cancel);
        NotebookRun run = await runner.RunAsync(notebook);
        run.Report(file.Label, Score(run, []));
        foreach (WrittenQuestion question in WrittenQuestion.In(notebook).Where(each => each.IsEmptyIn(notebook)))
        {
            Console.WriteLine($"  {question.Id}: the cell for your written answer is empty");
        }

        notebook.Save(sheet.CopyPath(HandIn.FreeName(file.Label, sheet.IsFree)));
        return run.Succeeded
            && (
                camera is null || await Refresher.RefreshAsync(file.Source, written, notebook, camera).WaitAsync(cancel)
            );
    }

    private async Task<bool> MarkAsync(HandIn file)
    {
        var notebook = NotebookFile.Load(file.Content);
        var matches = Assignment.Match(assignments, file.Source, notebook);
        MarkRow row = sheet.RowOf(file, notebook);
        using var scratch = new ScratchCourse(course);
        var checks = new InstructorChecks(notebook, matches);
        var runner = new NotebookRunner(scratch.Course.Notebooks, cellLimit, cancel, HandInMemory);

        // A learner who changed a number has made the text wrong, and the answers no worse.
        NotebookRun run = await runner.RunAsync(notebook) with { FalseClaims = [] };
        checks.Remove(run);
        run.Report(row.Name, Score(run, matches));
        if (matches.Count == 0)
        {
            Console.Error.WriteLine("  It ran as a hand-in, in a scratch course. If it is your own, add --in-place.");
        }

        bool succeeded = run.Succeeded;
        try
        {
            notebook.Save(sheet.CopyPath(row.Name));
            scratch.KeepSavedFiles(sheet.CopyPath(row.Name) + ".files");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidInputException)
        {
            // A learner chooses the name, and one that this system cannot write must not hold up the class.
            row = row.Noting($"The executed copy was not saved: {error.Message}");
            Console.Error.WriteLine($"  {Terminal.Plain(row.Notes)}");
            succeeded = false;
        }

        // A run takes long enough to be worth saving at once. A look at the sheet meanwhile only puts that off.
        sheet.Add(row.After(run, matches));
        if (sheet.Lock() is null)
        {
            sheet.Save();
        }

        return succeeded;
    }

    private static string Score(NotebookRun run, List<Assignment> matches)
    {
        var ids = matches.SelectMany(match => match.ExerciseIds).Union(run.Executed.ExerciseIds);
        var marks = ids.ToDictionary(id => id, id => Mark.Of(run, id));
        string exercises = Terminal.Count(marks.Count, "exercise");
        if (marks.Values.All(mark => mark == Mark.Unsolved))
        {
            return marks.Count == 0 ? "" : $", {exercises} to solve";
        }

        return $", {marks.Values.Count(mark => mark == Mark.Passed)} of {exercises} passed"
            + string.Concat(marks.Select(mark => $"{Environment.NewLine}  {Terminal.Plain(mark.Key)}: {mark.Value}"));
    }

    /// <summary>False if the file should have run.</summary>
    private bool AddWithoutRun(HandIn file, Obstacle obstacle)
    {
        Console.WriteLine($"{Terminal.Plain(file.Label)}: {obstacle.Run}");
        Console.Error.WriteLine($"  {Terminal.Plain(obstacle.Reason)}");
        if (!file.IsOwn)
        {
            MarkRow row = sheet.RowOf(file, notebook: null).Noting(obstacle.Reason);
            row.Cells[Heading.Run] = obstacle.Run;
            sheet.Add(row);
        }

        return obstacle.Run == RunStatus.NotMarked;
    }
}
