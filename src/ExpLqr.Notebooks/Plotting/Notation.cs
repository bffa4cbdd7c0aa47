using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// The project's own labels and captions are written once, in a small part of LaTeX, and translated from there. Scripts
/// always take braces. No text of a user's may pass through here.
/// </summary>
internal static partial class Notation
{
    private const string Plain = "0123456789−ikt";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱᵏᵗ";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₋ᵢₖₜ";

    private static readonly Dictionary<string, string> Commands = new()
    {
        ["gamma"] = "<i>γ</i>",
        ["delta"] = "<i>δ</i>",
        ["rho"] = "<i>ρ</i>",
        ["sigma"] = "<i>σ</i>",
        ["star"] = "★",
        ["le"] = "≤",
        ["times"] = "×",
        ["|"] = "‖",
        ["sqrt"] = "√",
    };

    /// <summary>A number for use inside <c>$…$</c>, to three digits: 0.028, 20, 3 \times 10^{-6}.</summary>
    public static string Number(double value, int digits = 3)
    {
        if (value == 0 || Math.Abs(value) is >= 0.01 and < 1e4)
        {
            return Numbers.Short(value, digits).Replace(",", "{,}");
        }

        string[] parts = value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture).Split('e');
        return (parts[0] == "1" ? "" : $@"{parts[0]} \times ") + $"10^{{{parts[1]}}}";
    }

    /// <summary>
    /// A whole number for use inside <c>$…$</c>, with every digit: 1{,}234, or 2 \times 10^{5} if it is large and
    /// round.
    /// </summary>
    public static string Count(long value) =>
        value >= 10_000 && value.ToString(CultureInfo.InvariantCulture).TrimEnd('0').Length == 1
            ? Number(value)
            : Numbers.Count(value).Replace(",", "{,}");

    /// <summary>A number as one types it, for source text and the names of columns: 0.005, 2e-7.</summary>
    public static string Typed(double value, string format = "R") =>
        Exponent().Replace(value.ToString(format, CultureInfo.InvariantCulture), "e$1");

    /// <summary>With the tags i, sub and sup, which both plotly.js and browsers read.</summary>
    public static string ToHtml(string latex) =>
        Formula().Replace(PlotlyText.Escape(latex).Replace(@"\%", "%"), formula => Typeset(formula.Groups[1].Value));

    /// <summary>As plain Unicode.</summary>
    public static string ToText(string latex)
    {
        string upright = ToHtml(latex).Replace("<i>", "").Replace("</i>", "").Replace('\u00a0', ' ').Replace('★', '⋆');
        return System.Net.WebUtility.HtmlDecode(
            ScriptTag()
                .Replace(upright, script =>
                    string.Concat(
                        script
                            .Groups[2]
                            .Value.Select(letter =>
                                Plain.IndexOf(letter) is int at and >= 0
                                    ? (script.Groups[1].Value == "sup" ? Raised : Lowered)[at]
                                    : letter
                            )
                    )
                )
        );
    }

    private static string Typeset(string formula)
    {
        string symbols = Symbol()
            .Replace(formula.Replace("{,}", ",").Replace('-', '−').Replace(' ', '\u00a0'), symbol =>
                symbol.Groups[1].Success ? Commands[symbol.Groups[1].Value] : $"<i>{symbol.Value}</i>"
            );
        return Group()
            .Replace(symbols, group => group.Groups[1].Value switch
                {
                    "^" => $"<sup>{group.Groups[2].Value}</sup>",
                    "_" => $"<sub>{group.Groups[2].Value}</sub>",
                    _ => $"√({group.Groups[2].Value})",
                });
    }

    [GeneratedRegex(@"E\+?(-?)0*")]
    private static partial Regex Exponent();

    [GeneratedRegex(@"\$([^$]*)\$")]
    private static partial Regex Formula();

    /// <summary>A command, with the space that parts it from a letter, or a run of letters.</summary>
    [GeneratedRegex(@"\\([a-z]+|\|)(?:\u00a0(?=[A-Za-z]))?|[A-Za-z]+")]
    private static partial Regex Symbol();

    [GeneratedRegex(@"([_^√])\{([^{}]*)\}")]
    private static partial Regex Group();

    [GeneratedRegex("<(sup|sub)>(.*?)</\\1>")]
    private static partial Regex ScriptTag();
}
