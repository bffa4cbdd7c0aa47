using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>
/// Turns the events of one run of a cell into its outputs, and hands them on in order, one at a time.
/// </summary>
internal sealed class OutputTranslator : IDisposable
{
    /// <summary>The agent sends a question as a display of this type.</summary>
    private const string QuestionMimeType = "application/vnd.explqr.question+json";

    /// <summary>And its account of why a C# cell failed as one of this type.</summary>
    private const string FailureMimeType = "application/vnd.explqr.failure+json";

    /// <summary>
    /// Printed text is gathered for this long. A Jupyter server stops passing output on at 1000 messages a second.
    /// </summary>
    private const int FlushMilliseconds = 100;

    private readonly int executionCount;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private readonly StringBuilder pendingText = new();
    private string pendingStream = "";
    private Action<CellOutput>? show;

    public OutputTranslator(int executionCount, Action<CellOutput> show)
    {
        (this.executionCount, this.show) = (executionCount, show);
        timer = new(_ => Flush(), null, FlushMilliseconds, FlushMilliseconds);
    }

    /// <summary>The agent's account of the failure, which is plainer than the kernel's.</summary>
    public CellFailure? Explained { get; private set; }

    public void Translate(KernelEvent happened)
    {
        lock (gate)
        {
            if (Printed(happened) is var (stream, text))
            {
                Print(stream, text);
            }
            else if (happened.Values().FirstOrDefault() is (FailureMimeType, string json))
            {
                Explained = JsonSerializer.Deserialize<CellFailure>(json);
            }
            else if (Displayed(happened) is { } output)
            {
                Flush();
                show?.Invoke(output);
            }
        }
    }

    public void Print(string stream, string text)
    {
        lock (gate)
        {
            if (stream != pendingStream)
            {
                Flush();
                pendingStream = stream;
            }

            pendingText.Append(text);
        }
    }

    /// <summary>Hands on the last text, and nothing after it, though a cell that was abandoned may go on.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            timer.Dispose();
            Flush();
            show = null;
        }
    }

    private static (string Stream, string Text)? Printed(KernelEvent happened) =>
        happened.Type switch
        {
            "StandardOutputValueProduced" => ("stdout", happened.Values().FirstOrDefault().Text),
            "StandardErrorValueProduced" => ("stderr", happened.Values().FirstOrDefault().Text),
            "ErrorProduced" => ("stderr", $"{happened.Body["message"]}\n"),

            // Beside an error, the compiler's warnings would only distract.
            "DiagnosticsProduced" when !happened.ErrorCodes.Any() => ("stderr", happened.Warnings),
            _ => null,
        };

    /// <summary>Jupyter wants JSON as a value, where the kernel gives its text.</summary>
    private static JsonNode? Data(string mimeType, string text)
    {
        try
        {
            return mimeType.Split('/', '+') is [.., "json"] ? JsonNode.Parse(text) : text;
        }
        catch (JsonException)
        {
            return text;
        }
    }

    private CellOutput? Displayed(KernelEvent happened)
    {
        string? type = happened.Type switch
        {
            "DisplayedValueProduced" => CellOutput.Display,
            "DisplayedValueUpdated" => CellOutput.Update,
            "ReturnValueProduced" => CellOutput.Result,
            _ => null,
        };
        var data = new JsonObject();
        foreach (var (mimeType, text) in happened.Values())
        {
            data[mimeType] = Data(mimeType, text);
        }

        if (type is null || data.Count == 0)
        {
            return null;
        }

        var content = new JsonObject
        {
            ["data"] = data,
            ["metadata"] = new JsonObject(),
            ["transient"] = (string?)happened.Body["valueId"] is { } id ? new JsonObject { ["display_id"] = id } : [],
        };
        if (type == CellOutput.Result)
        {
            content["execution_count"] = executionCount;
        }

        return data[QuestionMimeType] is JsonObject question ? new(CellOutput.Question, question) : new(type, content);
    }

    private void Flush()
    {
        lock (gate)
        {
            if (pendingText.Length > 0)
            {
                show?.Invoke(new(CellOutput.Stream, new() { ["name"] = pendingStream, ["text"] = $"{pendingText}" }));
                pendingText.Clear();
            }
        }
    }
}
