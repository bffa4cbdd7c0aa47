using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// A written question: a markdown cell that begins <c>**Question ID**</c>, above one that begins <c>**Answer to
/// ID**</c>.
/// </summary>
internal sealed partial record WrittenQuestion(string Id, string Text)
{
    private const string Prompt = "*Write your answer here.*";

    public static IEnumerable<WrittenQuestion> In(NotebookFile notebook) =>
        from cell in notebook.Cells
        let id = AskedIn(cell)
        where id is not null
        select new WrittenQuestion(id, cell.Source.Trim());

    public static string? AskedIn(Cell cell) =>
        !cell.IsCode && Asking().Match(cell.Source) is { Success: true } match ? match.Groups[1].Value : null;

    public static string? AnsweredIn(Cell cell) =>
        Answering().Match(cell.Source) is { Success: true } match ? match.Groups[1].Value : null;

    public static string BlankAnswer(string id) => $"**Answer to {id}**\n\n{Prompt}";

    /// <summary>
    /// What a learner wrote. Some overwrite the answer's heading, add cells, or type below the question itself, so this
    /// takes all that follows the question, up to the next part of the notebook as it was set.
    /// </summary>
    public string AnswerIn(NotebookFile notebook, IReadOnlySet<string> setSources)
    {
        var parts = new List<string>();
        bool inside = false;
        foreach (Cell cell in notebook.Cells)
        {
            string source = cell.Source.Trim();
            string? owner = AskedIn(cell) ?? AnsweredIn(cell);
            bool endsAnswer =
                setSources.Contains(source)
                || cell.HasTag("claims")
                || cell.ExerciseIds.Any()
                || (source.StartsWith("## ", StringComparison.Ordinal) && !cell.HasTag("answer"));
            inside = owner is null ? inside && !endsAnswer : owner == Id;
            if (inside)
            {
                parts.Add(Answering().Replace(source, "").Replace(Text, "").Replace(Prompt, "").Trim());
            }
        }

        return string.Join("\n\n", parts.Where(part => part.Length > 0));
    }

    /// <summary>
    /// Whether a learner's own copy has nothing in the cell for this answer. There, a cell that they added cannot be
    /// told from one that was set.
    /// </summary>
    public bool IsEmptyIn(NotebookFile notebook) =>
        AnswerIn(
            notebook,
            notebook.Cells.Where(cell => !cell.HasTag("answer")).Select(cell => cell.Source.Trim()).ToHashSet()
        ) == "";

    [GeneratedRegex(@"\A\s*\*\*Question (\w+(?:-\w+)+)\*\*")]
    private static partial Regex Asking();

    [GeneratedRegex(@"\A\s*\*\*Answer to (\w+(?:-\w+)+)\*\*")]
    private static partial Regex Answering();
}
