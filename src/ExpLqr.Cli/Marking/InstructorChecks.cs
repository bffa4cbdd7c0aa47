using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// Puts the instructor's checks into a hand-in for one run. Each goes just above the cell that it judges, and at all
/// other times the library ignores definitions for those exercises. So the hand-in's own cells can stay, with whatever
/// else they hold. A hand-in that does not begin with the set-up cell gets that too, and keeps it.
/// </summary>
internal sealed class InstructorChecks
{
    private const string SetUp = "#!import " + CourseFolder.SetupScript;

    private readonly NotebookFile handIn;
    private readonly List<Cell> checks;
    private readonly List<Cell> added = [];
    private readonly List<(Cell Check, Cell Answer)> judged = [];

    public InstructorChecks(NotebookFile handIn, IReadOnlyList<Assignment> assignments)
    {
        this.handIn = handIn;
        checks = [.. assignments.SelectMany(assignment => assignment.Checks)];
        string[] ids = [.. assignments.SelectMany(assignment => assignment.ExerciseIds)];
        var cells = handIn.Cells.Where(cell => cell.IsRunnable).ToList();
        if (cells is not [Cell first, ..])
        {
            return;
        }

        if (!first.Source.TrimStart().StartsWith(SetUp, StringComparison.Ordinal))
        {
            handIn.InsertBefore(first, Cell.Code(SetUp));
        }

        InsertBefore(first, Lock(ids));
        foreach (Cell answer in cells)
        {
            foreach (Cell check in checks.Where(check => check.DefinedIds.Intersect(answer.ExerciseIds).Any()))
            {
                InsertBefore(answer, Lock([]));
                judged.Add((InsertBefore(answer, check.Source), answer));
                InsertBefore(answer, Lock(ids));
            }
        }
    }

    /// <summary>
    /// Takes the checks out of the executed notebook, which may go back to the learner, and out of its run. An answer
    /// whose check did not run fails too, and loses its verdict, which only the other checks gave.
    /// </summary>
    public void Remove(NotebookRun run)
    {
        foreach (var (check, answer) in judged)
        {
            if (run.Failures.TryGetValue(check, out CellFailure? failure))
            {
                answer.Reset(executionCount: 0);
                run.Verdicts.Remove(answer);
                run.Failures[answer] = failure with
                {
                    Message = $"The instructor's check for this cell did not run:\n{failure.Message}",
                };
            }
        }

        foreach (Cell cell in added)
        {
            handIn.Remove(cell);
            run.Failures.Remove(cell);
            run.Verdicts.Remove(cell);
        }

        // A cell that calls Exercise.Check with an id that is no literal had no check put above it, so a hidden one may
        // not have run.
        foreach (var (cell, verdicts) in run.Verdicts)
        {
            var unjudged = checks.SelectMany(check => check.DefinedIds).Except(cell.ExerciseIds).ToHashSet();
            verdicts.RemoveAll(verdict => unjudged.Contains(verdict.Id));
        }
    }

    private static string Lock(string[] ids) =>
        $"System.AppContext.SetData(\"{Exercise.LockedIds}\", (string[]){JsonSerializer.Serialize(ids)});";

    private Cell InsertBefore(Cell place, string source)
    {
        var cell = Cell.Code(source);
        handIn.InsertBefore(place, cell);
        added.Add(cell);
        return cell;
    }
}
