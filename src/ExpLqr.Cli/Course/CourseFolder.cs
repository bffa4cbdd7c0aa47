using System.Text;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// A checkout, or a copy written by <c>explqr init</c>: a kernel manifest, with <c>notebooks/setup.csx</c> below it.
/// </summary>
internal sealed record CourseFolder(string Root)
{
    public const string SetupScript = "setup.csx";

    public static string Manifest { get; } = Path.Combine(".config", "dotnet-tools.json");

    /// <summary>
    /// The course inside the tool's package, which is only read. A course's own copy of the tool has none.
    /// </summary>
    public static CourseFolder? Packaged { get; } = At(Path.Combine(AppContext.BaseDirectory, "course"));

    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Library => Path.Combine(Root, "lib");

    /// <summary>Where a course for a class with no network keeps the kernel's package.</summary>
    public string OfflinePackages => Path.Combine(Root, "offline");

    public IEnumerable<string> NotebookFiles =>
        Directory.EnumerateFiles(Notebooks, "*.ipynb").Order(StringComparer.Ordinal);

    /// <summary>
    /// The course that holds the current folder, or else the one that holds the tool, or else the packaged one.
    /// </summary>
    public static CourseFolder Find() =>
        Around(Environment.CurrentDirectory)
        ?? Around(AppContext.BaseDirectory)
        ?? Packaged
        ?? throw new InvalidInputException(
            $"There is no course here: no folder above holds {Manifest} and notebooks/{SetupScript}."
        );

    public static CourseFolder? Around(string folder) =>
        Paths.Upward(folder).Select(At).FirstOrDefault(course => course is not null);

    /// <summary>The files under some of the course's folders, relative to its root.</summary>
    public IEnumerable<string> FilesIn(params string[] folders) =>
        folders.SelectMany(folder =>
            Paths.FilesUnder(Path.Combine(Root, folder)).Select(file => Path.Combine(folder, file))
        );

    /// <summary>Restores the kernel and publishes the library: all that Run All needs.</summary>
    public async Task SetUpAsync(CancellationToken cancel)
    {
        await KernelTool.RestoreAsync(OfflinePackages, cancel);
        if (this != Packaged && PublishLibrary())
        {
            Console.Error.WriteLine(
                $"The library in {Paths.Shown(Library)} has changed. Restart the kernel of any notebook that is open."
            );
        }
    }

    /// <summary>Brings what the notebooks load up to date. True if an older assembly was replaced.</summary>
    public bool PublishLibrary()
    {
        // Where VS Code lets a notebook's page read it, whichever folder is open. The mark tells a browser the
        // encoding.
        string script = Path.Combine(Notebooks, ChartHtml.LibraryFile);
        byte[] content = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(ChartHtml.LibraryScript())];
        if (!File.Exists(script) || !content.AsSpan().SequenceEqual(File.ReadAllBytes(script)))
        {
            string folder = Directory.CreateDirectory(Path.Combine(Notebooks, ChartHtml.LibraryFolder)).FullName;
            File.WriteAllText(Path.Combine(folder, ".gitignore"), "*\n");
            SharedFile.Replace(script, content);
        }

        return Assemblies.PublishLibrary(Library);
    }

    private static CourseFolder? At(string folder) =>
        File.Exists(Path.Combine(folder, Manifest)) && File.Exists(Path.Combine(folder, "notebooks", SetupScript))
            ? new(RealPath.Of(folder))
            : null;
}
