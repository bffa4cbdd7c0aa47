namespace ExpLqr.Cli;

/// <summary>A course notebook as it was set: what a handed-in copy is recognised by and marked against.</summary>
internal sealed class Assignment(string name, NotebookFile notebook)
{
    public string Name { get; } = name;

    public string? Title { get; } = notebook.Title;

    public IReadOnlyList<string> ExerciseIds { get; } = [.. notebook.ExerciseIds];

    /// <summary>What each exercise is worth: the "(3 points)" in the heading above it.</summary>
    public Dictionary<string, double> Points { get; } =
        ListedExercise.In(notebook).ToDictionary(exercise => exercise.Id, exercise => exercise.Points);

    public IReadOnlyList<WrittenQuestion> Questions { get; } =
    [.. WrittenQuestion.In(notebook).DistinctBy(question => question.Id)];

    /// <summary>The cells that define checks, in their order.</summary>
    public IReadOnlyList<Cell> Checks { get; } =
    [.. notebook.Cells.Where(cell => cell.DefinedIds.Any()).Select(cell => Cell.Code(cell.Source))];

    /// <summary>The text of every cell, to tell what a learner added.</summary>
    public IReadOnlySet<string> Sources { get; } =
        notebook.Cells.Select(cell => cell.Source.Trim()).Where(source => source.Length > 0).ToHashSet();

    private string[] Ids { get; } = [.. IdsIn(notebook)];

    /// <summary>A broken file sets no exercises. It is reported if it is among those to run.</summary>
    public static IReadOnlyList<Assignment> Of(CourseFolder course) =>
        [
            .. from file in course.NotebookFiles
            let notebook = NotebookFile.TryLoad(file)
            where notebook is not null
            select new Assignment(Path.GetFileNameWithoutExtension(file), notebook),
        ];

    /// <summary>
    /// The notebooks that a file answers, the likeliest first. Learners rename files and delete cells, so shared
    /// exercises and questions count most, then the title, then the file's name.
    /// </summary>
    public static List<Assignment> Match(IReadOnlyList<Assignment> assignments, string path, NotebookFile notebook)
    {
        var left = IdsIn(notebook).ToHashSet();
        string? title = notebook.Title;
        var candidates =
            from each in assignments
            let shared = each.Ids.Count(left.Contains)
            let sameTitle = title is not null && title == each.Title
            let sameName = Path.GetFileName(path).Contains(each.Name, StringComparison.OrdinalIgnoreCase)
            where shared > 0 || sameTitle || sameName
            orderby (shared, each.ExerciseIds.Count, sameTitle, sameName) descending
            select each;

        var matches = new List<Assignment>();
        foreach (Assignment candidate in candidates)
        {
            if (matches.Count == 0 || left.Overlaps(candidate.Ids))
            {
                matches.Add(candidate);
                left.ExceptWith(candidate.Ids);
            }
        }

        return matches;
    }

    private static IEnumerable<string> IdsIn(NotebookFile notebook) =>
        notebook.ExerciseIds.Union(WrittenQuestion.In(notebook).Select(question => question.Id));
}
