using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// Makes an executed notebook fit to commit: a picture for each chart, and nothing that differs from run to run.
/// </summary>
internal static partial class Refresher
{
    public const int MostBytes = 1_500_000;

    public const string ChartDescription = "A picture of a chart. Run the cell for the live one.";

    // A drawing's picture has two pixels to each of the screen's, to keep its small lettering sharp.
    private const int DrawingScale = 2;

    /// <summary>
    /// What makes a notebook open as C# in both Jupyter and the Polyglot extension. With any other language name, VS
    /// Code changes the cells' language when the kernel is picked, and drops the Run All that asked for it.
    /// </summary>
    public static JsonNode Metadata =>
        JsonNode.Parse(
            """
            {
              "kernelspec": { "display_name": ".NET (C#)", "language": "C#", "name": ".net-csharp" },
              "language_info": { "name": "C#" },
              "polyglot_notebook": { "kernelInfo": { "defaultKernelName": "csharp", "items": [{ "aliases": [], "name": "csharp" }] } }
            }
            """
        )!;

    public static async Task<NotebookFile> StillAsync(NotebookFile executed, StillCamera camera)
    {
        NotebookFile still = executed.Clone();
        (still.Json["metadata"], still.Json["nbformat"], still.Json["nbformat_minor"]) = (Metadata, 4, 5);
        GiveIds(still);
        foreach (Cell cell in still.Cells)
        {
            cell.Source = cell.Source;
            cell.Json["metadata"] = CellMetadata(cell);
            foreach (JsonObject output in cell.Outputs.ToList())
            {
                await MakeStillAsync(output, camera);
            }
        }

        return still;
    }

    private static async Task MakeStillAsync(JsonObject output, StillCamera camera)
    {
        string html = Cell.HtmlOf(output) ?? "";
        if (ChartHtml.FigureIn(html) is { } figure)
        {
            output["data"] = Picture(await camera.ChartAsync(figure), ChartDescription);
        }
        else if (Widget.Is(html))
        {
            output["data"] = Picture(await camera.WidgetAsync(html), "A still picture. Run the cell to make it move.");
        }
        else if (ChartHtml.IsLibrary(html))
        {
            output.Parent!.AsArray().Remove(output);
        }
        else if (
            output["data"]?["image/svg+xml"] is { } drawing
            && SvgWidth().Match(Multiline.Text(drawing)) is { Success: true } size
        )
        {
            // JupyterLab shows no SVG in a notebook that it has not run itself.
            int width = int.Parse(size.Groups[1].Value, CultureInfo.InvariantCulture);
            output["data"] = Picture(
                await camera.DrawingAsync(Multiline.Text(drawing), width, DrawingScale),
                "A diagram."
            );
            output["metadata"] = new JsonObject { ["image/png"] = new JsonObject { ["width"] = width } };
        }
    }

    private static JsonObject Picture(byte[] png, string description) =>
        new() { ["image/png"] = Convert.ToBase64String(png), ["text/plain"] = Multiline.From(description) };

    private static void GiveIds(NotebookFile notebook)
    {
        var taken = new HashSet<string>();
        foreach (
            Cell cell in notebook
                .Cells.Where(cell => cell.Json["id"]?.ToString() is not { } id || !taken.Add(id))
                .ToList()
        )
        {
            cell.Json["id"] = Enumerable
                .Range(cell.Number, int.MaxValue - cell.Number)
                .Select(number => $"cell-{number}")
                .First(taken.Add);
        }
    }

    // Front ends leave timings and view state here; only the tags, a folded source and the language belong to the
    // course.
    private static JsonObject CellMetadata(Cell cell)
    {
        var metadata = new JsonObject();
        if ((cell.Json["metadata"] as JsonObject)?["tags"] is JsonArray { Count: > 0 } tags)
        {
            metadata["tags"] = tags.DeepClone();
        }

        if (cell.IsCollapsed || cell.HasTag(Cell.ClaimsTag))
        {
            metadata["jupyter"] = new JsonObject { ["source_hidden"] = true };
        }

        if (cell.IsCode)
        {
            metadata["dotnet_interactive"] = new JsonObject { ["language"] = cell.Language };
            metadata["polyglot_notebook"] = new JsonObject { ["kernelName"] = cell.Language };
        }

        return metadata;
    }

    [GeneratedRegex("""<svg[^>]*\swidth="([0-9]{1,4})(?:px)?["][^>]*\sviewBox=""")]
    private static partial Regex SvgWidth();
}
