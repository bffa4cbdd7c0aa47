namespace ExpLqr.Cli;

/// <summary>The shell of every page that the tool writes, and its tables.</summary>
internal static class HtmlPage
{
    /// <param name="title">Plain text, for the tab and the first heading.</param>
    /// <param name="head">The page's own styles and metadata.</param>
    /// <param name="body">What follows the heading.</param>
    public static string Of(string title, string head, string body) =>
        $$"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <style>
              body { max-width: {{Theme.Screen.Width}}px; margin: 2em auto; padding: 0 1em }
              body { font: 16px/1.5 system-ui, sans-serif } p, h2 { overflow-wrap: anywhere }
              table { border-collapse: collapse; font-variant-numeric: tabular-nums } th, td { text-align: right }
            </style>
            {{head}}
            <title>{{HtmlViews.Of(title)}}</title>
            <h1>{{HtmlViews.Of(title)}}</h1>
            {{body}}
            </html>

            """;

    /// <summary>Every row, with each value shown as a notebook shows it. Text stays text.</summary>
    public static string Table(IEnumerable<string> headings, IEnumerable<IEnumerable<object?>> rows) =>
        $"<table>{Row("th", headings)}{string.Concat(rows.Select(row => Row("td", row)))}</table>";

    private static string Row(string tag, IEnumerable<object?> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{HtmlViews.Of(cell)}</{tag}>"))}</tr>";
}
