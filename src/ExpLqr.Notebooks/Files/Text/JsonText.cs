using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// JSON as programs and people write it: with comments, trailing commas, and keys in any letter case.
/// </summary>
internal static partial class JsonText
{
    /// <summary>Room for A, B, Q, R and K0 at their largest.</summary>
    private const int MaxValues = 5 * (Require.MaxDimension + 1) * (Require.MaxDimension + 1);

    /// <summary>Far more than a row has, since a file may hold a history beside its gain.</summary>
    private const int MaxInOneList = 100_000;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Whether the text starts as a JSON object does.</summary>
    public static bool IsObject(string text) => text.AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..];

    /// <summary>Refuses more values than any problem has, before anything is built of them.</summary>
    public static void RequireFewValues(ReadOnlySpan<char> text)
    {
        bool few = text.Count(',') <= MaxValues && text.Count('[') <= MaxValues;
        foreach (Range list in text.SplitAny('[', ']'))
        {
            few = few && text[list].Count(',') <= MaxInOneList;
        }

        Require.That(
            few,
            $"There are too many values: the limit of a matrix is {Require.MaxDimension} rows and columns."
        );
    }

    public static JsonElement Parse(string text)
    {
        RequireFewValues(text);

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
            throw new InvalidInputException(
                $"line {error.LineNumber + 1}: this is not valid JSON. {cause[..Math.Min(cause.Length, 160)]}",
                error
            );
        }
    }

    /// <summary>
    /// The members of an object that are not null or an empty list, which is how MATLAB writes "none".
    /// </summary>
    /// <param name="json">The object.</param>
    /// <param name="checkKey">Sees every key, and throws for one that is not allowed.</param>
    public static Dictionary<string, JsonElement> Members(JsonElement json, Action<string>? checkKey = null)
    {
        Require.That(
            json.ValueKind == JsonValueKind.Object,
            "The file must hold a JSON object, such as {\"A\": [[1, 0.1], [0, 1]], ...}."
        );
        var members = new Dictionary<string, JsonElement>(StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (JsonProperty member in json.EnumerateObject())
        {
            string key = Unescaped(() => member.Name, "A key").Trim();
            checkKey?.Invoke(key);
            Require.That(seen.Add(key), $"The key {TextFile.Quote(key)} appears twice (letter case does not count).");
            JsonElement value = member.Value;
            if (
                value.ValueKind != JsonValueKind.Null
                && !(value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == 0)
            )
            {
                members[key] = value;
            }
        }

        return members;
    }

    public static string Text(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.String
            ? Unescaped(() => json.GetString()!, name).Trim()
            : throw new InvalidInputException(
                $"{name} must be text in quotes, but is {TextFile.Quote(json.GetRawText())}."
            );

    public static double Number(JsonElement json, string place)
    {
        string text = json.ValueKind == JsonValueKind.String ? NumberText.Plain(Text(json, place)) : json.GetRawText();
        if (NumberText.Value(text) is not double value)
        {
            throw json.ValueKind == JsonValueKind.Null
                ? new InvalidInputException($"{place}: null is not a number. It is what MATLAB writes for NaN and Inf.")
                : NumberText.Refusal(place, text);
        }

        return text.Contains(',', StringComparison.Ordinal)
            ? throw new InvalidInputException($"{place}: {TextFile.Quote(text)} needs a decimal point.")
            : value;
    }

    /// <summary>
    /// A list of rows, a number, MATLAB text, or a flat list, which is a row unless the shape needs a column.
    /// </summary>
    public static Matrix<double> Matrix(JsonElement json, string name, Expected shape)
    {
        if (json.ValueKind == JsonValueKind.String)
        {
            return TextFile.Naming(name, () => MatrixText.Parse(Text(json, name), shape));
        }

        if (json.ValueKind != JsonValueKind.Array)
        {
            Require.That(
                json.ValueKind == JsonValueKind.Number,
                $"{name} must be a list of rows, such as [[1, 0.1], [0, 1]]."
            );
            return new[] { Number(json, name) }.ToMatrix(1);
        }

        int length = json.GetArrayLength();
        if (length == 0 || json[0].ValueKind != JsonValueKind.Array)
        {
            Require.Size(1, length, name);
            return shape.Upright(
                json.EnumerateArray()
                    .Select((entry, i) => Number(entry, $"{name}, entry {i + 1}"))
                    .ToArray()
                    .ToMatrix(1)
            );
        }

        int width = json[0].GetArrayLength();
        Require.Size(length, width, name);
        return json.EnumerateArray()
            .SelectMany((row, i) => Row(row, $"{name}, row {i + 1}", width))
            .ToArray()
            .ToMatrix(length);
    }

    /// <summary>A matrix as a list of rows, one to a line.</summary>
    public static string Of(Matrix<double> matrix, string indent = "")
    {
        IEnumerable<string> rows = matrix
            .EnumerateRows()
            .Select(row => $"{indent}  [{string.Join(", ", row.Select(NumberText.Of))}]");
        return $"[\n{string.Join(",\n", rows)}\n{indent}]";
    }

    private static IEnumerable<double> Row(JsonElement row, string place, int width)
    {
        Require.That(row.ValueKind == JsonValueKind.Array, $"{place} is not a list, as row 1 is.");
        Require.That(
            row.GetArrayLength() == width,
            $"{place} has {row.GetArrayLength()} entries, but row 1 has {width}."
        );
        return row.EnumerateArray().Select((entry, j) => Number(entry, $"{place}, column {j + 1}"));
    }

    private static string Unescaped(Func<string> read, string name)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidInputException($"{name} has a \\u escape that is not a whole character.", error);
        }
    }

    // Strings and comments are matched only so that what is inside them is left alone.
    [GeneratedRegex(
        """
            "(?>[^"\\\n]+|\\.)*"?|//[^\n]*|[\u2212\u2013]|-?\b(?:NaN|Infinity|Inf)\b
            """
    )]
    private static partial Regex Unusual();
}
