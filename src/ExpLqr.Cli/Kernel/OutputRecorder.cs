using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>Turns a kernel's events into the outputs of notebook cells, as a front end would.</summary>
internal sealed class OutputRecorder
{
    // A loop that prints for ever must not fill the memory, or the disk, before its time is up.
    private const int MostTextInCell = 200_000;
    private const int MostOutputsInCell = 1000;

    private readonly Dictionary<string, JsonObject> displays = [];
    private readonly StringBuilder pendingText = new();
    private string pendingStream = "stdout";
    private JsonArray outputs = [];
    private int executionCount;
    private int textLength;
    private bool clipped;

    public void Begin(Cell cell)
    {
        (textLength, clipped) = (0, false);
        outputs = cell.Reset(++executionCount);
    }

    public void Observe(KernelEvent happened)
    {
        switch (happened.Type)
        {
            case var _ when happened.Printed is var (stream, text):
                Print(stream, text);
                break;
            case "DisplayedValueUpdated" when displays.TryGetValue(happened.DisplayId ?? "", out JsonObject? earlier):
                earlier["data"] = Bundle(happened);
                break;
            case "DisplayedValueProduced" or "DisplayedValueUpdated" or "ReturnValueProduced":
                Show(happened, isResult: happened.Type == "ReturnValueProduced");
                break;
        }
    }

    public void End(CellFailure? failure)
    {
        Flush();
        if (clipped)
        {
            outputs.Add(Stream("stderr", "The rest of this cell's output was left out.\n"));
        }

        if (failure is not null)
        {
            outputs.Add(
                new JsonObject
                {
                    ["output_type"] = "error",
                    ["ename"] = failure.Kind.ToString(),
                    ["evalue"] = failure.Summary.FirstOrDefault() ?? "",
                    ["traceback"] = JsonSerializer.SerializeToNode(
                        failure.Message.ReplaceLineEndings("\n").Split('\n')
                    ),
                }
            );
        }
    }

    private void Print(string stream, string text)
    {
        if (stream != pendingStream)
        {
            Flush();
            pendingStream = stream;
        }

        int kept = outputs.Count < MostOutputsInCell ? Math.Min(text.Length, MostTextInCell - textLength) : 0;
        pendingText.Append(text, 0, kept);
        textLength += kept;
        clipped |= kept < text.Length;
    }

    private void Show(KernelEvent happened, bool isResult)
    {
        JsonObject data = Bundle(happened);
        if (data.Count == 0)
        {
            return;
        }

        bool isClaimNote = ClaimNote.In(Multiline.Text(data["text/html"])).Any();
        if (outputs.Count >= MostOutputsInCell && !isResult && !isClaimNote)
        {
            clipped = true;
            return;
        }

        Flush();
        string type = isResult ? "execute_result" : "display_data";
        var output = new JsonObject
        {
            ["output_type"] = type,
            ["data"] = data,
            ["metadata"] = new JsonObject(),
        };
        if (isResult)
        {
            output["execution_count"] = executionCount;
        }

        outputs.Add(output);
        if (happened.DisplayId is { } id)
        {
            displays[id] = output;
        }
    }

    // How a cell's text is cut into events depends on timing, so neighbours are joined.
    private void Flush()
    {
        if (pendingText.Length > 0)
        {
            outputs.Add(Stream(pendingStream, pendingText.ToString()));
            pendingText.Clear();
        }
    }

    private static JsonObject Stream(string name, string text) =>
        new()
        {
            ["output_type"] = "stream",
            ["name"] = name,
            ["text"] = Multiline.From(text),
        };

    private static JsonObject Bundle(KernelEvent happened)
    {
        var data = new JsonObject();
        foreach (var (mimeType, text) in happened.Values())
        {
            data[mimeType] = Multiline.From(text);
        }

        return data;
    }
}
