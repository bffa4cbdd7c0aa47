namespace ExpLqr.Cli;

/// <summary>Makes of an instructor's notebook one that learners may see.</summary>
internal static class HandOut
{
    /// <summary>
    /// The notebook without outputs, hidden checks, or answers typed while rehearsing. With
    /// <paramref name="withSolutions"/> it keeps the solutions, but for those of exercises that have a hidden check.
    /// <paramref name="note"/> is told of each answer that gives way to its blank.
    /// </summary>
    /// <exception cref="InvalidInputException">Some cell cannot be made safe. The message names each.</exception>
    public static NotebookFile Load(CourseFolder course, string path, bool withSolutions, Action<string>? note = null)
    {
        var notebook = NotebookFile.Load(path);
        string name = Path.GetFileName(path);
        var blanks = Blanks.Of(course);
        string[] faults = [.. Faults(notebook, blanks).Select(fault => $"\n  cell {fault.Cell.Number}: {fault.Cause}")];
        Require.That(faults.Length == 0, $"{name} cannot be handed out as it is.{string.Concat(faults)}");

        foreach (Cell cell in notebook.Cells.Where(cell => !cell.IsSolution))
        {
            if (BlankOf(cell, blanks) is { } blank && blank.Trim() != cell.Source.Trim())
            {
                cell.Source = blank;
                note?.Invoke($"{name}, cell {cell.Number}: learners get the blank, and not what was typed there.");
            }
        }

        RemoveSolutions(notebook, withSolutions);
        RemoveHiddenChecks(notebook);
        notebook.ClearOutputs();
        return notebook;
    }

    private static string? BlankOf(Cell cell, Dictionary<string, string> blanks)
    {
        if (WrittenQuestion.AnsweredIn(cell) is { } question)
        {
            return WrittenQuestion.BlankAnswer(question);
        }

        return cell.ExerciseIds.Distinct().ToList() is [string exercise] ? blanks.GetValueOrDefault(exercise) : null;
    }

    private static IEnumerable<(Cell Cell, string Cause)> Faults(
        NotebookFile notebook,
        Dictionary<string, string> blanks
    )
    {
        var asked = new HashSet<string>();
        foreach (Cell cell in notebook.Cells.Where(cell => !cell.IsSolution))
        {
            string ids = string.Join(", ", cell.ExerciseIds);
            if (cell.IsHidden && ids.Length > 0)
            {
                yield return (
                    cell,
                    "it holds a hidden check and also calls Exercise.Check. Give the hidden check a cell of its own."
                );
            }
            else if (ids.Length > 0 && BlankOf(cell, blanks) is null && !Blanks.LooksBlank(cell))
            {
                yield return (
                    cell,
                    $"{ids} seems to be answered. Put back its blank (null, double.NaN or a "
                        + "NotImplementedException), run the cell, and save."
                );
            }

            if (cell.DefinedIds.FirstOrDefault(asked.Contains) is { } late)
            {
                yield return (cell, $"the check of {late} must stand above its blank.");
            }

            if (cell.DefinedIds.Except(notebook.ExerciseIds).FirstOrDefault() is { } unused)
            {
                yield return (
                    cell,
                    $"it defines a check of {unused}, but no cell of this notebook calls Exercise.Check with that id."
                );
            }

            if (cell.HasTag("answer") && WrittenQuestion.AnsweredIn(cell) is null)
            {
                yield return (cell, "an answer's cell must begin with **Answer to ID**.");
            }

            asked.UnionWith(cell.ExerciseIds);
        }
    }

    private static void RemoveSolutions(NotebookFile notebook, bool keepPublic)
    {
        var secret = notebook.Cells.SelectMany(cell => cell.HiddenIds).ToHashSet();
        bool belowSecret = false;
        foreach (Cell cell in notebook.Cells)
        {
            if (!cell.IsSolution)
            {
                string[] ids = [.. cell.HiddenIds, .. cell.ExerciseIds];
                belowSecret = ids.Length > 0 ? secret.Overlaps(ids) : belowSecret;
            }
            else if (!keepPublic || belowSecret || secret.Overlaps(Cell.Code(cell.Source).ExerciseIds))
            {
                notebook.Remove(cell);
            }
        }
    }

    private static void RemoveHiddenChecks(NotebookFile notebook)
    {
        foreach (Cell cell in notebook.Cells.Where(cell => cell.IsHidden))
        {
            cell.Source = string.Join('\n', cell.HiddenIds.Distinct().Select(id => $"Exercise.MarkedLater(\"{id}\");"));
            if (cell.Source.Length == 0)
            {
                notebook.Remove(cell);
            }
        }
    }
}
