using System.Text.RegularExpressions;
using ExpLqr.Notebooks;
using Microsoft.Data.Analysis;

namespace ExpLqr.Cli;

/// <summary>One HTML page with every figure, which needs no network and no other file.</summary>
internal static partial class FigurePage
{
    private const string Signature = """<meta name="generator" content="explqr figures">""";

    public static bool IsOurs(string html) => html.Split('\n', 6, StringSplitOptions.TrimEntries).Contains(Signature);

    /// <summary>
    /// The page. Figures of <paramref name="earlierPage"/> that were not made again stay on it, marked as earlier ones.
    /// </summary>
    public static string Of(StudyRuns runs, StudyFigure[] figures, IEnumerable<string> files, string earlierPage)
    {
        string[] kept =
        [
            .. EarlierSection()
                .Matches(earlierPage)
                .Where(section => figures.All(figure => figure.Name != section.Groups["name"].Value))
                .Select(section =>
                    $"""<section id="{section.Groups["name"]}" class="earlier">{section.Groups["body"]}</section>"""
                ),
        ];

        // Each figure names its own plant, and the page only one that all of them share.
        bool isOnePlant =
            figures.All(figure => figure.Chart is null || figure.Plant is not null)
            && kept.All(section =>
                !section.Contains("<details>", StringComparison.Ordinal)
                || section.Contains(Describe(runs.Problem), StringComparison.Ordinal)
            );
        string title = HtmlViews.Of(
            isOnePlant && runs.Problem.Name.Length > 0 ? $"EXP-LQR on {runs.Problem.Name}" : "EXP-LQR"
        );
        return $$"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            {{Signature}}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{{title}}</title>
            <style>
              body { max-width: {{Theme.Screen.Width}}px; margin: 2em auto; padding: 0 1em }
              body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff }
              section { margin: 3em 0 } h2 { font-size: 1.15em } figure { margin: 0 }
              figure > svg { display: block; width: 480px; max-width: 100%; height: auto; margin: auto }
              figcaption { margin: 0.6em 0; font: 17px/1.4 {{Theme.Print.FontFamily}} } sub, sup { line-height: 0 }
              details, .files { font-size: 14px; color: #444 } details { overflow-x: auto } summary { cursor: pointer }
              table { border-collapse: collapse; margin: 1em 0 } th, td { padding: 0.1em 0.6em; text-align: right; white-space: nowrap }
              .earlier h2::after { content: " · from an earlier run"; font-weight: normal; font-size: 14px }
            </style>
            <h1>{{title}}</h1>
            <p>Every curve comes from a live run. Gains mean <i>u</i> = +<i>Kx</i>, and a query is one experiment from each basis vector.
            <a href="manifest.json">manifest.json</a> holds the problem, the parameters and how each run ended.</p>
            {{string.Join('\n', figures.Select(figure => Section(runs, figure, files)).Concat(kept))}}
            {{ChartHtml.Library()}}
            </html>

            """;
    }

    private static string Section(StudyRuns runs, StudyFigure figure, IEnumerable<string> files)
    {
        IEnumerable<string> links = files
            .Where(file => Path.GetFileNameWithoutExtension(file) == figure.Name)
            .Select(file => $"""<a href="{file}">{file}</a>""");
        return $"""
            <section id="{figure.Name}">
            <h2>{HtmlViews.Of(figure.Title)}</h2>
            <figure>
            {figure.Diagram?.Svg ?? ChartHtml.Of(figure.Chart!.ToFigure(Theme.Screen).ToJson(Theme.Screen))}
            <figcaption>{Notation.ToHtml(figure.Caption)}{HtmlViews.Of(figure.PlantSentence)}</figcaption>
            </figure>
            {(figure.Chart is null ? "" : Details(runs, figure))}
            <p class="files">{string.Join(" · ", links)}</p>
            </section>
            """;
    }

    private static string Details(StudyRuns runs, StudyFigure figure)
    {
        string[] notes =
        [
            figure.Plant is not null && runs.Settings.Tuning.CalibrationQueries is long queries
                ? $"The tuning was calibrated from {Numbers.Count(queries)} measured costs, which are not counted on the axis."
                : "",
            .. figure.Notes,
        ];
        return $"""
            <details><summary>Details of the runs</summary>
            {(figure.Plant is null ? "" : Describe(figure.Plant))}
            {string.Join('\n', notes.Where(note => note.Length > 0).Select(note => $"<p>{HtmlViews.Of(note)}</p>"))}
            {EveryRow(figure.Endings!)}
            </details>
            """;
    }

    private static string Describe(LqrProblem problem) =>
        "<p>"
        + HtmlViews.Of(
            $"{(problem.Name.Length > 0 ? problem.Name : "The plant")} has n = {problem.Plant.States} and m = {problem.Plant.Inputs}, "
                + $"and is {problem.Time}. J(K*) = {Numbers.Short(problem.OptimalCost)}."
        )
        + "</p>";

    /// <summary>A notebook's view of a table would leave out the middle of a long one.</summary>
    private static string EveryRow(DataFrame table)
    {
        return $"<table>{Row("th", table.Columns.Select(column => column.Name))}{string.Concat(table.Rows.Select(row => Row("td", row)))}</table>";

        static string Row(string tag, IEnumerable<object?> cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{HtmlViews.Of(cell is double number ? Numbers.Short(number, 3) : cell)}</{tag}>"))}</tr>";
    }

    [GeneratedRegex("""<section id="(?<name>[a-z-]+)"[^>]*>(?<body>.*?)</section>""", RegexOptions.Singleline)]
    private static partial Regex EarlierSection();
}
