using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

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
              "polyglot_notebook": {
                "kernelInfo": { "defaultKernelName": "csharp", "items": [{ "aliases": [], "name": "csharp" }] }
              }
            }
            """
        )!;

    /// <summary>Replaces a notebook's file by the executed notebook, which this changes, or says why not.</summary>
    /// <param name="path">The file.</param>
    /// <param name="written">When the file had last been written before the run.</param>
    /// <param name="notebook">The notebook, with the outputs of the run.</param>
    /// <param name="camera">Takes the pictures.</param>
    public static async Task<bool> RefreshAsync(
        string path,
        DateTime written,
        NotebookFile notebook,
        ChartRenderer camera
    )
    {
        (notebook.Json["metadata"], notebook.Json["nbformat"], notebook.Json["nbformat_minor"]) = (Metadata, 4, 5);
        GiveIds(notebook);
        foreach (Cell cell in notebook.Cells)
        {
            // An editor may have saved the source as one string, and this splits it into lines.
            cell.Source = cell.Source;
            cell.Json["metadata"] = CellMetadata(cell);
            cell.RemoveChartLibrary();
            foreach (JsonObject output in cell.Outputs)
            {
                await MakeStillAsync(output, camera);
            }
        }

        byte[] content = notebook.ToBytes();
        if (content.Length > MostBytes)
        {
            return Decline($"it would take {content.Length:N0} bytes, and the limit is {MostBytes:N0}");
        }

        if (File.GetLastWriteTimeUtc(path) != written)
        {
            return Decline("it was edited while it ran");
        }

        AtomicFile.Write(path, content);
        Console.WriteLine($"  refreshed, {content.Length / 1000} kB");
        return true;

        bool Decline(string reason)
        {
            Console.Error.WriteLine($"  {Paths.Shown(path)} was not refreshed: {reason}.");
            return false;
        }
    }

    private static async Task MakeStillAsync(JsonObject output, ChartRenderer camera)
    {
        string html = Cell.HtmlOf(output);
        string svg = Cell.TextOf(output, "image/svg+xml");
        if (ChartHtml.FigureIn(html) is { } figure)
        {
            output["data"] = Picture(await camera.PngAsync(figure), ChartDescription);
        }
        else if (Widget.Is(html))
        {
            byte[] png = await WidgetPicture.TakeAsync(camera.Host, html);
            output["data"] = Picture(png, "A still picture. Run the cell to make it move.");
        }
        else if (int.TryParse(SvgWidth().Match(svg).Groups[1].Value, out int width))
        {
            // JupyterLab shows no SVG in a notebook that it has not run itself.
            output["data"] = Picture(await camera.PngAsync(svg, width, DrawingScale), "A diagram.");
            output["metadata"] = new JsonObject { ["image/png"] = new JsonObject { ["width"] = width } };
        }
    }

    private static JsonObject Picture(byte[] png, string description) =>
        new() { ["image/png"] = Convert.ToBase64String(png), ["text/plain"] = Multiline.From(description) };

    private static void GiveIds(NotebookFile notebook)
    {
        var taken = new HashSet<string>();
        var withoutOwnId = notebook.Cells.Where(cell => cell.Json["id"] is not { } id || !taken.Add($"{id}")).ToList();
        foreach (Cell cell in withoutOwnId)
        {
            cell.Json["id"] = Enumerable
                .InfiniteSequence(cell.Number, 1)
                .Select(number => $"cell-{number}")
                .First(taken.Add);
        }
    }

    // Front ends leave timings and view state here; only the tags, a folded source and the language belong to the
    // course.
    private static JsonObject CellMetadata(Cell cell)
    {
        var metadata = new JsonObject();
        if (cell.Tags.Any())
        {
            metadata["tags"] = new JsonArray([.. cell.Tags]);
        }

        if (cell.IsCollapsed)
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
