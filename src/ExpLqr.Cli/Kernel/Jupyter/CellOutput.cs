using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>Turns the events of one run of a cell into Jupyter's output messages.</summary>
internal sealed class CellOutput : IDisposable
{
    /// <summary>
    /// Printed text is gathered for this long. A Jupyter server stops passing output on at 1000 messages a second.
    /// </summary>
    private static readonly TimeSpan FlushInterval = TimeSpan.FromMilliseconds(100);

    private readonly JupyterSockets sockets;
    private readonly JupyterMessage request;
    private readonly int executionCount;
    private readonly bool isSilent;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private readonly StringBuilder pendingText = new();
    private string pendingStream = "stdout";

    public CellOutput(JupyterSockets sockets, JupyterMessage request, int executionCount, bool isSilent)
    {
        (this.sockets, this.request, this.executionCount, this.isSilent) = (sockets, request, executionCount, isSilent);
        timer = new(_ => Flush(), null, FlushInterval, FlushInterval);
    }

    public void Show(KernelEvent happened)
    {
        if (happened.Printed is var (stream, text))
        {
            Print(stream, text);
            return;
        }

        switch (happened.Type)
        {
            case "DisplayedValueProduced":
                Display("display_data", happened, []);
                break;
            case "DisplayedValueUpdated":
                Display("update_display_data", happened, []);
                break;
            case "ReturnValueProduced":
                Display("execute_result", happened, new() { ["execution_count"] = executionCount });
                break;
        }
    }

    /// <summary>Sends a message after the text that was printed before it.</summary>
    public void Publish(string type, JsonObject content)
    {
        lock (gate)
        {
            Flush();
            Send(type, content);
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            if (pendingText.Length > 0)
            {
                Send("stream", new() { ["name"] = pendingStream, ["text"] = pendingText.ToString() });
                pendingText.Clear();
            }
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        Flush();
    }

    /// <summary>Jupyter wants JSON as a value, where the kernel gives its text.</summary>
    private static JsonNode? Data(string mimeType, string text)
    {
        try
        {
            return
                mimeType.EndsWith("/json", StringComparison.Ordinal)
                || mimeType.EndsWith("+json", StringComparison.Ordinal)
                ? JsonNode.Parse(text)
                : text;
        }
        catch (JsonException)
        {
            return text;
        }
    }

    private void Print(string stream, string text)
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

    private void Display(string type, KernelEvent happened, JsonObject content)
    {
        var data = new JsonObject();
        foreach (var (mimeType, text) in happened.Values())
        {
            data[mimeType] = Data(mimeType, text);
        }

        if (data.Count > 0)
        {
            (content["data"], content["metadata"]) = (data, new JsonObject());
            content["transient"] = happened.DisplayId is { } id ? new JsonObject { ["display_id"] = id } : [];
            Publish(type, content);
        }
    }

    private void Send(string type, JsonObject content)
    {
        if (!isSilent)
        {
            sockets.Publish(request, type, content);
        }
    }
}
