namespace ExpLqr.Notebooks;

/// <summary>The note that lists a cell's false claims.</summary>
internal sealed class ClaimNote(IEnumerable<string> claims) : IHtmlView
{
    /// <summary>Beside its HTML, the note's output holds <see cref="ToLines"/> under this type, for the tool.</summary>
    public const string MimeType = "text/vnd.explqr.false-claims";

    /// <summary>
    /// Shows a false claim under the running cell, and says whether it could. Outside a kernel it cannot.
    /// </summary>
    public static Func<string, bool> TryShow { get; set; } = _ => false;

    /// <summary>The claims, each on a line that ends in a newline.</summary>
    public string ToLines() => string.Concat(claims.Select(claim => claim.ReplaceLineEndings(" ") + "\n"));

    public string ToHtml() =>
        $"""
            <div style="border-left:4px solid {Theme.Screen.Colour(Hue.Grey)};padding:4px 10px;opacity:0.8">
            The text describes the notebook as it came. Your run differs here, which costs no marks:
            <ul style="margin:4px 0">{string.Concat(claims.Select(claim => $"<li>{HtmlViews.Of(claim)}</li>"))}</ul>
            </div>
            """;
}
