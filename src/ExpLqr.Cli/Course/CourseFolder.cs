namespace ExpLqr.Cli;

/// <summary>
/// A checkout, or a copy written by <c>explqr init</c>: a folder with <c>notebooks/setup.csx</c>. Nothing whose name
/// starts with a dot is required, since zipping or copying by hand often loses those.
/// </summary>
internal sealed record CourseFolder(string Root)
{
    public const string SetupScript = "setup.csx";

    /// <summary>
    /// The course inside the tool's package, which is only read. A course's own copy of the tool has none.
    /// </summary>
    public static CourseFolder? Packaged { get; } = At(Assemblies.Own("course"));

    /// <summary>The text of plotly.js as a file. The byte order mark tells a browser the encoding.</summary>
    public static string ChartLibrary => '\uFEFF' + ChartHtml.LibraryScript();

    public string Notebooks => PathOf("notebooks");

    public string Library => PathOf("lib");

    /// <summary>Where a copy of the course keeps its own copy of this tool.</summary>
    public string Tool => PathOf("tool");

    public bool HasTool => File.Exists(Path.Combine(Tool, "explqr.dll"));

    /// <summary>What to type in the course's folder to start this tool, which need not be installed.</summary>
    public string ToolCommand =>
        this switch
        {
            { HasTool: true } => "dotnet tool/explqr.dll",
            _ when Directory.Exists(PathOf("src/ExpLqr.Cli")) => "dotnet run --project src/ExpLqr.Cli -c Release --",
            _ => "explqr",
        };

    /// <summary>Where a course for a class with no network keeps the kernel's package.</summary>
    public string OfflinePackages => PathOf("offline");

    public IEnumerable<string> NotebookFiles =>
        Directory.EnumerateFiles(Notebooks, "*.ipynb").Order(StringComparer.Ordinal);

    /// <summary>
    /// The course that holds the current folder, or else the one that holds the tool, or else the packaged one.
    /// </summary>
    public static CourseFolder Find() =>
        Around(Environment.CurrentDirectory)
        ?? Around(AppContext.BaseDirectory)
        ?? Packaged
        ?? throw new InvalidInputException($"There is no course here: no folder above holds notebooks/{SetupScript}.");

    public static CourseFolder? Around(string folder) =>
        Paths.Upward(folder).Select(At).FirstOrDefault(course => course is not null);

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Refuses the packaged course, in which nobody can work.</summary>
    public CourseFolder RequireUnpacked() =>
        this != Packaged
            ? this
            : throw new InvalidInputException(
                "There is no course here. Go to one, or write one with `explqr init DIR`."
            );

    /// <summary>The files under some of the course's folders, relative to its root.</summary>
    public IEnumerable<string> FilesIn(params string[] folders) =>
        folders.SelectMany(folder => Paths.FilesUnder(PathOf(folder)).Select(file => Path.Combine(folder, file)));

    /// <summary>
    /// Copies all but the notebooks from some of the course's folders to their places under another root.
    /// </summary>
    public void CopyAllButNotebooks(string root, params string[] folders)
    {
        foreach (string file in FilesIn(folders).Where(file => !NotebookFile.HasExtension(file)))
        {
            Paths.Copy(PathOf(file), Path.Combine(root, file));
        }
    }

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
        // Where VS Code lets a notebook's page read it, whichever folder is open.
        SharedFile.Update(Path.Combine(Notebooks, ChartHtml.LibraryFile), ChartLibrary);
        SharedFile.Update(Path.Combine(Notebooks, ChartHtml.LibraryFolder, ".gitignore"), "*\n");
        return Assemblies.PublishLibrary(Library);
    }

    private static CourseFolder? At(string folder) =>
        File.Exists(Path.Combine(folder, "notebooks", SetupScript)) ? new(RealPath.Of(folder)) : null;
}
