using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// JSON as programs and people write it: with comments, trailing commas, and keys in any letter case.
/// </summary>
internal static partial class JsonText
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Whether the text starts as a JSON object does.</summary>
    public static bool IsObject(string text) => text.AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..];

    public static JsonElement Parse(string text)
    {
        // Python writes NaN bare. In quotes it reaches the check that can name its row and column.
        string mended = Unusual()
            .Replace(text, match => match.ValueSpan[0] switch
                {
                    '"' or '/' => match.Value,
                    '\u2212' or '\u2013' => "-",
                    _ => $"\"{match.Value}\"",
                });
        try
        {
            return JsonElement.Parse(mended, Lenient);
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0];
            string encoding = text.Contains(TextFile.Undecoded) ? " Save it as UTF-8, which it is not." : "";
            throw new InvalidInputException(
                $"line {error.LineNumber + 1}: this is not valid JSON.{encoding} {string.Concat(cause.Take(160))}",
                error
            );
        }
    }

    /// <summary>
    /// The members of an object that are not null or an empty list, which is how MATLAB writes "none".
    /// </summary>
    public static Dictionary<string, JsonElement> Members(string text)
    {
        JsonElement json = Parse(text);
        Require.That(
            json.ValueKind == JsonValueKind.Object,
            "The file must hold a JSON object, such as {\"A\": [[1, 0.1], [0, 1]], ...}."
        );
        var members = new Dictionary<string, JsonElement>(StringComparer.OrdinalIgnoreCase);
        foreach (JsonProperty member in json.EnumerateObject())
        {
            string key = Unescaped(() => member.Name, "A key");
            bool isNone = member.Value.ValueKind == JsonValueKind.Null || Items(member.Value) is [];
            Require.That(
                isNone || members.TryAdd(key, member.Value),
                $"The key {TextFile.Quote(key)} appears twice (letter case does not count)."
            );
        }

        return members;
    }

    public static string Text(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.String
            ? Unescaped(() => json.GetString()!, name)
            : throw new InvalidInputException(
                $"{name} must be text in quotes, but is {TextFile.Quote(json.GetRawText())}."
            );

    public static double Number(JsonElement json, string place)
    {
        string text = json.ValueKind == JsonValueKind.String ? NumberText.Plain(Text(json, place)) : json.GetRawText();
        double value = NumberText.Parse(text, place);
        return text.Contains(',')
            ? throw new InvalidInputException($"{place}: {TextFile.Quote(text)} needs a decimal point.")
            : value;
    }

    /// <summary>A list of rows, a flat list for one row, a number, or MATLAB text.</summary>
    public static Matrix<double> Matrix(JsonElement json, string name)
    {
        if (json.ValueKind == JsonValueKind.String)
        {
            return TextFile.Naming(name, () => MatrixText.Parse(Text(json, name)));
        }

        Require.That(
            json.ValueKind is JsonValueKind.Array or JsonValueKind.Number,
            $"{name} must be a list of rows, such as [[1, 0.1], [0, 1]]."
        );
        JsonElement[] items = Items(json);
        JsonElement[][] rows = items is [{ ValueKind: JsonValueKind.Array }, ..] ? [.. items.Select(Items)] : [items];
        return NumberText.ParseRows(rows, $"{name}, row", Number);
    }

    /// <summary>A matrix as a list of rows, one to a line.</summary>
    public static string Of(Matrix<double> matrix, string indent = "")
    {
        IEnumerable<string> rows = matrix
            .EnumerateRows()
            .Select(row => $"{indent}  [{string.Join(", ", row.Select(NumberText.Of))}]");
        return $"[\n{string.Join(",\n", rows)}\n{indent}]";
    }

    private static JsonElement[] Items(JsonElement json) =>
        json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : [json];

    private static string Unescaped(Func<string> read, string name) =>
        TextFile.Guarded($"{name} has a \\u escape that is not a whole character.", read).Trim();

    // Strings and comments are matched only so that what is inside them is left alone.
    [GeneratedRegex(
        """
            "(?>[^"\\\n]+|\\.)*"?|//[^\n]*|[\u2212\u2013]|-?\b(?:NaN|Infinity|Inf)\b
            """
    )]
    private static partial Regex Unusual();
}
