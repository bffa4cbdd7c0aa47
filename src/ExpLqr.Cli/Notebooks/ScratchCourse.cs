namespace ExpLqr.Cli;

/// <summary>
/// A throw-away copy of what a course's notebooks load. What a notebook writes there reaches nobody else.
/// </summary>
internal sealed class ScratchCourse : IDisposable
{
    public ScratchCourse(CourseFolder original)
    {
        Course = new(RealPath.Of(Directory.CreateTempSubdirectory("explqr-course-").FullName));
        var files = original.FilesIn("notebooks", "data").Where(file => Path.GetExtension(file) != ".ipynb");
        foreach (string file in files.Append(CourseFolder.Manifest))
        {
            Paths.Copy(Path.Combine(original.Root, file), Path.Combine(Course.Root, file));
        }

        Assemblies.PublishLibrary(Course.Library);
    }

    public CourseFolder Course { get; }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Course.Root, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows can hold a dead kernel's files a little longer. They lie in the temporary folder, where they do
            // no harm.
        }
    }
}
