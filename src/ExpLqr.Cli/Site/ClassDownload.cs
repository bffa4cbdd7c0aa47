using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ExpLqr.Cli;

/// <summary>
/// The class copy as a zip. Anyone can fetch it, so beside the pages and the course's frame it holds only the files
/// that those pages name.
/// </summary>
internal static class ClassDownload
{
    public const string Name = "explqr-course";

    private const long MostBytesOnGitHub = 100L << 20;

    /// <summary>With one date for all files, the same course gives the same zip, which git stores once.</summary>
    private static readonly DateTime Written = new(2025, 1, 1);

    /// <exception cref="InvalidInputException">Some file cannot be made safe for students.</exception>
    public static void Write(CourseFolder course, string folder)
    {
        // A checkout's own README is not written for a class.
        CourseFolder frame = course.HasTool ? course : CourseFolder.Packaged ?? course;
        var content = CourseCopy.Files(course, student: true, course.FilesIn(SiteProject.SourceFolders));
        var pages = content
            .Where(file => SiteProject.IsPage(file.Name))
            .ToLookup(file => Parts(file.Name)[0], file => Encoding.UTF8.GetString(file.Content));
        var isPublic = content.ToLookup(file => SiteProject.IsPage(file.Name) || IsNamed(Parts(file.Name), pages));
        foreach (var (name, _) in isPublic[false])
        {
            Console.Error.WriteLine($"No page names {Terminal.Plain(name)}, so the download leaves it out.");
        }

        using var scratch = new TemporaryFolder("download");
        var copy = new CourseFolder(scratch.PathOf(Name));
        CourseCopy.Write([.. isPublic[true], .. CourseCopy.Files(frame, student: true, CourseCopy.Frame)], copy);
        copy.PublishLibrary();
        Assemblies.PublishTool(copy.Tool);
        foreach (string file in Directory.GetFiles(copy.Root, "*", SearchOption.AllDirectories))
        {
            File.SetLastWriteTime(file, Written);
        }

        string zip = Path.Combine(folder, $"{Name}.zip");
        ZipFile.CreateFromDirectory(scratch.Root, zip);
        if (new FileInfo(zip).Length > MostBytesOnGitHub)
        {
            Terminal.Note($"GitHub will refuse {Name}.zip, which is over {MostBytesOnGitHub >> 20} MB.");
        }
    }

    private static string[] Parts(string name) => name.Split(Path.DirectorySeparatorChar);

    /// <summary>
    /// Whether some page has the path of a file or of its subfolder, as in data/dfim, or a page in the same top folder
    /// has the rest of the file's path, as in claims/01.csx.
    /// </summary>
    private static bool IsNamed(string[] parts, ILookup<string, string> pages)
    {
        var all = pages.SelectMany(texts => texts);
        return Names(all, parts)
            || (parts.Length > 2 && Names(all, parts[..^1]))
            || (Path.HasExtension(parts[^1]) && Names(pages[parts[0]], parts[1..]));

        static bool Names(IEnumerable<string> texts, string[] path) =>
            texts.Any(new Regex($@"(?<![\w-]){Regex.Escape(string.Join('/', path))}(?![/.]?[\w-])").IsMatch);
    }
}
