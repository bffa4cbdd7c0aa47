using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// A Quarto project in a temporary folder. It is laid out as the course is, so that links between the pages hold.
/// </summary>
internal sealed class SiteProject() : TemporaryFolder("site")
{
    private static readonly string[] PlainAssets =
    [
        "site.css",
        "dark.scss",
        "pages.lua",
        "math.lua",
        "readers.json",
        "math-font.txt",
    ];

    public static string[] SourceFolders { get; } = ["notebooks", "docs", "data"];

    /// <summary>Where the rendered site is.</summary>
    public string Output => PathOf("_site");

    /// <summary>
    /// Starts with the download and all but the notebooks. Quarto publishes a file that is no page only if a page links
    /// to it.
    /// </summary>
    public void Begin(CourseFolder course)
    {
        ClassDownload.Write(course, Root);
        course.CopyAllButNotebooks(Root, SourceFolders);
    }

    /// <param name="name">The notebook's path in the course.</param>
    /// <param name="executed">The notebook, with the outputs of a fresh run. This changes it.</param>
    public void Add(string name, NotebookFile executed)
    {
        NotebookPage.Adapt(executed);
        executed.Save(PathOf(name));
    }

    /// <summary>Renders the site, and returns Quarto's warnings.</summary>
    public async Task<IEnumerable<string>> RenderAsync(CancellationToken cancel)
    {
        string[] lessons = PagesIn("notebooks");
        string[] docs = PagesIn("docs");
        var playground = new Playground(Answers.Cart, step: 1e-4, amplitude: 0.05);
        Write(
            "_quarto.yml",
            Asset("quarto.yml")
                .Replace("PAGES", JsonSerializer.Serialize<string[]>(["index.md", .. lessons, .. docs]))
                .Replace("SIDEBAR", Sidebar.Json(lessons, docs))
        );
        Write(
            "index.md",
            Asset("index.md")
                .Replace("FIRST_LESSON", Uri.EscapeDataString(lessons[0]).Replace("%2F", "/"))
                .Replace("PLAYGROUND", NotebookPage.Verbatim(((IHtmlView)playground).ToHtml()))
        );
        foreach (string name in PlainAssets)
        {
            Write(name, Asset(name));
        }

        Write("plotly.js", CourseFolder.ChartLibrary);
        using (Stream file = File.Create(PathOf("latinmodern-math.otf")))
        {
            Embedded.Open("latinmodern-math.otf", typeof(CSharpMath.Rendering.BackEnd.Fonts).Assembly).CopyTo(file);
        }

        var warnings = await Quarto.RenderAsync(Root, cancel);
        FileUrls.Allow(Output);

        // Without this file, GitHub Pages would render the site a second time, with Jekyll.
        File.WriteAllText(Path.Combine(Output, ".nojekyll"), "");
        return warnings;
    }

    public static string Asset(string name) => Embedded.Text($"site/{name}", typeof(SiteProject).Assembly);

    /// <summary>Whether a file, given by its path in the course, becomes a page.</summary>
    public static bool IsPage(string name) =>
        name.Split('/', '\\')[0] switch
        {
            "notebooks" => Path.GetExtension(name) is NotebookFile.Extension,
            "docs" => Path.GetExtension(name) is NotebookFile.Extension or ".md",
            _ => false,
        };

    private string[] PagesIn(string part) =>
        [.. new CourseFolder(Root).FilesIn(part).Where(IsPage).Select(name => name.Replace('\\', '/'))];

    private void Write(string name, string text) => File.WriteAllText(PathOf(name), text);
}
