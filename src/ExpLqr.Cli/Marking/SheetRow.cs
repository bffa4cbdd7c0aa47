namespace ExpLqr.Cli;

/// <summary>One of marking's rows in the sheet, which it writes around what the instructor typed there.</summary>
/// <param name="table">The sheet.</param>
/// <param name="cells">The row.</param>
/// <param name="before">What marking last wrote into it.</param>
internal sealed class SheetRow(CsvFile table, List<string> cells, MarkRow before)
{
    public const string KeptEntry = "Your entry under";

    private readonly MarkRow before = before;
    private Dictionary<string, string> given = [];

    /// <summary>What is to be written.</summary>
    public MarkRow Result { get; private set; } = before;

    /// <summary>Takes the result of a new run of the same hand-in.</summary>
    public void Update(MarkRow result) =>
        Result = result.Noting(
            from id in result.Points?.Keys.ToList() ?? []
            let old = before.Cells.GetValueOrDefault(id, result.Cells[id])
            where old != result.Cells[id]
            select $"Before, {id} was {old}."
        );

    /// <summary>
    /// Writes the result and all that follows from it, and adds that state to the record. Every row is written every
    /// time, so its sums follow what was typed since.
    /// </summary>
    public void Write(IReadOnlyList<MarkRow> sheet, MarkRecord record)
    {
        var others = sheet.Where(other => other.Name != Result.Name).ToList();
        var samePath = others.FindAll(other => other.File == Result.File);
        bool isOutdated = samePath.Exists(other => other.Notebook == Result.Notebook && other.Arrival > Result.Arrival);
        bool canBeCopied = Result is { Notebook: not "", Checksum: not "" };
        given = new(Result.Cells)
        {
            [Heading.File] = Result.File,
            [Heading.Notebook] = Result.Notebook,
            [Heading.Latest] = isOutdated ? "no" : "yes",
            [Heading.Name] = Result.Name,
        };
        given.Remove(Heading.Message);
        AddUp();

        string[] typed = [.. given.Keys.Where(IsTyped)];
        given[Heading.Message] = Sentences.Join([
            Result.Notes,
            Naming("path", samePath),
            Naming("bytes", others.Where(other => canBeCopied && other.Checksum == Result.Checksum)),
            Naming("student number", others.Where(other => Student(other) is { } number && number == Student(Result))),
            .. from column in typed
            where given[column] != "" && !CsvFile.Same(Entry(column), given[column])
            select $"{KeptEntry} {column} was kept, where marking gives {given[column]}.",
        ]);
        string remark = table.Get(cells, Heading.Message);
        if (before.Cells.GetValueOrDefault(Heading.Message) is [_, ..] earlier)
        {
            remark = remark.Replace(earlier, "").Trim();
        }

        foreach (string column in given.Keys.Except(typed))
        {
            table.Set(cells, column, given[column]);
        }

        table.Set(cells, Heading.Message, Sentences.Join(given[Heading.Message], remark));
        table.Set(cells, Heading.Id, record.Add(Result with { Cells = given, Typed = typed }));
        table.AddColumns(Result.Answers.Keys);
    }

    private static string? Student(MarkRow row) => row.Cells.GetValueOrDefault(Heading.Student);

    private static string Naming(string shared, IEnumerable<MarkRow> rows) =>
        rows.Any() ? $"It has the same {shared} as {string.Join(", ", rows.Select(row => row.Name).Distinct())}." : "";

    /// <summary>A sum is empty while a part of it is missing or not understood.</summary>
    private void AddUp()
    {
        if (Result.Points is not { } worth)
        {
            return;
        }

        given[Heading.Passed] = $"{worth.Keys.Count(id => CsvFile.Same(Entry(id), Mark.Passed))}";
        given[Heading.Points] = Sum(worth.Select(each => PointsOf(Entry(each.Key), each.Value)));
        given[Heading.OutOf] = table.Text(worth.Values.Sum());
        var due = Result.Answers.Keys.Where(id => Result.Answers[id] != "" || Entry(id) != "");
        given[Heading.Total] = Sum(due.Append(Heading.Points).Select(Entry).Select(CsvFile.Number));
    }

    private string Sum(IEnumerable<double?> parts) => parts.Contains(null) ? "" : table.Text(parts.Sum() ?? 0);

    private static double? PointsOf(string entry, double worth) =>
        entry switch
        {
            _ when CsvFile.Same(entry, Mark.Passed) => worth,
            _ when Mark.All.Contains(entry, StringComparer.OrdinalIgnoreCase) => 0,
            _ => CsvFile.Number(entry),
        };

    /// <summary>What will stand in a column.</summary>
    private string Entry(string column) =>
        IsTyped(column) ? table.Get(cells, column) : given.GetValueOrDefault(column, "");

    private bool IsTyped(string column)
    {
        string present = table.Get(cells, column);
        string written = before.Cells.GetValueOrDefault(column) ?? given.GetValueOrDefault(column, "");
        return present != "" && (before.Typed.Contains(column) || !CsvFile.Same(present, written));
    }
}
