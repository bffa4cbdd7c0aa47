using System.Text;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>A row of trimmed cells, and the line of the file on which it starts.</summary>
internal sealed record CsvRow(int Line, string[] Cells)
{
    /// <summary>The number of cells, without empty ones at the end.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public string Place(int column) => $"line {Line}, column {column + 1}";
}

/// <summary>Splits delimited text into cells, keeping the line numbers that messages need.</summary>
internal static partial class CsvText
{
    /// <summary>Room for the largest matrix with its titles and labels.</summary>
    public const int MaxRowsOrColumns = 2 * Require.MaxDimension;

    /// <summary>The rows that hold anything. Blank rows, comments and the declaration are left out.</summary>
    public static List<CsvRow> Rows(string text, char separator)
    {
        var rows = new List<CsvRow>();
        for (int at = 0, line = 1; at < text.Length; )
        {
            int start = at;
            if (
                text[at] == '\n'
                || Comment().IsMatch(text.AsSpan(at))
                || (at == 0 && CsvSeparator.Declared(text) is not null)
            )
            {
                at = text.IndexOf('\n', at) is >= 0 and int end ? end + 1 : text.Length;
            }
            else if (
                new CsvRow(line, Cells(text, separator, line, ref at)) is var row
                && (row.Width > 0 || IsLoneNaN(text.AsSpan(start, at - start), rows))
            )
            {
                rows.Add(row);
                Require.That(
                    rows.Count <= MaxRowsOrColumns,
                    $"line {line}: too many rows; the limit is {Require.MaxDimension}."
                );
            }

            line += text.AsSpan(start, at - start).Count('\n');
        }

        return rows;
    }

    /// <summary>
    /// Refuses numbers whose commas and points could be read in two ways; returns whether they have decimal commas.
    /// </summary>
    public static bool HasDecimalCommas(IEnumerable<(CsvRow Row, int Column)> cells, bool expected)
    {
        List<(CsvRow Row, int Column)> numbers = [.. cells.Where(cell => NumberText.IsNumber(cell.Row[cell.Column]))];
        List<(CsvRow Row, int Column)> commas = numbers.FindAll(cell =>
            cell.Row[cell.Column].Contains(',', StringComparison.Ordinal)
        );
        if (commas.Count == 0)
        {
            return false;
        }

        (CsvRow row, int column) = commas[0];
        string comma = $"{row.Place(column)}: {TextFile.Quote(row[column])}";
        if (
            numbers.Find(cell => cell.Row[cell.Column].Contains('.', StringComparison.Ordinal)) is
            ({ } other, int place)
        )
        {
            throw new InvalidInputException(
                $"{comma} has a comma, but {TextFile.Quote(other[place])} at {other.Place(place)} has a point. "
                    + "Use one decimal mark, and no thousands separators."
            );
        }

        Require.That(
            expected || !commas.TrueForAll(cell => Thousands().IsMatch(cell.Row[cell.Column])),
            $"{comma} is ambiguous: the comma may mark decimals or thousands. Use a decimal point, and no thousands separators."
        );
        return true;
    }

    /// <summary>In a single column, pandas writes NaN as "". Under a title, that is only a blank row.</summary>
    private static bool IsLoneNaN(ReadOnlySpan<char> line, List<CsvRow> above) =>
        line.Trim() is "\"\"" && (above.Count == 0 || NumberText.IsNumber(above[^1][0]));

    private static string[] Cells(string text, char separator, int line, ref int at)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false;
        for (; at < text.Length && (quoted || text[at] != '\n'); at++)
        {
            char next = text[at];
            if (next == '"' && quoted && text.AsSpan(at + 1).StartsWith('"'))
            {
                cell.Append(text[++at]);
            }
            else if (next == '"' && (quoted || cell.Length == 0))
            {
                quoted = !quoted;
            }
            else if (!quoted && (next == separator || (separator == CsvSeparator.Spaces && next == '\t')))
            {
                EndCell();
            }
            else if (cell.Length > 0 || !char.IsWhiteSpace(next))
            {
                cell.Append(next);
            }
        }

        at = quoted
            ? throw new InvalidInputException($"line {line}: a quotation mark is not closed.")
            : Math.Min(at + 1, text.Length);
        EndCell();
        return [.. cells];

        void EndCell()
        {
            if (cells.Count >= MaxRowsOrColumns && cell.Length > 0)
            {
                throw new InvalidInputException($"line {line}: too many columns; the limit is {Require.MaxDimension}.");
            }

            if (cells.Count < MaxRowsOrColumns && (cell.Length > 0 || separator != CsvSeparator.Spaces))
            {
                cells.Add(NumberText.Plain(cell.ToString()));
            }

            cell.Clear();
        }
    }

    // NumPy and Octave start a comment with #, and so do a spreadsheet's errors (#N/A, #DIV/0!, ####) and a column
    // headed #.
    [GeneratedRegex(@"\A *(?:%|#(?!N/A|NV|NAME\?|[A-Z/0]+!|#*[,;\t]|##+\n))")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2},[0-9]{3}\z")]
    private static partial Regex Thousands();
}
