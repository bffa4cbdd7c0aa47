using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>Answers an editor's questions about code that is being typed.</summary>
internal sealed class CodeAssistant(KernelSession session)
{
    public async Task<object> CompleteAsync(Cursor cursor)
    {
        KernelEvent? found = await AskAsync("Completions", cursor);
        Cursor start = found?.Body["linePositionSpan"]?["start"] is { } position
            ? cursor.OnItsLineAt((int)position["character"]!)
            : cursor.WordStart;
        string typed = cursor.Code[start.Offset..cursor.Offset];
        var items = (found?.Items("completions") ?? [])
            .Select(item => new { text = PlainText(item), type = item["kind"]?.ToString().ToLowerInvariant() })
            .Where(item => item.text.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .DistinctBy(item => item.text)
            .ToList();
        return new
        {
            matches = items.Select(item => item.text),
            cursor_start = start.CodePoints,
            cursor_end = cursor.CodePoints,
            metadata = new { _jupyter_types_experimental = items },
        };
    }

    /// <summary>Describes the name at the cursor, or else the method whose arguments are being typed.</summary>
    public async Task<object> InspectAsync(Cursor cursor)
    {
        KernelEvent? hover = await AskAsync("HoverText", cursor.WordStart);
        string text = hover?.Values("content").FirstOrDefault().Text ?? "";
        if (text.Length == 0 && await AskAsync("SignatureHelp", cursor) is { } help)
        {
            text = string.Join(
                "\n\n",
                help.Items("signatures").Select(each => $"{each["label"]}\n{each["documentation"]?["value"]}")
            );
        }

        bool found = text.Length > 0;
        return new
        {
            found,
            data = found ? new JsonObject { ["text/plain"] = text } : [],
            metadata = new { },
        };
    }

    /// <summary>Tells a console whether Enter should run the code, or start another line.</summary>
    public async Task<object> IsCompleteAsync(Cursor cursor)
    {
        var errors = (await AskAsync("Diagnostics", cursor))?.ErrorCodes ?? [];
        return errors.Any(SaysUnfinished)
            ? new { status = "incomplete", indent = "" }
            : new { status = errors.Any() ? "invalid" : "complete" };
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
            await AskAsync("Completions", new(code, "csharp", code.Length));
        }
    }

    /// <summary>
    /// The compiler's ways of saying that the text ended too soon: a missing token, an open comment or an open string.
    /// </summary>
    private static bool SaysUnfinished(string error) =>
        error is "CS1002" or "CS1003" or "CS1026" or "CS1035" or "CS1039" or "CS1513" or "CS1514" or "CS1733";

    /// <summary>
    /// The kernel completes a method as a snippet, such as <c>Cost($1)</c>. Jupyter has none, and would insert that
    /// very text.
    /// </summary>
    private static string PlainText(JsonObject item)
    {
        string text = $"{item["insertText"] ?? item["displayText"]}";
        return text.Contains("$1") ? text.Split('(', '<')[0] : text;
    }

    /// <summary>The kernel answers its command RequestX with the event XProduced, if it has anything to say.</summary>
    private async Task<KernelEvent?> AskAsync(string subject, Cursor cursor)
    {
        KernelProcess kernel = await session.ReadyAsync();
        var command = new
        {
            code = cursor.Code,
            linePosition = new { line = cursor.Line, character = cursor.Column },
            targetKernelName = cursor.Language,
        };
        var events = new List<KernelEvent>();
        await kernel.SendAsync($"Request{subject}", command, events.Add);
        return events.FindLast(happened => happened.Type == $"{subject}Produced");
    }
}
