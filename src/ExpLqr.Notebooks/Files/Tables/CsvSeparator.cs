using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>Finds what parts the cells of a table of numbers.</summary>
internal static partial class CsvSeparator
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The separator that a first line such as <c>sep=;</c> declares.</summary>
    public static char? Declared(string text) =>
        Declaration().Match(text) is { Success: true } match ? match.Groups[1].Value[0] : null;

    /// <summary>
    /// The declared separator, or that of the last line of numbers that has one; titles and headers have no say.
    /// </summary>
    public static char Of(string text) =>
        Declared(text)
        ?? text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .TakeLast(CsvRow.MaxRowsOrColumns)
            .Select(line => Quoted().Replace(NumberText.Plain(line), "0"))
            .Where(line =>
                line is not ['#' or '%', ..] && Numeric().IsMatch(line) && line.AsSpan().ContainsAny(";,\t ")
            )
            .Select(OfLine)
            .LastOrDefault(',');

    private static char OfLine(string line) =>
        line switch
        {
            _ when line.Contains(';') => ';',
            _ when TabAfterCell().IsMatch(line) => '\t',
            _ when line.Contains(',') && !SpaceBetweenNumbers().IsMatch(line) => ',',
            _ => Spaces,
        };

    [GeneratedRegex("\\A\"?sep=([,;|\t ])\"? *\n", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    // Starts or ends with a number, or has one between a label and a note.
    [GeneratedRegex(
        @"\A[-+]?\.?[0-9]|[\s,;][-+]?[0-9.](?>[-+0-9.eE]*)(?>[\s,;]*)\z|[;\t][-+]?\.?[0-9](?>[-+0-9.,eE]*)[;\t]"
    )]
    private static partial Regex Numeric();

    [GeneratedRegex(@"(?<!\p{L})[0-9](?> +)[-+]?[0-9]")]
    private static partial Regex SpaceBetweenNumbers();

    [GeneratedRegex(@"[^,\s](?> *)\t")]
    private static partial Regex TabAfterCell();
}
