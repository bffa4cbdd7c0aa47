using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>Makes an executed notebook into the copy that Quarto reads.</summary>
internal static partial class NotebookPage
{
    // Quarto garbles every cell of a notebook whose language is called "C#".
    private const string Metadata = """
        { "kernelspec": { "display_name": "C#", "language": "csharp", "name": "csharp" }, "language_info": { "name": "csharp" } }
        """;

    public static NotebookFile Of(NotebookFile executed)
    {
        NotebookFile page = executed.Clone();
        page.Json["metadata"] = JsonNode.Parse(Metadata);
        foreach (Cell cell in page.Cells.Where(cell => cell.IsCode))
        {
            bool onlyDraws = cell.Source.StartsWith("// Drawing", StringComparison.Ordinal);
            if (onlyDraws || cell.IsCollapsed || cell.HasTag(Cell.ClaimsTag))
            {
                cell.Source = $"//| code-fold: true\n{cell.Source}";
            }

            foreach (JsonObject output in cell.Outputs.ToList())
            {
                Adapt(output);
            }
        }

        return page;
    }

    /// <summary>Markdown that stands for a piece of HTML, left as it is.</summary>
    public static string Verbatim(string html)
    {
        string fence = new('`', Backticks().Matches(html).Select(run => run.Length + 1).Append(3).Max());
        return $"{fence}{{=html}}\n<div class=\"explqr-output\">{html}</div>\n{fence}\n";
    }

    /// <summary>
    /// Quarto loads jQuery and RequireJS from outside for a page with an HTML output, so each becomes a Markdown one.
    /// </summary>
    private static void Adapt(JsonObject output)
    {
        if (Cell.HtmlOf(output) is not { } html)
        {
            return;
        }

        if (ChartHtml.IsLibrary(html))
        {
            output.Parent!.AsArray().Remove(output);
            return;
        }

        // The site's one copy of plotly.js draws every chart of the page.
        html = ChartHtml.FigureIn(html) is { } figure ? ChartHtml.WithoutScript(WithShortNumbers(figure)) : html;
        output["data"] = new JsonObject { ["text/markdown"] = Multiline.From(Verbatim(html)) };
    }

    /// <summary>Seven digits are more than a chart shows, even zoomed in, and halve the size of a page.</summary>
    private static string WithShortNumbers(string json) =>
        TextOrLongNumber()
            .Replace(json, match =>
                match.Groups["number"].Success
                    ? double.Parse(match.Value, CultureInfo.InvariantCulture)
                        .ToString("G7", CultureInfo.InvariantCulture)
                    : match.Value
            );

    [GeneratedRegex(
        """
            "(?:\\.|[^"\\])*"|(?<number>[0-9]+\.[0-9]{8,}(?:[eE][-+]?[0-9]+)?)
            """
    )]
    private static partial Regex TextOrLongNumber();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
