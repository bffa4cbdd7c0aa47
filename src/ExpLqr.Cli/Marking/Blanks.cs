using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExpLqr.Cli;

/// <summary>
/// The exercises' cells as they were before anyone typed an answer. <c>explqr init</c> stores them in an instructor's
/// copy.
/// </summary>
internal static partial class Blanks
{
    public static string FileName { get; } = Path.Combine(".config", "blanks.json");

    /// <summary>Each stored blank, by its exercise's id.</summary>
    public static Dictionary<string, string> Of(CourseFolder course)
    {
        string path = course.PathOf(FileName);
        try
        {
            return (
                File.Exists(path)
                    ? JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(path))
                    : null
            ) ?? [];
        }
        catch (JsonException error)
        {
            throw new InvalidInputException(
                $"{Paths.Shown(path)} is broken at line {error.LineNumber + 1}. Mend it, or delete it.",
                error
            );
        }
    }

    /// <summary>
    /// Stores the blanks of a copy that was just written. A notebook that was kept as it was keeps its stored blanks
    /// too.
    /// </summary>
    public static void Store(CourseFolder source, CourseFolder copy, IReadOnlyCollection<string> kept)
    {
        var (ofSource, ofCopy, blanks) = (Of(source), Of(copy), new Dictionary<string, string>());
        foreach (string file in copy.NotebookFiles)
        {
            string name = Path.GetRelativePath(copy.Root, file);
            var stored = kept.Contains(name) || !File.Exists(source.PathOf(name)) ? ofCopy : ofSource;
            foreach (
                Cell cell in (NotebookFile.TryLoad(file)?.Cells ?? []).Where(cell => !cell.IsHidden && !cell.IsSolution)
            )
            {
                if (cell.ExerciseIds.ToList() is [string id] && (stored.ContainsKey(id) || LooksBlank(cell)))
                {
                    blanks.TryAdd(id, stored.GetValueOrDefault(id, cell.Source));
                }
            }
        }

        AtomicFile.Write(
            Paths.CreateFolderOf(copy.PathOf(FileName)),
            JsonSerializer.SerializeToUtf8Bytes(blanks, JsonLayout.Readable)
        );
    }

    /// <summary>
    /// Whether the code still has one of the marks of a blank, and its saved output shows no attempt.
    /// </summary>
    public static bool LooksBlank(Cell cell)
    {
        string code = Comment().Replace(cell.Source, "");
        return Unfilled().IsMatch(code)
            && !ReturnAboveThrow().IsMatch(code)
            && cell.ShownVerdicts.All(verdict => verdict.Status == ExerciseStatus.Unsolved);
    }

    [GeneratedRegex(@"(?<![=!<>])=>?\s*null\s*[;,]|(?:(?<![=!<>])=|[(,])\s*double\.NaN\b|\bNotImplementedException\b")]
    private static partial Regex Unfilled();

    [GeneratedRegex(@"^\s*return\b[^;]*;\s*throw new NotImplementedException", RegexOptions.Multiline)]
    private static partial Regex ReturnAboveThrow();

    [GeneratedRegex(@"//.*|(?s:/\*.*?\*/)")]
    private static partial Regex Comment();
}
