using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>Text as a notebook file holds it: one string, or a list of lines that keep their line ends.</summary>
internal static partial class Multiline
{
    public static JsonArray From(string text) =>
        [.. Line().Matches(text.Replace("\r\n", "\n")).Select(line => line.Value)];

    public static string Text(JsonNode? node) =>
        node is JsonArray lines ? string.Concat(lines.Select(Text)) : node?.ToString() ?? "";

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Line();
}
