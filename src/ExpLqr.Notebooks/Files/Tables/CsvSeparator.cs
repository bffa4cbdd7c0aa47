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
        ?? LinesFromTheEnd(text)
            .Take(2 * Require.MaxDimension)
            .Where(line => !line.StartsWith('#') && !line.StartsWith('%'))
            .Select(line => Quoted().Replace(line, "0"))
            .Where(line => Numeric().IsMatch(line) && line.AsSpan().ContainsAny(";,\t "))
            .Select(OfLine)
            .FirstOrDefault(',');

    private static char OfLine(string line) =>
        line.Contains(';', StringComparison.Ordinal) ? ';'
        : TabAfterCell().IsMatch(line) ? '\t'
        : SpaceBetweenNumbers().IsMatch(line) ? Spaces
        : line.Contains(',', StringComparison.Ordinal) ? ','
        : Spaces;

    private static IEnumerable<string> LinesFromTheEnd(string text)
    {
        for (ReadOnlyMemory<char> rest = text.AsMemory().TrimEnd(); rest.Length > 0; )
        {
            int start = rest.Span.LastIndexOf('\n') + 1;
            yield return NumberText.Plain(rest[start..].ToString());
            rest = rest[..start].TrimEnd();
        }
    }

    [GeneratedRegex("\\A\"?sep=([,;|\t ])\"? *\n", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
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
