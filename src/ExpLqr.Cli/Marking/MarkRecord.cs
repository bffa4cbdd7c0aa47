using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// What marking wrote into one row of the sheet. Whatever differs from it there, the instructor typed.
/// </summary>
/// <param name="File">The row's name.</param>
/// <param name="Notebook">The course's notebook that it answers, or nothing.</param>
/// <param name="Source">The hand-in's path from the sheet's folder, so that the two can move together.</param>
/// <param name="Root">The path, from there too, of the folder or zip that was marked.</param>
/// <param name="Cells">The text of each column.</param>
/// <param name="Answers">The written answers, from which the pages are made again after a late hand-in.</param>
internal sealed record RecordedRow(
    string File,
    string Notebook,
    string Source,
    string? Root,
    Dictionary<string, string> Cells,
    Dictionary<string, string> Answers
);

/// <summary>The file beside the mark sheet that holds what marking must remember.</summary>
internal sealed record MarkRecord(int Version, List<RecordedRow> Rows)
{
    public const string FileName = "marks-record.json";

    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Format = new(JsonLayout.Readable)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static MarkRecord Empty() => new(CurrentVersion, []);

    /// <summary>The record in a folder. A sheet from version 1.1 or earlier has none.</summary>
    public static MarkRecord Load(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            return !File.Exists(path) ? Empty()
                : JsonSerializer.Deserialize<MarkRecord>(File.ReadAllText(path), Format)
                    is { Version: CurrentVersion } record
                    ? record
                : throw new InvalidInputException(
                    $"{Paths.Shown(path)} was written by a later version of explqr. Mark with that version."
                );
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

    public void Save(string folder) =>
        AtomicFile.Write(Path.Combine(folder, FileName), JsonSerializer.SerializeToUtf8Bytes(this, Format));
}
