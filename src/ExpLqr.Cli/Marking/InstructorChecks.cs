using System.Text.Json;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// Puts the instructor's checks into a hand-in for one run. Each goes just above the cell that it judges, and at all
/// other times the library ignores definitions for those exercises. So the hand-in's own cells can stay, with whatever
/// else they hold.
/// </summary>
internal sealed class InstructorChecks
{
    private readonly NotebookFile handIn;
    private readonly List<Cell> checks;
    private readonly List<Cell> added = [];
    private readonly List<(Cell Check, Cell Answer)> judged = [];

    public InstructorChecks(NotebookFile handIn, IReadOnlyList<Assignment> assignments)
    {
        this.handIn = handIn;
        checks = [.. assignments.SelectMany(assignment => assignment.Checks)];
        string[] ids = [.. assignments.SelectMany(assignment => assignment.ExerciseIds)];
        if (ids.Length == 0 || handIn.Cells is not [Cell first, ..] cells)
        {
            return;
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
    /// Takes the checks out of the executed notebook, which may go back to the learner, and returns the failures of its
    /// own cells. An answer whose check did not run fails too, and loses its verdict, which only the other checks gave.
    /// </summary>
    public IReadOnlyDictionary<Cell, CellFailure> Remove(IReadOnlyDictionary<Cell, CellFailure> failures)
    {
        var own = failures.Where(each => !added.Contains(each.Key)).ToDictionary();
        foreach (var (check, answer) in judged.Where(each => failures.ContainsKey(each.Check)))
        {
            answer.Reset(executionCount: 0);
            own[answer] = failures[check] with
            {
                Message = $"The instructor's check for this cell did not run:\n{failures[check].Message}",
            };
        }

        added.ForEach(handIn.Remove);
        DropUnjudgedVerdicts();
        return own;
    }

    // A cell that calls Exercise.Check with an id that is no literal had no check put above it, so a hidden one may not
    // have run.
    private void DropUnjudgedVerdicts()
    {
        foreach (Cell cell in handIn.Cells)
        {
            var unjudged = checks.SelectMany(check => check.DefinedIds).Except(cell.ExerciseIds).ToHashSet();
            cell.RemoveOutputs(output =>
                ExerciseResult.In(Cell.HtmlOf(output)) is { } verdict && unjudged.Contains(verdict.Id)
            );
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
