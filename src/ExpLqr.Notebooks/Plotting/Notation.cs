using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// The project's own labels and captions are written once, in a small part of LaTeX, and translated from there. Scripts
/// always take braces. No text of a user's may pass through here.
/// </summary>
internal static partial class Notation
{
    /// <summary>The characters that Unicode can raise and lower, each above its two other forms.</summary>
    public const string Plain = "0123456789-+ikt";
    public const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁱᵏᵗ";
    public const string Lowered = "₀₁₂₃₄₅₆₇₈₉₋₊ᵢₖₜ";

    private static readonly Dictionary<string, string> Commands = new()
    {
        ["gamma"] = "γ",
        ["delta"] = "δ",
        ["rho"] = "ρ",
        ["sigma"] = "σ",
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
            return Numbers.Short(value, digits);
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
        Translate(
            PlotlyText.Escape(latex),
            letters => $"<i>{letters}</i>",
            (isRaised, text) => isRaised ? $"<sup>{text}</sup>" : $"<sub>{text}</sub>"
        );

    /// <summary>As plain Unicode.</summary>
    public static string ToText(string latex) =>
        Translate(latex, letters => letters, (isRaised, text) => Transcribe(text, Plain, isRaised ? Raised : Lowered))
            .Replace('\u00a0', ' ')
            .Replace('★', '⋆');

    /// <summary>Replaces each character of one alphabet by the one in its place in another.</summary>
    public static string Transcribe(string text, string from, string to) =>
        string.Concat(text.Select(letter => from.Contains(letter) ? to[from.IndexOf(letter)] : letter));

    private static string Translate(string latex, Func<string, string> italic, Func<bool, string, string> script)
    {
        return Formula().Replace(latex.Replace(@"\%", "%"), Typeset);

        string Typeset(Match formula)
        {
            string source = formula.Groups[1].Value.Replace("{,}", ",").Replace(' ', '\u00a0');
            return Group().Replace(Symbol().Replace(source, Spelt), Grouped).Replace('-', '−');
        }

        string Spelt(Match symbol)
        {
            string text = symbol.Groups[1].Success ? Commands[symbol.Groups[1].Value] : symbol.Value;
            return char.IsLetter(text[0]) ? italic(text) : text;
        }

        string Grouped(Match group) =>
            group.Value[0] == '√' ? $"√({group.Groups[1]})" : script(group.Value[0] == '^', group.Groups[1].Value);
    }

    [GeneratedRegex(@"E\+?(-?)0*")]
    private static partial Regex Exponent();

    [GeneratedRegex(@"\$([^$]*)\$")]
    private static partial Regex Formula();

    /// <summary>A command, with the space that parts it from a letter, or a run of letters.</summary>
    [GeneratedRegex(@"\\([a-z]+|\|)(?:\u00a0(?=[A-Za-z]))?|[A-Za-z]+")]
    private static partial Regex Symbol();

    [GeneratedRegex(@"[_^√]\{([^{}]*)\}")]
    private static partial Regex Group();
}
