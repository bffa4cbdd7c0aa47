using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace ExpLqr.Cli;

/// <summary>
/// The sheet as a spreadsheet saved it, which is written back with every cell, row and separator as it was. The readers
/// of matrices will not do for that: they trim cells, and drop blank rows and comments.
/// </summary>
internal sealed class CsvFile
{
    private const string Advice =
        "Mend it, or put back a sheet from the folder " + MarkSheet.EarlierFolder + ". Save it as CSV UTF-8.";

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    private readonly string[] order;
    private readonly string decimalMark;
    private List<List<string>> lines =
    [
        [],
    ];
    private int headerLine;
    private char separator;

    /// <param name="content">Empty for a new sheet.</param>
    /// <param name="order">The columns that marking may write. One that is missing is added in this order.</param>
    /// <param name="region">The instructor's. Their spreadsheet expects its list separator and decimal mark.</param>
    /// <exception cref="InvalidInputException">The text or the columns are damaged.</exception>
    public CsvFile(byte[] content, string[] order, CultureInfo region)
    {
        this.order = order;
        char regional = separator = region.TextInfo.ListSeparator == "," ? ',' : ';';
        if (content.Length > 0)
        {
            Parse(content);
            RequireColumns();
        }

        // A sheet with semicolons from another region comes from an Excel that reads 2.5 as a date.
        bool hasDecimalComma =
            separator == regional ? region.NumberFormat.NumberDecimalSeparator == "," : separator == ';';
        decimalMark = hasDecimalComma ? "," : ".";
    }

    public IEnumerable<List<string>> Rows => lines.Skip(headerLine + 1);

    private List<string> Header => lines[headerLine];

    public static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <summary>
    /// Whether two cells differ at most as a spreadsheet changes one: in the guard against formulas, in case, in how an
    /// accent is encoded, or as 2.5 does from 2,50.
    /// </summary>
    public static bool Same(string first, string second) =>
        Spelling(first) == Spelling(second) || (Number(first) is { } number && number == Number(second));

    public string Text(double number) =>
        number.ToString("0.####", CultureInfo.InvariantCulture).Replace(".", decimalMark);

    public bool Has(string column) => IndexOf(column) >= 0;

    public string Get(List<string> row, string column) => row.ElementAtOrDefault(IndexOf(column))?.Trim() ?? "";

    /// <summary>
    /// Writes text that a spreadsheet will not run as a formula. A learner chooses the names of files.
    /// </summary>
    public void Set(List<string> row, string column, string text)
    {
        AddColumns([column]);
        Pad(row, Header.Count);
        bool isFormula = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && Number(text) is null;
        row[IndexOf(column)] = isFormula ? "'" + text : text;
    }

    public List<string> AddRow()
    {
        lines.Add([]);
        return lines[^1];
    }

    /// <summary>Adds those that are missing. No column that is there moves past another.</summary>
    public void AddColumns(IEnumerable<string> columns)
    {
        foreach (string column in columns.Where(column => !Has(column)))
        {
            var later = order.SkipWhile(each => each != column).Select(IndexOf);
            int place = later.FirstOrDefault(index => index >= 0, Header.Count);
            foreach (List<string> line in lines.Skip(headerLine))
            {
                Pad(line, place);
                line.Insert(place, "");
            }

            Header[place] = column;
        }
    }

    /// <summary>Refuses the sheet for a fault of one row, which is numbered as a spreadsheet does.</summary>
    public void RequireOf(List<string> row, bool isSound, string fault)
    {
        if (!isSound)
        {
            throw new InvalidInputException($"Row {lines.IndexOf(row) + 1} is damaged: {fault}. {Advice}");
        }
    }

    /// <summary>UTF-8 with a byte order mark, without which Excel garbles accented names.</summary>
    public byte[] ToBytes() =>
        Encoding.UTF8.GetBytes(
            '\uFEFF' + string.Concat(lines.Select(line => string.Join(separator, line.Select(Field)) + "\n"))
        );

    private static string Spelling(string text) => text.Trim().TrimStart('\'').Normalize().ToUpperInvariant();

    private static void Pad(List<string> line, int width) =>
        line.AddRange(Enumerable.Repeat("", Math.Max(0, width - line.Count)));

    private void Parse(byte[] content)
    {
        string text = TextFile.Text(content);
        Require.That(
            Utf8.IsValid(content) || !text.Contains(TextFile.Undecoded),
            "It is not in UTF-8, so its names would be garbled. Open it in your spreadsheet, and save it as CSV UTF-8."
        );
        string cause = $"no line has the headings {Heading.File} and {Heading.Notebook}.";
        foreach (char candidate in Separators)
        {
            try
            {
                lines =
                [
                    .. CsvSplitter
                        .Records(text, separator = candidate, trim: false)
                        .Select(line => line.Cells.ToList()),
                ];
                headerLine = lines.FindIndex(line =>
                    Place(line, Heading.File) >= 0 && Place(line, Heading.Notebook) >= 0
                );
                if (headerLine >= 0)
                {
                    return;
                }
            }
            catch (InvalidInputException error)
            {
                cause = error.Message; // Under another separator, the quotation marks may pair up.
            }
        }

        throw new InvalidInputException($"It cannot be added to: {cause} {Advice}");
    }

    // A spreadsheet that expected another separator shows each line in one cell, and saves it with its own.
    private void RequireColumns()
    {
        var names = Header.ConvertAll(heading => heading.Contains(", ") ? heading : heading.Split(Separators)[0]);
        foreach (string column in order)
        {
            RequireOf(Header, names.Count(name => Same(name, column)) <= 1, $"two columns are headed {column}");
            RequireOf(Header, Place(names, column) == IndexOf(column), "it has two kinds of separator");
        }

        foreach (List<string> row in Rows)
        {
            RequireOf(row, row.Count <= Header.Count, "it has more cells than there are headings");
            RequireOf(row, row.FirstOrDefault("").Split(separator).Length < Header.Count, "it is all in one cell");
        }
    }

    private static int Place(List<string> line, string column) =>
        line.FindIndex(heading => heading.Trim().Equals(column, StringComparison.OrdinalIgnoreCase));

    private int IndexOf(string column) => Place(Header, column);

    // Every separator is quoted, since Excel goes by its own settings and not by the file.
    private static string Field(string text) =>
        text.Any(",;\t|\"\r\n".Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
