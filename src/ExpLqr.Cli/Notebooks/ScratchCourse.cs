namespace ExpLqr.Cli;

/// <summary>
/// A throw-away copy of what a course's notebooks load. What a notebook writes there reaches nobody else.
/// </summary>
internal sealed class ScratchCourse : IDisposable
{
    private readonly TemporaryFolder folder = new("course");
    private readonly Dictionary<string, DateTime> supplied;

    public ScratchCourse(CourseFolder original)
    {
        original.CopyAllButNotebooks(folder.Root, "notebooks", "data");
        Assemblies.PublishLibrary(Course.Library);
        supplied = Paths.FilesUnder(folder.Root).ToDictionary(file => file, Written);
    }

    public CourseFolder Course => new(folder.Root);

    /// <summary>Copies what a notebook has saved here to another folder, and says so.</summary>
    public void KeepSavedFiles(string target)
    {
        var saved = Paths.FilesUnder(folder.Root).Where(file => Written(file) != supplied.GetValueOrDefault(file));
        foreach (string file in saved)
        {
            string kept = Paths.CreateFolderOf(Path.Combine(target, file));
            File.Copy(Course.PathOf(file), kept, overwrite: true);
            Console.WriteLine($"  It saved {Terminal.Plain(Paths.Shown(kept))}");
        }
    }

    public void Dispose() => folder.Dispose();

    private DateTime Written(string file) => File.GetLastWriteTimeUtc(Course.PathOf(file));
}
