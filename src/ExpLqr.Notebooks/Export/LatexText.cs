using System.Text.RegularExpressions;
using static ExpLqr.Notebooks.Notation;

namespace ExpLqr.Notebooks;

/// <summary>Plain text as LaTeX source that prints it, and runs none of it.</summary>
internal static partial class LatexText
{
    /// <summary>Any other character is left to the document's own encoding.</summary>
    private static readonly Dictionary<char, string> Symbols = Notation
        .Symbols.Split(' ')
        .Select(entry => (entry[0], $@"\{entry[1..]}"))
        .Concat([('−', "-"), ('<', "<"), ('>', ">"), ('|', "|"), ('′', "'")])
        .ToDictionary();

    /// <summary>A label in <see cref="Notation"/>, whose formulas are typeset.</summary>
    public static string Label(string label) => Translate(label, Of, formula => $"${formula}$");

    public static string Of(string text) =>
        Piece()
            .Replace(text, piece => piece.Value[0] switch
                {
                    char first when Raised.Contains(first) => $"$^{{{Transcribe(piece.Value, Raised, Plain)}}}$",
                    char first when Lowered.Contains(first) => $"$_{{{Transcribe(piece.Value, Lowered, Plain)}}}$",
                    char first when Symbols.TryGetValue(first, out string? symbol) => $"${symbol}$",

                    '\\' => @"\textbackslash{}",
                    '^' => @"\textasciicircum{}",
                    '~' => @"\textasciitilde{}",
                    '\u00a0' => "~",
                    char first when char.IsControl(first) => " ",
                    '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{piece.Value}",
                    _ => piece.Value,
                });

    [GeneratedRegex($"[{Raised}]+|[{Lowered}]+|.", RegexOptions.Singleline)]
    private static partial Regex Piece();
}
