using System.Text.RegularExpressions;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>The committed course, and the answers that go with its exercises.</summary>
internal static partial class CourseFiles
{
    public static CourseFolder Course { get; } = CourseFolder.Around(Repo.Root);

    public static TheoryData<string> Names => [.. Course.NotebookFiles.Select(Path.GetFileNameWithoutExtension)];

    public static TheoryData<string> Lessons =>
        [.. Course.NotebookFiles.Select(Path.GetFileNameWithoutExtension).Where(IsLesson)];

    /// <summary>
    /// Whether it is one of 01 to 09, which a class is set. The others are the introduction and further study.
    /// </summary>
    public static bool IsLesson(string name) => name is ['0', >= '1' and <= '9', ..];

    public static string PathOf(string name) => Path.Combine(Course.Notebooks, name + ".ipynb");

    public static NotebookFile Load(string name) => NotebookFile.Load(PathOf(name));

    public static List<Cell> Exercises(NotebookFile notebook) =>
        [.. notebook.Cells.Where(cell => cell.HasTag("exercise"))];

    public static string IdOf(Cell exercise) =>
        exercise.ExerciseIds.ToList() is [string id]
            ? id
            : throw new InvalidDataException(
                $"Cell {exercise.Number} is tagged as an exercise, so it must call Exercise.Check once."
            );

    /// <summary>The code folded into the cell that follows an exercise.</summary>
    public static string Solution(NotebookFile notebook, Cell exercise)
    {
        Cell next = notebook.Cells.ElementAtOrDefault(exercise.Number);
        Assert.True(
            next is { IsCode: false } && next.HasTag("solution"),
            $"{IdOf(exercise)}: the next cell must be markdown, tagged solution."
        );
        Assert.Matches(@"(?s)^\s*<details>.*</details>\s*$", next.Source);
        return Assert.Single(Fence().Matches(next.Source)).Groups[1].Value;
    }

    /// <summary>A code cell's source, or the C# that a markdown cell shows.</summary>
    public static string CodeIn(Cell cell) =>
        cell.IsCode
            ? cell.Source
            : string.Join('\n', Fence().Matches(cell.Source).Select(fence => fence.Groups[1].Value));

    public static IEnumerable<string> StandardError(Cell cell) =>
        cell
            .Outputs.Where(output => (string)output["name"] == "stderr")
            .Select(output => Multiline.Text(output["text"]));

    public static string WrongAnswer(string id) =>
        File.ReadAllText(Repo.At("tests", "ExpLqr.Tests", "Course", "WrongAnswers", id + ".csx"));

    [GeneratedRegex(@"^```csharp\n(.*?)\n```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fence();
}
