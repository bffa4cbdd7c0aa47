using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// The file beside the mark sheet that holds every state in which marking has written a row. Whatever differs in the
/// sheet from the state that a row's id names, the instructor typed. It only grows, and is saved before the sheet, so
/// it fits the sheet after a kill, and fits every earlier sheet too.
/// </summary>
internal sealed record MarkRecord(int Version, List<MarkRow> Rows)
{
    public const string FileName = "marks-record.json";

    private const int CurrentVersion = 2;

    private static readonly JsonSerializerOptions Format = new(JsonLayout.Readable)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The record in a folder. A sheet from version 1.1 or earlier has none.</summary>
    public static MarkRecord Load(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            var stored = File.Exists(path)
                ? JsonSerializer.Deserialize<MarkRecord>(File.ReadAllText(path), Format)
                : null;
            Require.That(
                stored is not { Version: > CurrentVersion },
                $"{Paths.Shown(path)} was written by a later version of explqr. Mark with that version."
            );
            return new(CurrentVersion, stored?.Rows ?? []);
        }
        catch (JsonException error)
        {
            throw new InvalidInputException(
                $"{Paths.Shown(path)} is damaged at line {error.LineNumber + 1}. "
                    + "Delete it, and mark the whole class again.",
                error
            );
        }
    }

    /// <summary>Adds a state unless it is there, and returns its id: the hand-in's checksum, and the state's.</summary>
    public string Add(MarkRow row)
    {
        using var state = new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(row with { Id = "" }));

        // The letter keeps a spreadsheet from taking it for a number.
        string id = $"h{row.Checksum}-{HandIn.ChecksumOf(state)}";
        if (!Rows.Exists(each => each.Id == id))
        {
            Rows.Add(row with { Id = id });
        }

        return id;
    }

    /// <summary>The hand-in's checksum in an id. Null if the text is no id.</summary>
    public static string? ChecksumIn(string id) => id.Split('-') is [['h', .. var checksum], _] ? checksum : null;

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Format);
}
