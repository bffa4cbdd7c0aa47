namespace ExpLqr.Notebooks;

/// <summary>
/// Charts as HTML that needs no network. A page holds any number of <see cref="Of"/> and, in any order,
/// <see cref="Library"/> or a <see cref="LibraryFile"/> beside it. No element has an id, so the same chart is always
/// the same text.
/// </summary>
internal static class ChartHtml
{
    /// <summary>Where chart.js looks for <see cref="LibraryScript"/>, from the notebook's folder.</summary>
    public const string LibraryFile = $"{LibraryFolder}/plotly.js";

    public const string LibraryFolder = ".explqr";

    private const string LibraryStart = "<script data-explqr-plotly>";
    private const string FigureStart = """<script type="application/json" data-explqr-figure>""";
    private const string End = "</script>";

    private static readonly string DrawScript = Embedded.Text("web/chart.js");

    /// <summary>
    /// The plotly.js that Plotly.NET embeds, and then the script that draws charts. Its loader is shown a `module` of
    /// our own and no `define`, since Jupyter's and VS Code's module loaders would otherwise swallow it.
    /// </summary>
    public static string LibraryScript() =>
        $$"""
            (function () {
              if (window.explqrPlotly) return;
              window.PlotlyConfig = window.PlotlyConfig || { MathJaxConfig: 'local' };
              var module = { exports: {} }, exports = module.exports, define;
            {{Embedded.Text(".min.js", typeof(Plotly.NET.GenericChart).Assembly)}}
              ;window.explqrPlotly = module.exports;
            })();
            {{DrawScript}}
            """;

    public static string Library() => $"{LibraryStart}\n{LibraryScript()}{End}";

    public static string Of(string figureJson) => $"{WithoutScript(figureJson)}\n<script>{DrawScript}{End}";

    /// <summary>A chart for a page that loads <see cref="LibraryScript"/> after all of its charts.</summary>
    public static string WithoutScript(string figureJson) =>
        $"""<div class="explqr-chart" style="position:relative;width:100%;max-width:{Theme.Screen.Width}px">"""
        + "<div>If no chart appears here, run the notebook.</div>\n"
        + $"{FigureStart}{figureJson.Replace("<", "\\u003c")}{End}</div>";

    public static bool IsLibrary(string html) => html.Contains(LibraryStart);

    /// <summary>The figure's JSON if this is a chart, or else null.</summary>
    public static string? FigureIn(string html) =>
        html.Split(FigureStart, 2) is [_, var rest] && rest.Split(End, 2) is [var json, _] ? json : null;
}
