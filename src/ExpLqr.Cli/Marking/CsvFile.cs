using System.Text;
using System.Text.Unicode;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// A table as a spreadsheet saved it, which is written back with every cell, row and separator as it was. The readers
/// of matrices will not do for that: they trim cells, and drop blank rows and comments.
/// </summary>
internal sealed class CsvFile
{
    private readonly List<List<string>> lines;
    private readonly int headerLine;

    private CsvFile(List<List<string>> lines, int headerLine, char separator) =>
        (this.lines, this.headerLine, Separator) = (lines, headerLine, separator);

    public char Separator { get; }

    public IEnumerable<List<string>> Rows => lines.Skip(headerLine + 1);

    private List<string> Header => lines[headerLine];

    public static CsvFile New(IEnumerable<string> columns) =>
        new(
            [
                [.. columns],
            ],
            0,
            ','
        );

    /// <summary>Reads a table whose header, on any line, has the given columns.</summary>
    public static CsvFile Parse(byte[] content, params string[] columns)
    {
        string text = TextFile.Text(content);
        Require.That(
            Utf8.IsValid(content) || !text.Contains(TextFile.Undecoded),
            "It cannot be added to: it is not in UTF-8, so its names would be garbled. Save it as CSV UTF-8."
        );
        string cause = $"no line has the headings {string.Join(" and ", columns)}.";
        foreach (char separator in ",;\t|")
        {
            try
            {
                List<List<string>> lines =
                [
                    .. CsvSplitter.Records(text, separator, trim: false).Select(line => line.Cells.ToList()),
                ];
                int header = lines.FindIndex(line => columns.All(column => line.Any(cell => Names(cell, column))));
                if (header >= 0)
                {
                    return new(lines, header, separator);
                }
            }
            catch (InvalidInputException error)
            {
                cause = error.Message; // Under another separator, the quotation marks may pair up.
            }
        }

        throw new InvalidInputException($"It cannot be added to: {cause} Mend it, or choose another --out.");
    }

    /// <summary>Text that a spreadsheet will not run as a formula. A learner chooses the names of files.</summary>
    public static string AsText(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    public bool Has(string column) => IndexOf(column) >= 0;

    public string Get(List<string> row, string column) => row.ElementAtOrDefault(IndexOf(column))?.Trim() ?? "";

    public void Set(List<string> row, string column, string text)
    {
        Pad(row, Header.Count);
        row[IndexOf(column)] = text;
    }

    public List<string> AddRow()
    {
        lines.Add([]);
        return lines[^1];
    }

    /// <summary>
    /// Adds a column before the first of <paramref name="later"/> that the table has, or else to the right of every
    /// cell.
    /// </summary>
    public void AddColumn(string column, IEnumerable<string> later)
    {
        int place = later
            .Select(IndexOf)
            .FirstOrDefault(index => index >= 0, lines.Skip(headerLine).Max(line => line.Count));
        foreach (List<string> line in lines.Skip(headerLine))
        {
            Pad(line, place);
            line.Insert(place, "");
        }

        Header[place] = AsText(column);
    }

    /// <summary>UTF-8 with a byte order mark, without which Excel garbles accented names.</summary>
    public byte[] ToBytes()
    {
        string text = string.Concat(lines.Select(line => string.Join(Separator, line.Select(Field)) + "\n"));
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];
    }

    private static bool Names(string heading, string column) =>
        heading.Trim().Equals(AsText(column), StringComparison.OrdinalIgnoreCase);

    private static void Pad(List<string> line, int width) =>
        line.AddRange(Enumerable.Repeat("", Math.Max(0, width - line.Count)));

    private int IndexOf(string column) => Header.FindIndex(heading => Names(heading, column));

    // A comma or a semicolon is quoted under either separator, since Excel goes by its own settings and not by the
    // file.
    private string Field(string text) =>
        text.Contains(Separator) || text.AsSpan().ContainsAny(",;\"\r\n")
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}
