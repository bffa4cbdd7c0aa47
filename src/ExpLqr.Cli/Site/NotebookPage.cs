using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ExpLqr.Cli;

/// <summary>Makes an executed notebook into the page that Quarto reads.</summary>
internal static partial class NotebookPage
{
    // Quarto garbles every cell of a notebook whose language is called "C#".
    private const string Metadata = """
        {
          "kernelspec": { "display_name": "C#", "language": "csharp", "name": "csharp" },
          "language_info": { "name": "csharp" }
        }
        """;

    public static void Adapt(NotebookFile page)
    {
        page.Json["metadata"] = JsonNode.Parse(Metadata);
        foreach (Cell cell in page.Cells.Where(cell => cell.IsCode))
        {
            if (cell.IsCollapsed)
            {
                cell.Source = $"//| code-fold: true\n{cell.Source}";
            }

            // The site's one copy of plotly.js draws every chart of the page.
            cell.RemoveChartLibrary();

            // Quarto loads jQuery and RequireJS from outside for a page with an HTML output, but not for Markdown.
            foreach (JsonObject output in cell.Outputs)
            {
                if (Cell.HtmlOf(output) is not "" and var html)
                {
                    html = ChartHtml.FigureIn(html) is { } figure
                        ? ChartHtml.WithoutScript(WithShortNumbers(figure))
                        : html;
                    output["data"] = new JsonObject { ["text/markdown"] = Multiline.From(Verbatim(html)) };
                }
            }
        }
    }

    /// <summary>Markdown that stands for a piece of HTML, left as it is.</summary>
    public static string Verbatim(string html)
    {
        string fence = "```";
        while (html.Contains(fence))
        {
            fence += '`';
        }

        return $"{fence}{{=html}}\n<div class=\"explqr-output\">{html}</div>\n{fence}\n";
    }

    /// <summary>Seven digits are more than a chart shows, even zoomed in, and halve the size of a page.</summary>
    private static string WithShortNumbers(string json) =>
        TextOrLongNumber()
            .Replace(json, match => double.TryParse(match.Value, out double number) ? $"{number:G7}" : match.Value);

    // A text is matched whole, so that no number inside it is.
    [GeneratedRegex(@"""(?:\\.|[^""\\])*""|[0-9]+\.[0-9]{8,}(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex TextOrLongNumber();
}
