using System.Globalization;

namespace ExpLqr.Cli;

/// <summary>The headings of marks.csv, other than the ids of exercises and questions.</summary>
internal static class Heading
{
    public const string File = "file";
    public const string Notebook = "notebook";
    public const string Run = "run";
    public const string Passed = "passed";
    public const string Exercises = "exercises";
    public const string Points = "points";
    public const string OutOf = "out of";
    public const string Student = "student number";
    public const string Message = "message";

    public static IReadOnlyList<string> First { get; } = [File, Notebook, Run, Passed, Exercises];
}

/// <summary>Writes a run's results into one row of the sheet, around what the instructor typed there.</summary>
/// <param name="table">The sheet.</param>
/// <param name="cells">The row.</param>
/// <param name="before">What marking last wrote into the row.</param>
internal sealed class SheetRow(CsvFile table, List<string> cells, IReadOnlyDictionary<string, string> before)
{
    private readonly Dictionary<string, string> written = [];
    private readonly List<string> messages = [];

    /// <summary>
    /// Returns what the run gave for each column, whether or not the instructor's entry stands in its place.
    /// </summary>
    public Dictionary<string, string> Write(MarkRow row)
    {
        messages.AddRange(row.Messages);
        foreach (var (id, mark) in row.Marks)
        {
            SetUnlessTyped(id, mark);
        }

        // The sums follow the sheet, so a mark that the instructor corrected counts. A number in place of a mark is so
        // many points.
        var marks = row.Marks.Keys.Select(id => (Id: id, Text: table.Get(cells, id))).ToList();
        SetUnlessTyped(Heading.Passed, $"{marks.Count(mark => IsPassed(mark.Text))}");
        if (row.Assignment is not null)
        {
            SetUnlessTyped(
                Heading.Points,
                Text(marks.Sum(mark => IsPassed(mark.Text) ? row.PointsOf(mark.Id) : Number(mark.Text) ?? 0))
            );
            SetUnlessTyped(Heading.OutOf, Text(marks.Sum(mark => row.PointsOf(mark.Id))));
        }

        Set(Heading.File, row.File);
        Set(Heading.Notebook, row.Notebook);
        Set(Heading.Run, row.Run);
        Set(Heading.Exercises, $"{row.Marks.Count}");
        if (row.Student.Length > 0 || before.ContainsKey(Heading.Student))
        {
            Set(Heading.Student, row.Student);
        }

        SetMessage();
        return written;
    }

    /// <summary>Empties what marking wrote, for a row that is about to stand for another notebook.</summary>
    public void Clear()
    {
        foreach (
            string column in before.Keys.Where(column =>
                column != Heading.Message && table.Has(column) && !IsTyped(column)
            )
        )
        {
            table.Set(cells, column, "");
        }
    }

    private static bool IsPassed(string mark) => mark.Equals(Mark.Passed, StringComparison.OrdinalIgnoreCase);

    private static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    // Saving from a spreadsheet may turn 2.5 into 2,5 or 2.50.
    private static bool Same(string first, string second) =>
        first == second || (Number(first) is { } number && number == Number(second));

    // A sheet with semicolons comes from an Excel that reads 2.5 as a date.
    private string Text(double number) =>
        number.ToString("0.####", CultureInfo.InvariantCulture).Replace('.', table.Separator == ';' ? ',' : '.');

    private bool IsTyped(string column) =>
        table.Get(cells, column) is { Length: > 0 } text && !Same(text, before.GetValueOrDefault(column, ""));

    private void Set(string column, string text) => table.Set(cells, column, written[column] = CsvFile.AsText(text));

    private void SetUnlessTyped(string column, string text)
    {
        string present = table.Get(cells, column);
        if (!IsTyped(column) || Same(present, text))
        {
            Set(column, text);
            return;
        }

        written[column] = text;
        messages.Add($"Your entry under {column} was kept, where marking gives {text}.");
    }

    private void SetMessage()
    {
        string typed = table.Get(cells, Heading.Message);
        if (before.GetValueOrDefault(Heading.Message) is { Length: > 0 } earlier)
        {
            typed = typed.Replace(earlier, "", StringComparison.Ordinal);
        }

        written[Heading.Message] = CsvFile.AsText(string.Join(' ', messages));
        table.Set(cells, Heading.Message, $"{written[Heading.Message]} {typed.Trim()}".Trim());
    }
}
