using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>Answers an editor's questions about code that is being typed.</summary>
internal sealed class CodeAssistant(KernelSession session)
{
    /// <summary>
    /// The compiler's ways of saying that the text ended too soon: a missing token, an open comment or an open string.
    /// </summary>
    private static readonly string[] UnfinishedCodes =
    [
        "CS1002",
        "CS1003",
        "CS1026",
        "CS1035",
        "CS1039",
        "CS1513",
        "CS1514",
        "CS1733",
    ];

    public async Task<JsonObject> CompleteAsync(JupyterMessage request)
    {
        var cursor = Cursor.Of(request);
        KernelEvent? found = await AskAsync("RequestCompletions", cursor, request.Language, "CompletionsProduced");
        Cursor start = found?.Body["linePositionSpan"]?["start"] is { } position
            ? cursor.OnItsLineAt((int)position["character"]!)
            : cursor.WordStart;
        string typed = cursor.Code[start.Offset..cursor.Offset];
        var items = (found?.Body["completions"] as JsonArray ?? [])
            .OfType<JsonObject>()
            .Select(item => new { text = PlainText(item), type = item["kind"]?.ToString().ToLowerInvariant() })
            .Where(item => item.text.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .DistinctBy(item => item.text)
            .ToList();
        return new()
        {
            ["matches"] = JsonSerializer.SerializeToNode(items.Select(item => item.text)),
            ["cursor_start"] = start.CodePoints,
            ["cursor_end"] = cursor.CodePoints,
            ["metadata"] = new JsonObject { ["_jupyter_types_experimental"] = JsonSerializer.SerializeToNode(items) },
        };
    }

    /// <summary>Describes the name at the cursor, or else the method whose arguments are being typed.</summary>
    public async Task<JsonObject> InspectAsync(JupyterMessage request)
    {
        var cursor = Cursor.Of(request);
        KernelEvent? hover = await AskAsync(
            "RequestHoverText",
            cursor.WordStart,
            request.Language,
            "HoverTextProduced"
        );
        string text = hover?.Values("content").FirstOrDefault().Text ?? "";
        if (
            text.Length == 0
            && await AskAsync("RequestSignatureHelp", cursor, request.Language, "SignatureHelpProduced") is { } help
        )
        {
            text = string.Join(
                "\n\n",
                (help.Body["signatures"] as JsonArray ?? []).Select(each =>
                    $"{each?["label"]}\n{each?["documentation"]?["value"]}"
                )
            );
        }

        return new()
        {
            ["found"] = text.Length > 0,
            ["data"] = text.Length > 0 ? new JsonObject { ["text/plain"] = text } : [],
            ["metadata"] = new JsonObject(),
        };
    }

    /// <summary>Tells a console whether Enter should run the code, or start another line.</summary>
    public async Task<JsonObject> IsCompleteAsync(JupyterMessage request)
    {
        var command = new JsonObject { ["code"] = request.Code, ["targetKernelName"] = request.Language };
        string[] errors = [.. (await AskAsync("RequestDiagnostics", command, "DiagnosticsProduced"))?.ErrorCodes ?? []];
        return errors.Intersect(UnfinishedCodes).Any()
            ? new() { ["status"] = "incomplete", ["indent"] = "" }
            : new() { ["status"] = errors.Length == 0 ? "complete" : "invalid" };
    }

    /// <summary>
    /// The first completion after new cells can take longer than the two seconds that VS Code waits. This pays for it
    /// unasked.
    /// </summary>
    public async Task WarmUpAsync()
    {
        // The start of a name, and a member.
        foreach (string code in (string[])["c", "new List<double>()."])
        {
            await AskAsync("RequestCompletions", new Cursor(code, code.Length), "csharp", "CompletionsProduced");
        }
    }

    /// <summary>
    /// The kernel completes a method as a snippet, such as <c>Cost($1)</c>. Jupyter has none, and would insert that
    /// very text.
    /// </summary>
    private static string PlainText(JsonObject item)
    {
        string text = (string?)item["insertText"] ?? (string?)item["displayText"] ?? "";
        return text.Contains("$1", StringComparison.Ordinal) ? text.Split('(', '<')[0] : text;
    }

    private Task<KernelEvent?> AskAsync(string type, Cursor cursor, string language, string answerType) =>
        AskAsync(
            type,
            new JsonObject
            {
                ["code"] = cursor.Code,
                ["linePosition"] = new JsonObject { ["line"] = cursor.Line, ["character"] = cursor.Column },
                ["targetKernelName"] = language,
            },
            answerType
        );

    private async Task<KernelEvent?> AskAsync(string type, JsonObject command, string answerType)
    {
        KernelProcess kernel = await session.ReadyAsync();
        return await kernel.SendAsync(type, command).LastOrDefaultAsync(happened => happened.Type == answerType);
    }
}
