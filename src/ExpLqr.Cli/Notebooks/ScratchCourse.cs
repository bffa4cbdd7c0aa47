using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// A throw-away copy of what a course's notebooks load. What a notebook writes there reaches nobody else.
/// </summary>
internal sealed class ScratchCourse : IDisposable
{
    private readonly TemporaryFolder folder = new("course");

    public ScratchCourse(CourseFolder original)
    {
        original.CopyAllButNotebooks(folder.Root, "notebooks", "data");
        Assemblies.PublishLibrary(Course.Library);
    }

    public CourseFolder Course => new(folder.Root);

    public void Dispose() => folder.Dispose();
}
