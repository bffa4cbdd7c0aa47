using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>The sockets on which an editor sends messages, and is answered.</summary>
internal enum JupyterChannel
{
    Shell,
    Control,
    Stdin,
}

/// <summary>A message from an editor, as the Jupyter messaging specification describes it.</summary>
/// <param name="Channel">Where it came in, and where its answer goes.</param>
/// <param name="Identities">The route by which an answer gets back to the sender.</param>
/// <param name="Header">Every answer carries it as its parent.</param>
/// <param name="Metadata">For a cell, its metadata.</param>
/// <param name="Content">What is asked.</param>
internal sealed record JupyterMessage(
    JupyterChannel Channel,
    List<byte[]> Identities,
    JsonObject Header,
    JsonObject Metadata,
    JsonObject Content
)
{
    public string Type { get; } = $"{Header["msg_type"]}";

    public string Code => (string?)Content["code"] ?? "";

    /// <summary>The name of the .NET Interactive kernel that a cell is written for.</summary>
    public string Language =>
        (string?)Metadata["polyglot_notebook"]?["kernelName"]
        ?? (string?)Metadata["dotnet_interactive"]?["language"]
        ?? "csharp";

    public bool Flag(string name, bool ifMissing) => (bool?)Content[name] ?? ifMissing;
}
