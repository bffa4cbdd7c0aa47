using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>A file that is one matrix in brackets: JSON, MATLAB's notation, or what Python and Julia print.</summary>
internal static partial class TypedMatrix
{
    /// <summary>Null unless the text is such a matrix.</summary>
    public static Contents? TryRead(string text)
    {
        string body = text[Preamble().Match(text).Length..];
        if (Start().Match(body) is not { Success: true } start)
        {
            return null;
        }

        Group name = start.Groups["name"];
        Require.That(
            !name.Success || !Assignment().IsMatch(body, start.Length),
            $"This is a Python script, which is not read. End it with {NumPyFile.SaveCall}, run it, and give that file."
        );
        string matrix = body[start.Length..];
        Require.That(
            !name.Success || !ListOverLines().IsMatch(matrix),
            "This has two readings: in Python it is one flat list, and in MATLAB each line is a row. "
                + "For rows, end each with a semicolon; for one row, put it on one line."
        );
        return new([new(name.Value, () => Read(matrix))]);
    }

    /// <summary>JSON where the text is that, since a line end there starts no row.</summary>
    private static Matrix<double> Read(string text)
    {
        JsonElement json;
        try
        {
            json = JsonText.Parse(text);
        }
        catch (InvalidInputException)
        {
            return NumPyText.TryWrappedList(text) ?? MatrixText.Parse(text);
        }

        return JsonText.Matrix(json, "The matrix");
    }

    // Blank lines, comments, imports, what was typed at a prompt, and a caption such as "LQR gain:".
    [GeneratedRegex(
        @"\A(?>[ \t]*(?:(?:[#%]|import |from \w+ import |>>|julia>|In \[).*|[\p{L} ]{1,80}0?: *)?\n)*"
            + @"(?:Out\[[0-9]+\]:)?\s*"
    )]
    private static partial Regex Preamble();

    // With a name, only what cannot be the first of several statements in a MATLAB script. Without one, not a
    // header of units such as "[m],[m/s]".
    [GeneratedRegex(
        """
            \A(?:
              (?<name>\w+) \s*[=:]\s* (?= \[\s*\[ | \[(?>[^\]]*)\];?\s*\z
                | (?:[-+0-9.e ]+\*\ *)? -?(?:np|numpy)\. | (?:array|matrix|tensor)\( )
            | (?= \[\s*[-+.0-9\[] | \[(?s:.*)\](?>[';\s]|%.*)*\z | (?:Float|Int)[0-9]+\[
                | (?:[-+0-9.e ]+\*\ *)? -?(?:(?:np|numpy)\.\w+|array|matrix|tensor|diag|eye)\( ) )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"\A\[\s*(?>[-+0-9.eE, \t]+)(?<=, *)\n\s*[-+0-9.](?>[-+0-9.eE,\s]*)\]\s*\z")]
    private static partial Regex ListOverLines();

    [GeneratedRegex(@"^\w+ *=", RegexOptions.Multiline)]
    private static partial Regex Assignment();
}
