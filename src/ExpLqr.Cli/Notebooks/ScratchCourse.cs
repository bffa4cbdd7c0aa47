namespace ExpLqr.Cli;

/// <summary>
/// A throw-away copy of what a course's notebooks load. What a notebook writes there reaches nobody else.
/// </summary>
internal sealed class ScratchCourse : TemporaryFolder
{
    private readonly Dictionary<string, DateTime> supplied;

    public ScratchCourse(CourseFolder original)
        : base("course")
    {
        original.CopyAllButNotebooks(Root, "notebooks", "data");
        Assemblies.PublishLibrary(Course.Library);
        supplied = Paths.FilesUnder(Root).ToDictionary(file => file, Written);
    }

    public CourseFolder Course => new(Root);

    /// <summary>Copies what a notebook has saved here to another folder, and says so.</summary>
    public void KeepSavedFiles(string target)
    {
        var saved = Paths.FilesUnder(Root).Where(file => Written(file) != supplied.GetValueOrDefault(file));
        foreach (string file in saved)
        {
            string kept = Paths.CreateFolderOf(Path.Combine(target, file));
            File.Copy(PathOf(file), kept, overwrite: true);
            Console.WriteLine($"  It saved {Terminal.Plain(Paths.Shown(kept))}");
        }
    }

    private DateTime Written(string file) => File.GetLastWriteTimeUtc(PathOf(file));
}
