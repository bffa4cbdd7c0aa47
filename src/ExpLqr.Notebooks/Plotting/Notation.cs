using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// A label is plain text with formulas between dollars, in a small part of LaTeX. A formula with anything else in it is
/// plain text too, so no label can make TeX run a command that is not listed here.
/// </summary>
internal static partial class Notation
{
    /// <summary>The characters that Unicode can raise and lower, each above its two other forms.</summary>
    public const string Plain = "0123456789-+ikt";
    public const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁱᵏᵗ";
    public const string Lowered = "₀₁₂₃₄₅₆₇₈₉₋₊ᵢₖₜ";

    /// <summary>What pdfLaTeX knows only as mathematics: each character, followed by its command.</summary>
    public const string Symbols =
        "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu "
        + "ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta "
        + "ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ‖| ≤le ≥ge ≠ne ≈approx ∞infty ×times ·cdot "
        + "±pm ∇nabla ∂partial √surd →to ←leftarrow ⋆star ∈in ∝propto ⊤top ℓell ϵepsilon ϕphi";

    /// <summary>The commands that take no argument. The hair space before a function's name keeps it upright.</summary>
    private static readonly Dictionary<string, string> Commands = $"{Symbols} ≤leq ≥geq %% \u2009,"
        .Split(' ')
        .Select(entry => ($@"\{entry[1..]}", entry[..1]))
        .Concat("log ln exp min max".Split(' ').Select(name => ($@"\{name}", $"\u200a{name}\u200a")))
        .ToDictionary();

    /// <summary>A number for use inside <c>$…$</c>, to three digits: 0.028, 20, 3 \times 10^{-6}.</summary>
    public static string Number(double value, int digits = 3)
    {
        if (value == 0 || Math.Abs(value) is >= 0.01 and < 1e4)
        {
            return Numbers.Short(value, digits);
        }

        string[] parts = Numbers.Scientific(value, digits).Split('e');
        return (parts[0] == "1" ? "" : $@"{parts[0]} \times ") + $"10^{{{parts[1]}}}";
    }

    /// <summary>
    /// A whole number for use inside <c>$…$</c>, with every digit: 1{,}234, or 2 \times 10^{5} if it is large and
    /// round.
    /// </summary>
    public static string Count(long value) =>
        value >= 10_000 && value.ToString(CultureInfo.InvariantCulture).TrimEnd('0').Length == 1
            ? Number(value)
            : Thousands(value);

    /// <summary>A whole number with its thousands marked, and no space after the commas.</summary>
    public static string Thousands(IFormattable whole) =>
        whole.ToString("N0", CultureInfo.InvariantCulture).Replace(",", "{,}");

    /// <summary>A number as one types it, for source text and the names of columns: 0.005, 2e-7.</summary>
    public static string Typed(double value, string format = "R") =>
        Exponent().Replace(value.ToString(format, CultureInfo.InvariantCulture), "e$1");

    /// <summary>With the tags i, sub and sup, which both plotly.js and browsers read.</summary>
    public static string ToHtml(string label) => Translate(label, PlotlyText.Escape, Typeset);

    /// <summary>As plain Unicode.</summary>
    public static string ToText(string label) =>
        WebUtility.HtmlDecode(
            Script()
                .Replace(Upright(ToHtml(label)), script =>
                    Transcribe(
                        script.Groups[1].Value.Replace('−', '-'),
                        Plain,
                        script.Value.EndsWith("p>", StringComparison.Ordinal) ? Raised : Lowered
                    )
                )
                .Replace('\u00a0', ' ')
        );

    /// <summary>Translates a label piece by piece. A formula comes with braces around every argument.</summary>
    public static string Translate(string label, Func<string, string> text, Func<string, string> formula) =>
        Piece()
            .Replace(label, piece =>
            {
                string source = BareArgument().Replace(piece.Groups[1].Value, "{$1}").Replace(@"\text{", @"\mathrm{");

                // Typesetting uses up every command, brace and script that it knows.
                bool isFormula = source != "" && !Typeset(source).Any(@"\{}^_".Contains);
                return isFormula ? formula(source) : text(piece.Value);
            });

    /// <summary>Replaces each character of one alphabet by the one in its place in another.</summary>
    public static string Transcribe(string text, string from, string to) =>
        string.Concat(text.Select(letter => from.Contains(letter) ? to[from.IndexOf(letter)] : letter));

    private static string Typeset(string formula)
    {
        string html = Symbol().Replace(formula.Replace(' ', '\u00a0'), Spelt);
        while (InnermostGroup().IsMatch(html))
        {
            html = InnermostGroup()
                .Replace(html, group => Grouped(group.Groups[1].Value, group.Groups[2].Value), count: 1);
        }

        return html.Replace('-', '−');
    }

    private static string Spelt(Match symbol)
    {
        string text = Commands.GetValueOrDefault(symbol.Value.TrimEnd(), symbol.Value);
        return char.IsLetter(text[0]) ? $"<i>{text}</i>" : PlotlyText.Escape(text);
    }

    /// <summary>
    /// A numerator leaves the command \over behind it, which takes the denominator. Upright letters follow an empty
    /// tag, so that they cannot complete the name of a command before them.
    /// </summary>
    private static string Grouped(string command, string content) =>
        command switch
        {
            "^" => $"<sup>{content}</sup>",
            "_" => $"<sub>{content}</sub>",
            @"\sqrt" => $"√({content})",
            @"\frac" => $@"({content})\over",
            @"\over" => $"/({content})",
            @"\hat" => content + '\u0302',
            @"\tilde" => content + '\u0303',
            @"\bar" => content + '\u0304',
            @"\mathrm" or @"\mathbf" => "<i></i>" + Upright(content),
            @"\mathcal" => content,
            _ => command + content,
        };

    private static string Upright(string html) => html.Replace("<i>", "").Replace("</i>", "");

    [GeneratedRegex(@"E\+?(-?)0*")]
    private static partial Regex Exponent();

    /// <summary>
    /// A formula, or text up to the next dollar. Prices are none, as in "$5 to $10" and "cost ($) and profit ($)". Nor
    /// is anything with a character beyond ASCII, or one that is special to TeX outside mathematics.
    /// </summary>
    [GeneratedRegex(@"\$(?![ )\]/])((?:\\%|[ -~-[$#%&~]])+)(?<! )\$(?!\d)|.[^$]*", RegexOptions.Singleline)]
    private static partial Regex Piece();

    [GeneratedRegex(@"(?<=[_^]|\\(?:hat|tilde|bar)\b) *(\\[A-Za-z]+(?:\{[^{}]*\})?|[^{ ])")]
    private static partial Regex BareArgument();

    /// <summary>A command, with the space that parts it from a letter; a run of letters; or a sign to escape.</summary>
    [GeneratedRegex(@"\\[A-Za-z]+(?:\u00a0(?=[A-Za-z]))?|\\.|[A-Za-z]+|[<>]")]
    private static partial Regex Symbol();

    [GeneratedRegex(@"([_^]|\\[A-Za-z]+)?\{([^{}]*)\}")]
    private static partial Regex InnermostGroup();

    [GeneratedRegex("<su.>(.*?)</su.>")]
    private static partial Regex Script();
}
