using System.Text;
using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// The setting without which VS Code's Jupyter extension completes no C#. It counts only in a user's own settings.
/// </summary>
internal static class CompletionSetting
{
    public const string Text = $"\"{Key}\": {{ {Entry} }}";

    private const string Key = "jupyter.completionTriggerCharacters";
    private const string Language = "csharp";
    private const string Entry = $"\"{Language}\": [\".\"]";

    private static readonly JsonReaderOptions AsVsCodeReads = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    /// <summary>
    /// Adds the setting to a settings.json, leaves every other byte as it is, and says what happened.
    /// </summary>
    public static string Add(string path)
    {
        try
        {
            byte[] before = File.Exists(path) ? File.ReadAllBytes(path) : [];
            int mark = before.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
            bool isBlank = !before.AsSpan(mark).ContainsAnyExcept(" \t\r\n"u8);
            byte[] json = isBlank ? "{}\n"u8.ToArray() : before[mark..];
            if (WithSetting(json) is not { } after)
            {
                return $"C# completions are already set in {path}";
            }

            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            AtomicFile.Write(path, [.. before[..mark], .. after]);
            return $"Turned on C# completions for VS Code in {path}";
        }
        catch (Exception error)
            when (error is JsonException or IOException or UnauthorizedAccessException or InvalidInputException)
        {
            return $"Left {path} as it is: {error.Message} For C# completions, add to it: {Text}";
        }
    }

    /// <summary>Null if the user has a setting for C# already.</summary>
    private static byte[]? WithSetting(byte[] json)
    {
        var settings = Member(json, 0, Key);
        if (settings.Value is not { } languagesStart)
        {
            return Insert(json, settings, Text, indent: "\n    ", closing: "\n");
        }

        var languages = Member(json, languagesStart, Language);
        return languages.Value is null ? Insert(json, languages, Entry, indent: " ", closing: " ") : null;
    }

    /// <summary>
    /// Looks for a member of the object that starts at an offset. Of two with one name the last counts, as in VS Code.
    /// </summary>
    private static Search Member(byte[] json, int start, string name)
    {
        var reader = new Utf8JsonReader(json.AsSpan(start), AsVsCodeReads);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException("It does not hold the { } that was expected.");
        }

        var search = new Search(start + (int)reader.BytesConsumed, IsEmpty: true, Value: null);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isWanted = reader.ValueTextEquals(name);
            reader.Read();
            search = search with
            {
                IsEmpty = false,
                Value = isWanted ? start + (int)reader.TokenStartIndex : search.Value,
            };
            reader.Skip();
        }

        return search;
    }

    private static byte[] Insert(byte[] json, Search place, string member, string indent, string closing)
    {
        string newLine = json.AsSpan().IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
        string text = (indent + member + (place.IsEmpty ? closing : ",")).ReplaceLineEndings(newLine);
        return [.. json[..place.Inside], .. Encoding.UTF8.GetBytes(text), .. json[place.Inside..]];
    }

    /// <param name="Inside">The offset just after the object's opening brace.</param>
    /// <param name="IsEmpty">Whether the object has no members.</param>
    /// <param name="Value">The offset of the member's value, if it was found.</param>
    private sealed record Search(int Inside, bool IsEmpty, int? Value);
}
