using System.Net;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// The note that lists a cell's false claims, as an editor shows it and as <c>explqr notebooks</c> reads it back.
/// </summary>
internal static partial class ClaimNote
{
    private const string Start = "<div data-explqr-claims ";

    /// <summary>
    /// Shows a false claim under the running cell, and says whether it could. Outside a kernel it cannot.
    /// </summary>
    public static Func<string, bool> TryShow { get; set; } = _ => false;

    public static string ToHtml(IEnumerable<string> claims) =>
        $"""{Start}style="border-left:4px solid {Theme.Screen.Colour(Hue.Grey)};padding:4px 10px;opacity:0.8">"""
        + "The text describes the numbers that the notebook came with. With yours, this part of it no longer holds:"
        + $"""<ul style="margin:4px 0">{string.Concat(claims.Select(claim => $"<li>{WebUtility.HtmlEncode(claim)}</li>"))}</ul></div>""";

    /// <summary>The false claims that a cell's output lists. None, if it is not such a note.</summary>
    public static IEnumerable<string> In(string html) =>
        html.StartsWith(Start, StringComparison.Ordinal)
            ? Item().Matches(html).Select(item => WebUtility.HtmlDecode(item.Groups[1].Value))
            : [];

    [GeneratedRegex("<li>([^<]*)</li>")]
    private static partial Regex Item();
}
