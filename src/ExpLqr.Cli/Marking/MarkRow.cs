namespace ExpLqr.Cli;

/// <summary>
/// What marking found of one hand-in, as an answer to one of the course's notebooks or to none. The record stores it.
/// </summary>
/// <param name="File">The hand-in's label.</param>
/// <param name="Notebook">The course's notebook that it answers, or nothing.</param>
/// <param name="Cells">What marking gives for each column, whether or not a typed entry stands in its place.</param>
/// <param name="Answers">What was written for each question, from which the pages are made.</param>
internal sealed record MarkRow(
    string File,
    string Notebook,
    Dictionary<string, string> Cells,
    Dictionary<string, string> Answers
)
{
    /// <summary>The label, numbered if another hand-in has it. The rows of one hand-in share it.</summary>
    public string Name { get; init; } = "";

    /// <summary>Empty in a row from before version 1.3.</summary>
    public string Checksum { get; init; } = "";

    /// <summary>Larger for a hand-in that was first seen later.</summary>
    public int Arrival { get; init; }

    /// <summary>What each exercise was worth when it was marked. Null if there is nothing to add up.</summary>
    public Dictionary<string, double>? Points { get; init; }

    /// <summary>Sentences for the instructor.</summary>
    public string Notes { get; init; } = "";

    /// <summary>The columns in which the instructor is known to have typed over marking's entry.</summary>
    public IReadOnlyList<string> Typed { get; init; } = [];

    /// <summary>What the sheet's row finds this by.</summary>
    public string Id { get; init; } = "";

    public MarkRow Noting(params IEnumerable<string> sentences) =>
        this with
        {
            Notes = Sentences.Join([Notes, .. sentences]),
        };

    /// <summary>This hand-in's rows after a run: one for each assignment that it answers, or else one.</summary>
    public IEnumerable<MarkRow> After(NotebookRun run, List<Assignment> matches)
    {
        foreach (Assignment? assignment in matches.DefaultIfEmpty())
        {
            var ids = assignment?.ExerciseIds ?? [];
            var cells = ids.ToDictionary(id => id, id => Mark.Of(run, id));
            cells[Heading.Run] = run.Failures.Count == 0 ? RunStatus.Ok : RunStatus.Failed;
            cells[Heading.Exercises] = $"{ids.Count}";
            var verdicts = run.Verdicts.Values.SelectMany(ofCell => ofCell);
            if (verdicts.LastOrDefault(each => each.Student != "" && ids.Contains(each.Id)) is { } numbered)
            {
                cells[Heading.Student] = numbered.Student;
            }

            yield return Noting(Remarks(run, assignment, matches)) with
            {
                Notebook = assignment?.Name ?? "",
                Cells = cells,
                Answers = assignment?.Questions.ToDictionary(
                    each => each.Id,
                    each => each.AnswerIn(run.Executed, assignment.Sources)
                )
                    ?? [],
                Points = assignment?.Points,
            };
        }
    }

    private static IEnumerable<string> Remarks(NotebookRun run, Assignment? assignment, List<Assignment> matches)
    {
        if (assignment is null)
        {
            yield return "It matches no notebook of the course.";
        }

        if (run.Executed.ExerciseIds.Except(matches.SelectMany(each => each.ExerciseIds)).ToList() is [_, ..] notSet)
        {
            yield return $"This course does not set its {string.Join(", ", notSet)}. Are you marking in your own copy?";
        }

        foreach (Assignment other in matches.Where(other => other != assignment))
        {
            yield return $"It also answers {other.Name}, in another row.";
        }

        foreach (string id in assignment?.ExerciseIds ?? [])
        {
            if (Mark.Checks(run, id).Distinct().ToList() is [_, _, ..] marks)
            {
                yield return $"The checks of {id} differ ({string.Join(", ", marks)}). The last attempt counts.";
            }

            foreach (Cell cell in run.Executed.Cells.Where(cell => cell.UnrunIds.Contains(id)))
            {
                yield return $"Cell {cell.Number} answers {id}, but is not a code cell, so it did not run.";
            }
        }

        foreach (var (cell, failure) in run.Failures.OrderBy(each => each.Key.Number).Take(1))
        {
            yield return $"Cell {cell.Number} failed: {Terminal.Plain(string.Join(' ', failure.Summary.Take(2)))}";
        }
    }
}
