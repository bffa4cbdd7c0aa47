using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>Plain text as LaTeX source that prints it, and runs none of it.</summary>
internal static partial class LatexText
{
    private const string Plain = "0123456789-+ikt";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁱᵏᵗ";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₋₊ᵢₖₜ";

    private static readonly Dictionary<char, string> Specials = new()
    {
        ['\\'] = @"\textbackslash{}",
        ['^'] = @"\textasciicircum{}",
        ['~'] = @"\textasciitilde{}",
        ['\u00a0'] = "~",
    };

    /// <summary>
    /// What pdfLaTeX knows only as mathematics. Any other character is left to the document's own encoding.
    /// </summary>
    private static readonly Dictionary<char, string> Symbols = (
        @"αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi "
        + @"ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ‖| ≤le ≥ge ≠ne ≈approx ∞infty ×times ·cdot ±pm ∇nabla ∂partial √surd "
        + @"→to ←leftarrow ⋆star ∈in ∝propto ⊤top"
    )
        .Split(' ')
        .Select(entry => (entry[0], $@"\{entry[1..]}"))
        .Concat([('−', "-"), ('<', "<"), ('>', ">"), ('|', "|"), ('′', "'")])
        .ToDictionary();

    public static string Of(string text) =>
        Piece()
            .Replace(text, piece => piece.Value[0] switch
                {
                    char first when Raised.Contains(first) => $"$^{{{Script(piece.Value, Raised)}}}$",
                    char first when Lowered.Contains(first) => $"$_{{{Script(piece.Value, Lowered)}}}$",
                    char first when Symbols.TryGetValue(first, out string? symbol) => $"${symbol}$",
                    char first when Specials.TryGetValue(first, out string? special) => special,
                    char first when char.IsControl(first) => " ",
                    '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{piece.Value}",
                    _ => piece.Value,
                });

    private static string Script(string letters, string alphabet) =>
        string.Concat(letters.Select(letter => Plain[alphabet.IndexOf(letter)]));

    [GeneratedRegex($"[{Raised}]+|[{Lowered}]+|.", RegexOptions.Singleline)]
    private static partial Regex Piece();
}
