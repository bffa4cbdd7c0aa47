namespace ExpLqr.Cli;

/// <summary>
/// Finds or adds the row and the columns for a result, in the sheet and in its record, and says what has changed.
/// </summary>
internal sealed class RowMerger(
    string folder,
    IReadOnlyList<Assignment> assignments,
    CsvFile table,
    List<RecordedRow> recorded
)
{
    public void Merge(MarkRow row, HandIn handIn, Dictionary<string, string> oldVerdicts)
    {
        AddColumns(row);
        var named = table.Rows.Where(cells => RowNames.IsNamed(table, cells, row.File)).ToList();
        List<string> cells = named.Find(each => table.Get(each, Heading.Notebook) == row.Notebook)
            ?? named.Find(each => RunStatus.WasNotRun(table.Get(each, Heading.Run)))
            ?? table.AddRow();
        string notebook = table.Get(cells, Heading.Run).Length > 0 ? table.Get(cells, Heading.Notebook) : row.Notebook;
        RecordedRow? earlier = recorded.Find(each => each.File == row.File && each.Notebook == notebook);
        recorded.RemoveAll(each => ReferenceEquals(each, earlier));

        string source = HandIn.LabelOf(handIn.Source, folder);
        var before = earlier?.Cells ?? Inferred(cells, row, oldVerdicts);
        var sheetRow = new SheetRow(table, cells, before);
        row = row with { Messages = [.. row.Messages, .. Changes(earlier, row, source), .. SharedNumber(row)] };
        if (notebook != row.Notebook)
        {
            sheetRow.Clear();
        }

        string? root = handIn.Root is null ? null : HandIn.LabelOf(handIn.Root, folder);
        recorded.Add(new(row.File, row.Notebook, source, root, sheetRow.Write(row), row.Answers));
    }

    /// <summary>
    /// What marking must have written into a row that has no record: the executed copy's verdicts, and the marks that
    /// are none.
    /// </summary>
    private Dictionary<string, string> Inferred(List<string> cells, MarkRow row, Dictionary<string, string> verdicts)
    {
        var before = new Dictionary<string, string>();
        foreach (string id in row.Marks.Keys)
        {
            string present = table.Get(cells, id);
            before[id] = verdicts.GetValueOrDefault(id) ?? (Mark.IsNoVerdict(present) ? present : "");
        }

        before[Heading.Passed] = $"{before.Values.Count(mark => mark == Mark.Passed)}";
        return before;
    }

    private static IEnumerable<string> Changes(RecordedRow? earlier, MarkRow row, string source)
    {
        if (earlier is null)
        {
            yield break;
        }

        if (earlier.Source != source)
        {
            yield return $"It replaces {earlier.Source}.";
        }

        bool hadRun = !RunStatus.WasNotRun(earlier.Cells.GetValueOrDefault(Heading.Run, ""));
        foreach (var (id, mark) in row.Marks)
        {
            if (hadRun && earlier.Cells.TryGetValue(id, out string? old) && old != mark)
            {
                yield return $"Before, {id} was {old}.";
            }
        }

        foreach (
            var (id, _) in row.Answers.Where(each =>
                earlier.Answers.GetValueOrDefault(each.Key, each.Value) != each.Value
            )
        )
        {
            yield return $"The answer to {id} has changed.";
        }
    }

    private IEnumerable<string> SharedNumber(MarkRow row) =>
        recorded
            .Where(other => row.Student.Length > 0 && other.File != row.File)
            .Where(other => other.Cells.GetValueOrDefault(Heading.Student) == CsvFile.AsText(row.Student))
            .Select(other => $"It has the same student number as {other.File}.");

    /// <summary>
    /// Adds the columns that a row needs, each in its place in the course's order. No column that is there moves past
    /// another.
    /// </summary>
    private void AddColumns(MarkRow row)
    {
        string[] questions = [.. row.Assignment?.Questions.Select(question => question.Id) ?? []];
        string[] student = row.Student.Length > 0 ? [Heading.Student] : [];
        string[] needed =
        [
            .. Heading.First,
            .. row.Marks.Keys,
            Heading.Points,
            Heading.OutOf,
            .. questions,
            .. student,
            Heading.Message,
        ];
        List<string> order =
        [
            .. Heading.First,
            .. assignments.SelectMany(each => each.ExerciseIds),
            .. row.Marks.Keys,
            Heading.Points,
            Heading.OutOf,
            .. assignments.SelectMany(each => each.Questions).Select(question => question.Id),
            .. questions,
            Heading.Student,
            Heading.Message,
        ];
        order = [.. order.Distinct()];
        foreach (string column in needed.Where(column => !table.Has(column)))
        {
            table.AddColumn(column, order.Skip(order.IndexOf(column) + 1));
        }
    }
}
