using System.Diagnostics;

namespace ExpLqr.Cli;

/// <summary>Runs notebooks one after another, and reports on each.</summary>
/// <param name="course">The course that supplies the kernel and the library.</param>
/// <param name="assignments">The course's notebooks, which supply the exercises and their checks.</param>
/// <param name="sheet">
/// Gets a row for each file from outside the course, and for each of its own in which an exercise was tried.
/// </param>
/// <param name="cellLimit">The time that one cell may take.</param>
/// <param name="camera">Takes the pictures, if the notebooks themselves are to be refreshed.</param>
internal sealed class NotebookBatch(
    CourseFolder course,
    IReadOnlyList<Assignment> assignments,
    MarkSheet sheet,
    TimeSpan cellLimit,
    StillCamera? camera
)
{
    public static bool IsOurs(CourseFolder course, HandIn file) =>
        Path.GetDirectoryName(file.Source) == course.Notebooks;

    /// <summary>Runs one file, or says why not. False if it should have run, and did not succeed.</summary>
    public async Task<bool> RunAsync(HandIn file, CancellationToken cancel)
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

        return await RunAsync(file, notebook, cancel);
    }

    private async Task<bool> RunAsync(HandIn file, NotebookFile notebook, CancellationToken cancel)
    {
        bool ours = IsOurs(course, file);
        DateTime written = File.GetLastWriteTimeUtc(file.Content);
        var matches = Assignment.Match(
            ours && CourseFolder.Packaged is { } packaged ? [.. assignments, .. Assignment.Of(packaged)] : assignments,
            file.Source,
            notebook
        );
        string name = sheet.Names.Of(file, notebook, matches, ours);

        using ScratchCourse? scratch = !ours && IsHandedIn(file, notebook, matches.Count > 0) ? new(course) : null;
        var clock = Stopwatch.StartNew();
        var checks = new InstructorChecks(notebook, ours ? [] : matches);
        string folder = scratch?.Course.Notebooks ?? Path.GetDirectoryName(file.Source)!;
        var failures = checks.Remove(await new NotebookRunner(folder, cellLimit).RunAsync(notebook, cancel));
        var rows = MarkRow.Of(name, notebook, failures, matches);
        var marks = new OrderedDictionary<string, string>(
            rows.SelectMany(row => row.Marks).DistinctBy(mark => mark.Key)
        );

        // A learner who changed a number has made the text wrong, and the answers no worse.
        bool textIsWrong = scratch is null && notebook.Cells.Any(cell => cell.FalseClaims.Any());
        bool marked = !ours || marks.Values.Any(mark => mark != Mark.Unsolved);
        new RunReport(name, notebook, failures, textIsWrong).Print(clock.Elapsed, marks, marked);
        foreach (MarkRow row in marked ? rows : [])
        {
            sheet.Add(row, file);
        }

        bool succeeded = SaveCopy(notebook, name, rows) && failures.Count == 0 && !textIsWrong;
        return succeeded
            && (
                camera is null
                || Refresh(file.Source, written, await Refresher.StillAsync(notebook, camera).WaitAsync(cancel))
            );
    }

    // Such a notebook has left its setup.csx, library and data behind, or comes with ones that are not to be relied on.
    private static bool IsHandedIn(HandIn file, NotebookFile notebook, bool isRecognised)
    {
        bool isFromZip = file.Content != file.Source;
        bool importsSetUp = notebook.Cells.Any(cell =>
            cell.IsCode && cell.Source.Contains(CourseFolder.SetupScript, StringComparison.Ordinal)
        );
        bool hasSetUp = File.Exists(Path.Combine(Path.GetDirectoryName(file.Source)!, CourseFolder.SetupScript));
        return isFromZip || (importsSetUp && (isRecognised || !hasSetUp));
    }

    private static bool Refresh(string path, DateTime written, NotebookFile still)
    {
        byte[] content = still.ToBytes();
        string? obstacle =
            content.Length > Refresher.MostBytes
                ? $"it would take {content.Length:N0} bytes, and the limit is {Refresher.MostBytes:N0}"
            : File.GetLastWriteTimeUtc(path) != written ? "it was edited while it ran"
            : null;
        if (obstacle is not null)
        {
            Console.Error.WriteLine($"  {Paths.Shown(path)} was not refreshed: {obstacle}.");
            return false;
        }

        AtomicFile.Write(path, content);
        Console.WriteLine($"  refreshed, {content.Length / 1000} kB");
        return true;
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
        string name = sheet.Names.Of(file, notebook: null, guesses, IsOurs(course, file));
        Console.WriteLine($"{Terminal.Plain(name)}: {obstacle.Run}");
        Console.Error.WriteLine($"  {Terminal.Plain(obstacle.Reason)}");
        var marks = (guess?.ExerciseIds ?? []).Select(id => KeyValuePair.Create(id, Mark.NotReached));
        sheet.Add(new(name, guess, obstacle.Run, new(marks)) { Messages = [obstacle.Reason] }, file);
        return !isUnreadable;
    }
}
