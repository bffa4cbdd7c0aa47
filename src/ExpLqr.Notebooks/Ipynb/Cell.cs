using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Notebooks;

/// <summary>A view of one cell of a <see cref="NotebookFile"/>. Two views of the same cell are equal.</summary>
internal sealed record Cell(JsonObject Json)
{
    public bool IsCode => Json["cell_type"]?.ToString() == "code";

    public bool IsRunnable => IsCode && !string.IsNullOrWhiteSpace(Source);

    public string Source
    {
        get => Multiline.Text(Json["source"]);
        set => Json["source"] = Multiline.From(value);
    }

    public string Language => (Metadata("polyglot_notebook") as JsonObject)?["kernelName"]?.ToString() ?? "csharp";

    /// <summary>The cell's place among all the cells, counted from 1.</summary>
    public int Number => Json.GetElementIndex() + 1;

    /// <summary>Whether an editor opens the cell with its source folded away.</summary>
    public bool IsCollapsed =>
        (Metadata("jupyter") as JsonObject)?["source_hidden"]?.GetValueKind() == JsonValueKind.True;

    public IEnumerable<string> Tags => (Metadata("tags") as JsonArray ?? []).Select(Multiline.Text);

    public bool HasRun => Json["execution_count"] is not null;

    public IEnumerable<JsonObject> Outputs => (Json["outputs"] as JsonArray ?? []).OfType<JsonObject>();

    public static Cell Code(string source) =>
        new(new JsonObject { ["cell_type"] = "code", ["metadata"] = new JsonObject() }) { Source = source };

    /// <summary>One form of an output. It is empty if the output has no such form.</summary>
    public static string TextOf(JsonObject output, string mimeType) => Multiline.Text(output["data"]?[mimeType]);

    public static string HtmlOf(JsonObject output) => TextOf(output, "text/html");

    public bool HasTag(string tag) => Tags.Contains(tag);

    /// <summary>Empties the outputs, and returns the list for new ones.</summary>
    public JsonArray Reset(int? executionCount)
    {
        Json["execution_count"] = executionCount;
        return (Json["outputs"] = new JsonArray()).AsArray();
    }

    /// <summary>Drops the megabytes of plotly.js that the set-up cell shows.</summary>
    public void RemoveChartLibrary() =>
        (Json["outputs"] as JsonArray)?.RemoveAll(output =>
            output is JsonObject each && ChartHtml.IsLibrary(HtmlOf(each))
        );

    private JsonNode? Metadata(string name) => (Json["metadata"] as JsonObject)?[name];
}
