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
            byte[] file = File.Exists(path) ? File.ReadAllBytes(path) : [];
            int start = file.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
            if (!file.AsSpan(start).ContainsAnyExcept(" \t\r\n"u8))
            {
                file = [.. file[..start], .. "{}\n"u8];
            }

            Search settings = Find(file, start, Key);
            Search? languages = settings.Value is { } value ? Find(file, value, Language) : null;
            if (languages?.Value is not null)
            {
                return $"C# completions are already set in {path}";
            }

            AtomicFile.Write(
                Paths.CreateFolderOf(path),
                languages is null
                    ? Insert(file, settings, $"\n    {Text}", "\n")
                    : Insert(file, languages, $" {Entry}", " ")
            );
            return $"Turned on C# completions for VS Code in {path}";
        }
        catch (Exception error)
            when (error is JsonException or IOException or UnauthorizedAccessException or InvalidInputException)
        {
            return $"Left {path} as it is: {error.Message} For C# completions, add to it: {Text}";
        }
    }

    /// <summary>
    /// Looks for a member of the object that starts at an offset. Of two with one name the last counts, as in VS Code.
    /// </summary>
    private static Search Find(byte[] json, int start, string name)
    {
        var reader = new Utf8JsonReader(json.AsSpan(start), AsVsCodeReads);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException("It does not hold the { } that was expected.");
        }

        int inside = start + (int)reader.BytesConsumed;
        var values = new Dictionary<string, int?>();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string member = Encoding.UTF8.GetString(reader.ValueSpan);
            reader.Read();
            values[member] = start + (int)reader.TokenStartIndex;
            reader.Skip();
        }

        return new(inside, values.Count == 0, values.GetValueOrDefault(name));
    }

    /// <summary>Puts a member first in an object, followed by a comma or else by the space before the brace.</summary>
    private static byte[] Insert(byte[] json, Search place, string member, string closing)
    {
        string newLine = json.Contains((byte)'\r') ? "\r\n" : "\n";
        string text = (member + (place.IsEmpty ? closing : ",")).ReplaceLineEndings(newLine);
        return [.. json[..place.Inside], .. Encoding.UTF8.GetBytes(text), .. json[place.Inside..]];
    }

    /// <param name="Inside">The offset just after the object's opening brace.</param>
    /// <param name="IsEmpty">Whether the object has no members.</param>
    /// <param name="Value">The offset of the member's value, if it was found.</param>
    private sealed record Search(int Inside, bool IsEmpty, int? Value);
}
