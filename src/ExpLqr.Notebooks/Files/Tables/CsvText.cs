using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>Delimited text that holds numbers: its rows, and its decimal mark.</summary>
internal static partial class CsvText
{
    /// <summary>The rows that hold anything. Blank rows, comments and the declaration are left out.</summary>
    public static List<CsvRow> Rows(string text, char separator)
    {
        bool isSpaced = separator == CsvSeparator.Spaces;
        text = CommentOutsideQuotes().Replace(isSpaced ? text.Replace('\t', ' ') : text, "${quoted}");
        var rows = new List<CsvRow>();
        foreach ((int line, string[] cells, string written) in CsvSplitter.Records(text, separator, trim: true))
        {
            var row = new CsvRow(line, [.. cells.Select(NumberText.Plain).Where(cell => cell != "" || !isSpaced)]);

            // In a single column, pandas writes NaN as "". Under a title, that is only a blank row.
            bool isNaN = written.Trim() == "\"\"" && (rows is [] || NumberText.IsNumber(rows[^1][0]));
            if (row.Width > 0 || isNaN)
            {
                row.AddTo(rows);
            }
        }

        return rows;
    }

    /// <summary>
    /// Refuses numbers whose commas and points could be read in two ways; returns whether they have decimal commas.
    /// </summary>
    public static bool HasDecimalCommas(IEnumerable<(string Text, string Place)> cells, char? separator)
    {
        var commas = cells.Where(cell => cell.Text.Contains(',')).ToList();
        if (commas is [])
        {
            return false;
        }

        string comma = $"{commas[0].Place}: {TextFile.Quote(commas[0].Text)}";
        if (cells.FirstOrDefault(cell => cell.Text.Contains('.')) is (string point, string place))
        {
            throw new InvalidInputException(
                $"{comma} has a comma, but {TextFile.Quote(point)} at {place} has a point. "
                    + "Use one decimal mark, and no thousands separators."
            );
        }

        Require.That(
            separator == ';' || !commas.TrueForAll(cell => Thousands().IsMatch(cell.Text)),
            $"{comma} is ambiguous: the comma may mark decimals or thousands. "
                + "Use a decimal point, and no thousands separators."
        );
        return true;
    }

    // NumPy and Octave start a comment with #, and so do a spreadsheet's errors (#N/A, #DIV/0!, ####) and a column
    // headed #. A cell in quotation marks is matched only so that its lines are left alone.
    [GeneratedRegex(
        @"\A""?(?i:sep)=.""? *$|(?<![^,;|\s])(?<quoted>(?>""[^""]*"")+)"
            + @"|^ *(?:%|#(?!N/A|NV|NAME\?|[A-Z/0]+!|#*[,;\t]|##+$)).*",
        RegexOptions.Multiline
    )]
    private static partial Regex CommentOutsideQuotes();

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2},[0-9]{3}\z")]
    private static partial Regex Thousands();
}
