using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>Writes the outputs of one run of a cell into its notebook, as an editor would.</summary>
/// <param name="outputs">The cell's list.</param>
/// <param name="displays">The notebook's outputs that this cell or a later one may replace, by their ids.</param>
internal sealed class OutputRecorder(JsonArray outputs, Dictionary<string, JsonObject> displays)
{
    // A loop that prints for ever must not fill the memory, or the disk, before its time is up.
    private const int MostText = 200_000;
    private const int MostOutputs = 1000;

    private int textLeft = MostText;
    private bool isClipped;

    public void Record(CellOutput output)
    {
        if (output.Type == CellOutput.Stream)
        {
            Print($"{output.Content["name"]}", $"{output.Content["text"]}");
        }
        else
        {
            Display(output.Type, output.Content);
        }
    }

    public void End(CellFailure? failure)
    {
        if (isClipped)
        {
            AddText("stderr", "The rest of this cell's output was left out.\n");
        }

        foreach (JsonNode? printed in outputs.Where(output => output?["text"] is not null))
        {
            printed!["text"] = Multiline.From($"{printed["text"]}");
        }

        if (failure is not null)
        {
            Add("error", failure.ToJson());
        }
    }

    private void Print(string stream, string text)
    {
        string kept = outputs.Count < MostOutputs ? text[..Math.Min(text.Length, textLeft)] : "";
        textLeft -= kept.Length;
        isClipped |= kept != text;
        if (kept.Length > 0)
        {
            AddText(stream, kept);
        }
    }

    private void Display(string type, JsonObject content)
    {
        var data = new JsonObject();
        foreach (var (mimeType, value) in content["data"]!.AsObject())
        {
            data[mimeType] = Multiline.From($"{value}");
        }

        string id = $"{content["transient"]?["display_id"]}";
        if (type == CellOutput.Update)
        {
            displays.GetValueOrDefault(id)?["data"] = data;
        }
        else if (outputs.Count < MostOutputs || type == CellOutput.Result || data.ContainsKey(ClaimNote.MimeType))
        {
            content.Remove("transient");
            content["data"] = data;
            Add(type, displays[id] = content);
        }
        else
        {
            isClipped = true;
        }
    }

    // How a cell's text is cut into outputs depends on timing, so neighbours are joined.
    private void AddText(string stream, string text)
    {
        if (outputs is [.., { } last] && (string?)last["name"] == stream)
        {
            last["text"] = $"{last["text"]}{text}";
        }
        else
        {
            Add(CellOutput.Stream, new() { ["name"] = stream, ["text"] = text });
        }
    }

    private void Add(string type, JsonObject content)
    {
        content["output_type"] = type;
        outputs.Add(content);
    }
}
