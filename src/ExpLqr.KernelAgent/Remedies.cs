using System.Text.RegularExpressions;

namespace ExpLqr.KernelAgent;

/// <summary>What to write in place of a slip. Remedies.tsv is the table, and says how a row is matched.</summary>
internal static class Remedies
{
    private static readonly string[] Table = new StreamReader(
        typeof(Remedies).Assembly.GetManifestResourceStream("Remedies.tsv")!
    )
        .ReadToEnd()
        .Split('\n');

    /// <summary>A sentence with a line's end, or null if no row fits.</summary>
    /// <param name="code">The compiler's code, or the name of the exception's type.</param>
    /// <param name="line">The learner's line.</param>
    /// <param name="column">Where in it the compiler points.</param>
    /// <param name="message">The compiler's, or the exception's.</param>
    public static string? For(string code, string line, int column, string message)
    {
        // The words of strings and comments are no code.
        string marked = Regex.Replace($"{line}\n‸{line[column..]}", """(")(?:\\.|[^"\n])*(")|(//).*""", "$1$2$3");
        foreach (string row in Table)
        {
            if (
                row.Split('\t') is [var codes, var pattern, var sentence]
                && Regex.IsMatch(code, codes)
                && Regex.Match($"{marked}\n{message}", pattern) is { Success: true } match
            )
            {
                return match.Result(sentence) + "\n";
            }
        }

        return null;
    }
}
