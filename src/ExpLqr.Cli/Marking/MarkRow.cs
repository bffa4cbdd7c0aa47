namespace ExpLqr.Cli;

/// <summary>What one run found of one file, as an answer to one of the course's notebooks or to none.</summary>
/// <param name="File">The name of the row.</param>
/// <param name="Assignment">The notebook that it answers.</param>
/// <param name="Run">A word of <see cref="RunStatus"/>.</param>
/// <param name="Marks">The mark of each exercise.</param>
internal sealed record MarkRow(string File, Assignment? Assignment, string Run, OrderedDictionary<string, string> Marks)
{
    public string Notebook => Assignment?.Name ?? "";

    /// <summary>What was written for each question. It is empty where nothing was.</summary>
    public Dictionary<string, string> Answers { get; init; } = [];

    /// <summary>The student number from which the project's plant was drawn.</summary>
    public string Student { get; init; } = "";

    /// <summary>Sentences for the instructor.</summary>
    public List<string> Messages { get; init; } = [];

    public int Passed => Marks.Values.Count(mark => mark == Mark.Passed);

    /// <summary>
    /// The rows of an executed notebook: one for each assignment that it answers, or a single one if it answers none.
    /// </summary>
    public static List<MarkRow> Of(
        string file,
        NotebookFile executed,
        IReadOnlyDictionary<Cell, CellFailure> failures,
        List<Assignment> matches
    )
    {
        var rows = new List<MarkRow>();
        string[] notSet = [.. executed.ExerciseIds.Except(matches.SelectMany(match => match.ExerciseIds))];
        foreach (Assignment? assignment in matches.DefaultIfEmpty())
        {
            var marks = Mark.All(executed, failures, assignment?.ExerciseIds ?? executed.ExerciseIds);
            var verdicts = executed
                .Cells.SelectMany(cell => cell.Verdicts)
                .Where(verdict => marks.ContainsKey(verdict.Id));
            var row = new MarkRow(file, assignment, failures.Count == 0 ? RunStatus.Ok : RunStatus.Failed, marks)
            {
                Answers = assignment?.Questions.ToDictionary(
                    each => each.Id,
                    each => each.AnswerIn(executed, assignment.Sources)
                )
                    ?? [],
                Student = verdicts.LastOrDefault(verdict => verdict.Student.Length > 0)?.Student ?? "",
            };
            if (assignment is null)
            {
                row.Messages.Add("It matches no notebook of the course.");
            }
            else if (notSet.Length > 0)
            {
                row.Messages.Add(
                    $"This course does not set its {string.Join(", ", notSet)}. Are you marking in your own copy?"
                );
            }

            row.Messages.AddRange(
                matches
                    .Where(other => other != assignment)
                    .Select(other => $"It also answers {other.Name}, in another row.")
            );
            row.Messages.AddRange(
                failures
                    .OrderBy(each => each.Key.Number)
                    .Take(1)
                    .Select(each =>
                        $"Cell {each.Key.Number} failed: {Terminal.Plain(string.Join(' ', each.Value.Summary.Take(2)))}"
                    )
            );
            rows.Add(row);
        }

        return rows;
    }

    public double PointsOf(string id) => Assignment?.Points(id) ?? 0;

    /// <summary>Prints one table for each course notebook, since their exercises differ.</summary>
    public static void Print(IEnumerable<MarkRow> rows, TextWriter output)
    {
        foreach (var group in rows.GroupBy(row => row.Notebook).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            string[] ids = [.. group.SelectMany(row => row.Marks.Keys).Distinct()];
            List<string[]> table =
            [
                ["file", "run", "passed", "exercises", .. ids.Select(Terminal.Plain)],
            ];
            foreach (MarkRow row in group)
            {
                var marks = ids.Select(id => row.Marks.GetValueOrDefault(id, ""));
                table.Add([Terminal.Plain(row.File), row.Run, $"{row.Passed}", $"{row.Marks.Count}", .. marks]);
            }

            int[] widths = [.. table[0].Select((_, column) => table.Max(line => line[column].Length))];
            output.WriteLine();
            output.WriteLine(group.Key.Length > 0 ? group.Key : "Not recognised as a course notebook");
            foreach (string[] line in table)
            {
                output.WriteLine(
                    "  " + string.Join("  ", line.Select((text, column) => text.PadRight(widths[column]))).TrimEnd()
                );
            }
        }
    }
}
