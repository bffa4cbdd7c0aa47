namespace ExpLqr.Cli;

/// <summary>
/// What a fresh run showed of one exercise. Each value is the word that the report and marks.csv use.
/// </summary>
internal static class Mark
{
    public const string Passed = "passed";
    public const string Wrong = "wrong";
    public const string Unsolved = "unsolved";
    public const string Failed = "failed";
    public const string TimedOut = "timed out";
    public const string NotReached = "not reached";
    public const string Deleted = "deleted";

    /// <summary>Only in a student's copy, which lacks the check that decides.</summary>
    public const string Hidden = "hidden";

    public static string[] All { get; } = [Passed, Wrong, Unsolved, Failed, TimedOut, NotReached, Deleted, Hidden];

    /// <summary>The last attempt counts. A blank is none, so it never displaces an answer.</summary>
    public static string Of(NotebookRun run, string id) =>
        Checks(run, id).OrderBy(mark => mark != Unsolved).LastOrDefault()
        ?? (run.Executed.ExerciseIds.Contains(id) ? NotReached : Deleted);

    /// <summary>How each check of an exercise ended, from the top down.</summary>
    public static IEnumerable<string> Checks(NotebookRun run, string id) =>
        run.Executed.Cells.SelectMany(cell =>
        {
            var marks = run.Verdicts.GetValueOrDefault(cell, []).Where(verdict => verdict.Id == id).Select(Of);
            return cell.ExerciseIds.Contains(id) && run.Failures.TryGetValue(cell, out CellFailure? failure)
                ? marks.DefaultIfEmpty(Of(failure))
                : marks;
        });

    public static string Of(ExerciseResult verdict) =>
        verdict.Status switch
        {
            ExerciseStatus.Passed => Passed,
            ExerciseStatus.Wrong => Wrong,
            ExerciseStatus.Undecided => Hidden,
            _ => Unsolved,
        };

    private static string Of(CellFailure failure) => failure.Kind == FailureKind.Timeout ? TimedOut : Failed;
}
