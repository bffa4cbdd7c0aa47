using ExpLqr.Notebooks;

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

    /// <summary>
    /// Marks the exercises that were set, in their order. Where one is checked twice, the last check counts.
    /// </summary>
    public static OrderedDictionary<string, string> All(
        NotebookFile executed,
        IReadOnlyDictionary<Cell, CellFailure> failures,
        IEnumerable<string> set
    )
    {
        var found = new Dictionary<string, string>();
        foreach (Cell cell in executed.Cells)
        {
            foreach (string id in cell.ExerciseIds)
            {
                found.TryAdd(id, NotReached);
                if (failures.TryGetValue(cell, out CellFailure? failure))
                {
                    found[id] = failure.Kind == FailureKind.Timeout ? TimedOut : Failed;
                }
            }

            foreach (var (id, mark) in In(cell))
            {
                found[id] = mark;
            }
        }

        return new(set.Select(id => KeyValuePair.Create(id, found.GetValueOrDefault(id, Deleted))));
    }

    /// <summary>The verdicts among a cell's outputs.</summary>
    public static IEnumerable<(string Id, string Mark)> In(Cell cell) =>
        cell.Verdicts.Select(verdict =>
            (
                verdict.Id,
                verdict.Status switch
                {
                    ExerciseStatus.Passed => Passed,
                    ExerciseStatus.Wrong => Wrong,
                    ExerciseStatus.Undecided => Hidden,
                    _ => Unsolved,
                }
            )
        );

    /// <summary>Whether a mark says that the check gave no verdict.</summary>
    public static bool IsNoVerdict(string mark) => mark is Failed or TimedOut or NotReached or Deleted;
}
