using System.Globalization;
using System.Text.RegularExpressions;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// A line that invites the reader to change its first literal after the equals sign: <c>double step = 1e-4;  // try
/// 1e-5 to 5e-3</c> gives a range, and <c>var guess = Mat("0 -1");  // try "1 0" or "-1 -1"</c> gives alternatives.
/// </summary>
internal sealed partial class Invitation
{
    private const string Number = @"-?[0-9][0-9_]*(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?";
    private const string Literal = $"""(?:"[^"]*"|(?<![\w.])(?:{Number}|true|false)(?!\w))""";

    private readonly Cell cell;
    private readonly int line;
    private readonly Match parts;

    private Invitation(Cell cell, int line, string text)
    {
        (this.cell, this.line, parts) = (cell, line, Form().Match(text));
        Assert.True(parts.Success, $"This invitation is neither `a to b` nor `a or b`: {text}");
    }

    public static List<Invitation> In(IEnumerable<Cell> cells) =>
        [
            .. from cell in cells
            where cell.IsCode
            from line in cell.Source.Split('\n').Index()
            where Mention().IsMatch(line.Item)
            select new Invitation(cell, line.Index, line.Item),
        ];

    /// <summary>
    /// Both ends of a range and a number inside it, or every alternative and the literal as it stands, in a random
    /// order.
    /// </summary>
    public string[] Choices(Random random)
    {
        string[] named = [.. parts.Groups["choice"].Captures.Select(capture => capture.Value)];
        string[] choices =
        [
            .. named,
            parts.Groups["range"].Success ? Between(named[0], named[1], random) : parts.Groups["literal"].Value,
        ];
        random.Shuffle(choices);
        return choices;
    }

    /// <summary>Puts a choice in the cell, and returns the changed code.</summary>
    public string Accept(string choice)
    {
        string[] lines = cell.Source.Split('\n');
        string code = parts.Groups["before"].Value + choice + parts.Groups["after"].Value;
        lines[line] = code;
        cell.Source = string.Join('\n', lines);
        return code.Trim();
    }

    private static string Between(string first, string last, Random random)
    {
        var (low, high, share) = (Value(first), Value(last), random.NextDouble());
        bool keepsSign = low * high > 0;
        double value = keepsSign ? low * Math.Pow(high / low, share) : low + (share * (high - low));
        bool isWhole = !(first + last).AsSpan().ContainsAny(".eE");
        return value.ToString(isWhole ? "F0" : "0.0##e0", CultureInfo.InvariantCulture);

        static double Value(string literal) => double.Parse(literal.Replace("_", ""), CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"//\s*try\s+[-""0-9]|//\s*try\s+(true|false)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Mention();

    [GeneratedRegex(
        $"""
            ^(?<before>[^=]*=.*?) (?<literal>{Literal}) (?<after>.*?) //\ try\s
            (?: (?<choice>{Number}) (?<range>\ to\ ) (?<choice>{Number})
              | (?<choice>{Literal}) (?: (?:,?\ or\ |,\ ) (?<choice>{Literal}) )* )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Form();
}
