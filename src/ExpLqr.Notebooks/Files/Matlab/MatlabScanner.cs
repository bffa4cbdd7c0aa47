using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>A place in a script. It steps over spaces, comments and continuations, and counts the lines.</summary>
internal sealed partial class MatlabScanner(string script)
{
    private readonly string _text = string.Join('\n', WithoutBlockComments(script));
    private int _at;

    public int Line { get; private set; } = 1;

    /// <summary>What ends the innermost enclosure, or null outside any.</summary>
    public string? Closer { get; set; }

    /// <summary>In brackets and braces, a space may part two entries and a line end two rows.</summary>
    public bool InBrackets => Closer is "]" or "}";

    public int Next => _at + (Closer == ")" ? SpacesAndLines() : Spaces()).Match(_text, _at).Length;

    public bool AtEnd => Next == _text.Length;

    /// <summary>Whether a space parts what comes next from the entry before it.</summary>
    public bool AtNewEntry => InBrackets && Next > _at;

    public string Since(int start) => _text[start.._at];

    public bool Sees(Regex token) => token.IsMatch(_text, Next);

    /// <summary>Takes the token if it is next. Its pattern starts with \G.</summary>
    public string? Take(Regex token) =>
        token.Match(_text, Next) is { Success: true } found && Takes(found.Value) ? found.Value : null;

    public bool Takes(string symbol)
    {
        int start = Next;
        if (!_text.AsSpan(start).StartsWith(symbol))
        {
            return false;
        }

        Line += _text.AsSpan(_at..(start + symbol.Length)).Count('\n');
        _at = start + symbol.Length;
        return true;
    }

    public InvalidInputException Unexpected()
    {
        string rest = _text[Next..].Split('\n', 2)[0];
        return new(
            $"line {Line}: "
                + (rest == "" ? "the expression is not complete." : $"{TextFile.Quote(rest)} is not understood.")
        );
    }

    /// <summary>A block comment runs from %{ to %}, each alone on its line, and may hold others.</summary>
    private static IEnumerable<string> WithoutBlockComments(string script)
    {
        int open = 0;
        foreach (string line in script.Split('\n').Select(NumberText.Plain))
        {
            open += line is "%{" or "#{" ? 1 : 0;
            yield return open > 0 ? "" : line;
            open -= open > 0 && line is "%}" or "#}" ? 1 : 0;
        }
    }

    [GeneratedRegex(@"\G(?>[^\S\n]+|\.\.\..*\n?|[%#].*)*")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\G(?>\s+|\.\.\..*|[%#].*)*")]
    private static partial Regex SpacesAndLines();
}
