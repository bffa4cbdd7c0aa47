using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>An exercise as a notebook sets it, under the last heading above its blank.</summary>
internal sealed partial record ListedExercise(string Id, string Heading)
{
    public double Points => PointsIn(Heading) ?? 1;

    public bool IsOptional => Heading.Contains("optional", StringComparison.OrdinalIgnoreCase);

    /// <summary>A heading serves one exercise. Another one under it goes by its id.</summary>
    public static IEnumerable<ListedExercise> In(NotebookFile notebook)
    {
        List<ListedExercise> exercises = [];
        string? heading = null;
        foreach (Cell cell in notebook.Cells)
        {
            if (!cell.IsCode && HeadingText().Matches(cell.Source) is [.., Match last])
            {
                heading = last.Value;
            }

            foreach (string id in cell.ExerciseIds)
            {
                exercises.Add(new(id, heading ?? id));
                heading = null;
            }
        }

        return exercises.DistinctBy(exercise => exercise.Id);
    }

    /// <summary>The number in "(3 points)", if a text has that.</summary>
    public static double? PointsIn(string text) => NumberText.Value(Announced().Match(text).Groups[1].Value);

    [GeneratedRegex("(?<=^#+ ).*", RegexOptions.Multiline)]
    private static partial Regex HeadingText();

    [GeneratedRegex(@"\(([0-9]+(?:[.,][0-9]+)?) [Pp]oints?\)")]
    private static partial Regex Announced();
}
