namespace ExpLqr.Cli;

/// <summary>A file to run, or to account for on the mark sheet.</summary>
/// <param name="Source">Where the user has it. For a member of a zip, the zip's path followed by the member's.</param>
/// <param name="Content">The file that holds its bytes.</param>
/// <param name="Obstacle">Why it cannot be run, if that is known before it is parsed.</param>
internal sealed record HandIn(string Source, string Content, Obstacle? Obstacle = null)
{
    /// <summary>Its path below what the user named, with forward slashes.</summary>
    public string Label { get; init; } = "";

    /// <summary>The folder or zip from which the label counts. Null if the user named only files.</summary>
    public string? Root { get; init; }

    /// <summary>Whether it is one of a course's own notebooks.</summary>
    public bool IsIn(CourseFolder course) => Path.GetDirectoryName(Source) == course.Notebooks;

    /// <summary>The name of the executed copy of a hand-in that is known by a label.</summary>
    public static string CopyName(string label) =>
        NotebookFile.HasExtension(label) ? label : label + NotebookFile.Extension;

    public static string LabelOf(string source, string root) =>
        Path.GetRelativePath(root, source).Replace(Path.DirectorySeparatorChar, '/');
}

/// <param name="Run">The word for the sheet's column <c>run</c>.</param>
/// <param name="Reason">A sentence for the instructor.</param>
internal sealed record Obstacle(string Run, string Reason);

/// <summary>The words of the sheet's column <c>run</c>.</summary>
internal static class RunStatus
{
    public const string Ok = "ok";
    public const string Failed = "failed";

    /// <summary>The file passes for a notebook or a zip, and cannot be read as one.</summary>
    public const string Unreadable = "unreadable";

    /// <summary>The file is something else.</summary>
    public const string NotMarked = "not marked";

    public static bool WasNotRun(string run) => run is Unreadable or NotMarked;
}
