using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>One number as people and programs write it, whatever the current culture.</summary>
internal static partial class NumberText
{
    /// <summary>Stands for the value of a formula that no spreadsheet has calculated.</summary>
    public const string Uncalculated = "#FORMULA!";

    /// <summary>Trims, and turns typographic minus signs and full-width characters into ASCII.</summary>
    public static string Plain(string text) =>
        (System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain))).Trim();

    /// <summary>
    /// Whether the text has the form of a number, with a decimal point or a decimal comma. One with an undecoded byte
    /// counts, so that it is refused and never dropped as a label.
    /// </summary>
    public static bool IsNumber(string text) => Number().IsMatch(text) || Garbled().IsMatch(text);

    /// <summary>Whether the text is what a program writes in place of a number that it does not have.</summary>
    public static bool IsMissing(string text) => Missing().IsMatch(text);

    /// <summary>The value of a finite number; null for anything else.</summary>
    public static double? Value(string text) =>
        IsNumber(text)
        && double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    public static double Parse(string text, string place) => Value(text) ?? throw Refusal(place, text);

    /// <summary>A matrix of rows, which must be of one length.</summary>
    /// <param name="rows">The entries as they were written.</param>
    /// <param name="row">What a message puts before the number of a row.</param>
    /// <param name="parse">Reads an entry, given its place.</param>
    public static Matrix<double> ParseRows<T>(T[][] rows, string row, Func<T, string, double> parse)
    {
        int width = rows[0].Length;
        if (Array.FindIndex(rows, each => each.Length != width) is > 0 and int odd)
        {
            throw new InvalidInputException($"{row} {odd + 1} has {rows[odd].Length} entries, but row 1 has {width}.");
        }

        Require.Size(rows.Length, width, "The matrix");
        return CreateMatrix.Dense(rows.Length, width, (i, j) => parse(rows[i][j], $"{row} {i + 1}, column {j + 1}"));
    }

    /// <summary>The refusal of text that has no <see cref="Value"/>.</summary>
    public static InvalidInputException Refusal(string place, string text) =>
        new(
            $"{place}: "
                + text switch
                {
                    "" => "the value is missing. Write 0 for a zero.",
                    Uncalculated =>
                        "the formula has never been calculated. Open the workbook in a spreadsheet, and save it.",
                    "null" => "null is not a number. It is what MATLAB writes for NaN and Inf.",
                    _ when text.Contains(TextFile.Undecoded) =>
                        $"{TextFile.Quote(text)} has a character that is not UTF-8, such as a dash or a no-break space "
                            + "in a legacy encoding. Save the file as UTF-8.",
                    _ when IsNumber(text) || IsMissing(text) => $"{TextFile.Quote(text)} is not a finite number.",
                    _ when Grouped().IsMatch(text) => $"{TextFile.Quote(text)} seems to have its digits in groups. "
                        + "Save numbers without thousands separators.",
                    _ => $"{TextFile.Quote(text)} is not a number.",
                }
        );

    /// <summary>For a row in which commas part the entries.</summary>
    public static void RequireNoDecimalCommas(ReadOnlySpan<char> row, string place)
    {
        if (DecimalCommas().IsMatch(row))
        {
            throw new InvalidInputException(
                $"{place}: {TextFile.Quote(row.ToString())} seems to have decimal commas, "
                    + "but here a comma parts two entries. Use decimal points."
            );
        }
    }

    /// <summary>
    /// The shortest text that reads back exactly. Whole numbers get ".0", so that no row can pass for column numbers.
    /// </summary>
    public static string Of(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture) is var text && text.AsSpan().ContainsAny(".E")
            ? text
            : text + ".0";

    private static char Plain(char c) =>
        c switch
        {
            '\u2212' or (>= '\u2010' and <= '\u2014') or '\uFE63' => '-',
            >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
            '\uFEFF' or '\u200B' => ' ',
            _ => c,
        };

    // A legacy dash is one undecoded byte or two, of which Shift JIS's second is a bar. More of them before a whole
    // number are a word, as in "state 1".
    [GeneratedRegex(
        @"\A(?=.*\uFFFD)(?:(?:\uFFFD[| ]?){0,2}|(?>\uFFFD+)(?=.*[.,eE]))[-+]?[.,]?[0-9][-+0-9.,eE| \uFFFD]*\z"
    )]
    private static partial Regex Garbled();

    [GeneratedRegex(@"\A[-+]?(?>[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?>[eE][-+]?[0-9]+)?\z")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"\A(?:[-+]?(?:nan|inf|infinity|∞)|<?n/?a>?|null|none|missing|true|false"
            + @"|#+|#n/a|#nv|#name\?|#[\w/]+!|err:[0-9]+)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Missing();

    [GeneratedRegex(@"\A[-+]?[0-9]{1,3}(?:[.,'\s][0-9]{3})+(?:[.,][0-9]+)?\z")]
    private static partial Regex Grouped();

    // "0,05", or "0,5 1,5": commas between digits in a row that spaces also divide.
    [GeneratedRegex(@"[0-9],0[0-9]|[0-9],[0-9]+\s+[-+0-9]|[0-9]\s+[-+]?[0-9]+,[0-9]")]
    private static partial Regex DecimalCommas();
}
