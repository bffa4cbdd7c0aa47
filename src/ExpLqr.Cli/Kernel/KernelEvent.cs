using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>Something that the kernel reports while it handles a command.</summary>
/// <param name="Token">
/// The command's. The kernel splits a cell into parts, whose tokens are the cell's with a dot and a number added.
/// </param>
/// <param name="Type">The name of .NET Interactive's event.</param>
/// <param name="Body">The event's fields.</param>
internal sealed record KernelEvent(string Token, string Type, JsonNode Body)
{
    public bool EndsCommand => Type is "CommandSucceeded" or "CommandFailed";

    /// <summary>What went wrong, if this event ends its command in failure.</summary>
    public CellFailure? Failure =>
        Type == "CommandFailed" ? new(FailureKind.Error, $"{Body["message"]}".TrimEnd()) : null;

    /// <summary>The compiler's errors, such as CS0103.</summary>
    public IEnumerable<string> ErrorCodes =>
        from diagnostic in Items("diagnostics")
        where (string?)diagnostic["severity"] == "error"
        select $"{diagnostic["code"]}";

    /// <summary>
    /// The compiler's warnings, each on a line, but for those of a C# cell, which the agent prints. CS1701 and CS1702
    /// say that a library was built for an earlier .NET, as MathNet is, and ask for a policy that only the .NET
    /// Framework had. The SDK turns both off in every project. The kernel forgets to, and has no option for it.
    /// </summary>
    public string Warnings =>
        string.Concat(
            from value in Values("formattedDiagnostics")
            where value.Text.Contains("warning ") && !value.Text.Contains("warning CS170")
            select value.Text + "\n"
        );

    /// <summary>
    /// Reads a line of the kernel's output. Null for its greeting, and for what a cell writes past the console.
    /// </summary>
    public static KernelEvent? Parse(string line)
    {
        try
        {
            // Work that a cell has left running prints here between cells, and may have left a line unfinished.
            int start = line.IndexOf("{\"event\":", StringComparison.Ordinal);
            return start >= 0 && JsonNode.Parse(line[start..]) is { } envelope && envelope["event"] is { } body
                ? new($"{envelope["command"]?["token"]}", $"{envelope["eventType"]}", body)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The members of a field that holds a list.</summary>
    public IEnumerable<JsonObject> Items(string field) => (Body[field] as JsonArray ?? []).OfType<JsonObject>();

    /// <summary>The forms in which something is to be shown.</summary>
    public IEnumerable<(string MimeType, string Text)> Values(string field = "formattedValues") =>
        from value in Items(field)
        where (bool?)value["suppressDisplay"] != true
        select ($"{value["mimeType"]}", $"{value["value"]}");
}
