using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Cli;

/// <summary>A cost as programs and people write it.</summary>
internal static partial class CostText
{
    /// <summary>
    /// The cost on a line, or null if the line is not exactly one number. A blow-up is infinity, and a lost experiment
    /// NaN.
    /// </summary>
    public static double? Parse(string line)
    {
        if (BlowUp().IsMatch(Trim(line)))
        {
            return double.PositiveInfinity;
        }

        if (Lost().IsMatch(Trim(line)))
        {
            return double.NaN;
        }

        // A typographic minus, and Fortran's exponent letter.
        string text = Trim(line).Replace('\u2212', '-').Replace('D', 'E').Replace('d', 'e');
        return !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double cost) ? null
            : double.IsFinite(cost) ? cost
            : double.PositiveInfinity;
    }

    public static bool IsBlank(string line) => Trim(line).Length == 0;

    /// <summary>Why <see cref="Parse"/> refused a line.</summary>
    public static string Fault(string line)
    {
        string text = Trim(line);

        // A comma may be a decimal mark, a thousands mark or a separator, and a wrong guess would spoil the run unseen.
        return (text.Length == 0 ? "The line is blank. " : $"{TextFile.Quote(text, '\'')} is not a number. ")
            + (
                text.Contains(',')
                    ? "Write one number with a decimal point and no commas, such as 1234.5."
                    : "Write one number, such as 1234.5, inf if the experiment blew up, or nan if it was lost."
            );
    }

    private static string Trim(string line) => line.Replace("\uFEFF", "").Trim();

    /// <summary>C, Python, MATLAB, Java, .NET and both of Microsoft's C runtimes.</summary>
    [GeneratedRegex(@"^[-+\u2212]?(inf(inity)?|\u221E|1\.#inf0*)$", RegexOptions.IgnoreCase)]
    private static partial Regex BlowUp();

    /// <inheritdoc cref="BlowUp"/>
    [GeneratedRegex(@"^[-+\u2212]?(nan(\(\w*\))?|1\.#(ind|qnan|snan)0*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Lost();
}
