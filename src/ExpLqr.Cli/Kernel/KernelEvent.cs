using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>Something that the kernel reports while it handles a command.</summary>
/// <param name="Type">The name of .NET Interactive's event, or one of the constants here.</param>
/// <param name="Body">The event's fields.</param>
internal sealed record KernelEvent(string Type, JsonNode Body)
{
    public const string Succeeded = "CommandSucceeded";
    public const string Failed = "CommandFailed";

    /// <summary>The process has gone.</summary>
    public const string Ended = "KernelEnded";

    /// <summary>
    /// The cell waits for <see cref="KernelProcess.Answer"/>. The body is the content of Jupyter's input_request.
    /// </summary>
    public const string InputRequested = "InputRequested";

    /// <summary>The agent sends a question as an output of this type.</summary>
    private const string QuestionMimeType = "application/vnd.explqr.question+json";

    public string Message => (string?)Body["message"] ?? "";

    /// <summary>Names an output, so that a later event can replace it.</summary>
    public string? DisplayId => (string?)Body["valueId"];

    /// <summary>What went wrong, if this event ends its command in failure.</summary>
    public CellFailure? Failure =>
        Type switch
        {
            Failed => new(
                FailureKind.Error,
                string.Join('\n', Message.ReplaceLineEndings("\n").Split('\n').Where(line => !IsNoise(line)))
            ),
            Ended => new(FailureKind.Crash, $"The kernel ended. {Message}".Trim()),
            _ => null,
        };

    /// <summary>The text that the cell has printed, and the stream's name, if that is what this event holds.</summary>
    public (string Stream, string Text)? Printed =>
        Type switch
        {
            "StandardOutputValueProduced" => ("stdout", Values().FirstOrDefault().Text ?? ""),
            "StandardErrorValueProduced" => ("stderr", Values().FirstOrDefault().Text ?? ""),
            "ErrorProduced" => ("stderr", $"{Message}\n"),

            // Beside an error, the compiler's warnings come in the failure's message.
            "DiagnosticsProduced" when !ErrorCodes.Any() && Warnings is { Length: > 0 } warnings => (
                "stderr",
                warnings
            ),
            _ => null,
        };

    /// <summary>The compiler's errors, such as CS0103.</summary>
    public IEnumerable<string> ErrorCodes =>
        (Body["diagnostics"] as JsonArray ?? [])
            .Where(diagnostic => (string?)diagnostic?["severity"] == "error")
            .Select(diagnostic => (string?)diagnostic?["code"] ?? "");

    private string Warnings =>
        string.Concat(
            Values("formattedDiagnostics")
                .Select(value => value.Text)
                .Where(text => text.Contains("warning ", StringComparison.Ordinal) && !IsNoise(text))
                .Select(text => text + "\n")
        );

    /// <summary>
    /// Reads a line of the kernel's output. Null for its greeting, and for what a cell writes past the console.
    /// </summary>
    public static (string Token, KernelEvent Event)? Parse(string line)
    {
        try
        {
            // A program that a cell starts shares the kernel's output, and may have left a line unfinished.
            int start = line.IndexOf("{\"event\":", StringComparison.Ordinal);
            if (
                start < 0
                || JsonNode.Parse(line[start..]) is not JsonObject envelope
                || (string?)envelope["eventType"] is not { } type
                || (string?)envelope["command"]?["token"] is not { } token
            )
            {
                return null;
            }

            var happened = new KernelEvent(type, envelope["event"] ?? new JsonObject());
            return happened.Values().FirstOrDefault() is (QuestionMimeType, var question)
                ? (token, new(InputRequested, JsonNode.Parse(question)!))
                : (token, happened);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The forms in which something is to be shown.</summary>
    public IEnumerable<(string MimeType, string Text)> Values(string field = "formattedValues") =>
        (Body[field] as JsonArray ?? [])
            .OfType<JsonObject>()
            .Where(value => (bool?)value["suppressDisplay"] != true)
            .Select(value => ((string?)value["mimeType"] ?? "text/plain", (string?)value["value"] ?? ""));

    /// <summary>
    /// CS1701 and CS1702 say that a library was built for an earlier .NET, as MathNet is, and ask for a policy that
    /// only the .NET Framework had. The SDK turns both off in every project. The kernel forgets to, and has no option
    /// for it.
    /// </summary>
    private static bool IsNoise(string diagnostic) =>
        diagnostic.StartsWith("warning CS1701:", StringComparison.Ordinal)
        || diagnostic.StartsWith("warning CS1702:", StringComparison.Ordinal);
}
