using System.Text;
using System.Text.Json;
using ExpLqr.Notebooks;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Cli;

/// <summary>
/// A Quarto project in a temporary folder. It is laid out as the course is, so that links between the pages hold.
/// </summary>
internal sealed class SiteProject : IDisposable
{
    private const string PlotlyFile = "plotly.js";

    private readonly string _root = RealPath.Of(Directory.CreateTempSubdirectory("explqr-site-").FullName);
    private readonly List<string> _pages = [];

    /// <summary>
    /// Starts with all but the notebooks. Quarto publishes a file that is no page only if a page links to it.
    /// </summary>
    public SiteProject(CourseFolder course)
    {
        foreach (string file in course.FilesIn(SourceFolders).Where(file => Path.GetExtension(file) != ".ipynb"))
        {
            Paths.Copy(Path.Combine(course.Root, file), Path.Combine(_root, file));
        }

        _pages.AddRange(course.FilesIn("docs").Where(file => Path.GetExtension(file) == ".md").Select(WithSlashes));
    }

    public static string[] SourceFolders { get; } = ["notebooks", "docs", "data"];

    /// <summary>Where the rendered site is.</summary>
    public string Output => Path.Combine(_root, "_site");

    /// <param name="name">The notebook's path in the course.</param>
    /// <param name="executed">The notebook, with the outputs of a fresh run.</param>
    public void Add(string name, NotebookFile executed)
    {
        NotebookPage.Of(executed).Save(Path.Combine(_root, name));
        _pages.Add(WithSlashes(name));
    }

    /// <summary>Renders the site, and returns Quarto's warnings.</summary>
    public async Task<IEnumerable<string>> RenderAsync(Quarto quarto, CancellationToken cancel)
    {
        string[] lessons = PagesIn("notebooks/"),
            docs = PagesIn("docs/");
        Write(
            "_quarto.yml",
            Asset("quarto.yml")
                .Replace(
                    "PAGES",
                    JsonSerializer.Serialize<string[]>(["index.md", .. lessons, .. docs]),
                    StringComparison.Ordinal
                )
                .Replace("LESSONS", JsonSerializer.Serialize(lessons), StringComparison.Ordinal)
                .Replace("DOCS", JsonSerializer.Serialize(docs), StringComparison.Ordinal)
        );
        Write(
            "index.md",
            Asset("index.md")
                .Replace(
                    "FIRST_LESSON",
                    Uri.EscapeDataString(lessons[0]).Replace("%2F", "/", StringComparison.Ordinal),
                    StringComparison.Ordinal
                )
                .Replace("PLAYGROUND", NotebookPage.Verbatim(Widget.Html(CartPlayground())), StringComparison.Ordinal)
        );
        Write("site.css", Asset("site.css"));
        Write("dark.scss", Asset("dark.scss"));
        File.WriteAllText(
            Path.Combine(_root, PlotlyFile),
            ChartHtml.LibraryScript(),
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true)
        );

        IEnumerable<string> warnings = await quarto.RenderAsync(_root, cancel);
        FileUrls.Allow(Output);
        return warnings;
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private static Playground CartPlayground()
    {
        var cart = new LinearPlant(Mat("1 0.5; 0 1"), Mat("0.125; 0.5"));
        return new(
            new LqrProblem(cart, new CostWeights(Eye(2), Eye(1)), Mat("-0.3 -2.5"), horizon: 60),
            step: 1e-4,
            amplitude: 0.05
        );
    }

    private static string WithSlashes(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(SiteProject).Assembly.GetManifestResourceStream($"site/{name}")!);
        return reader.ReadToEnd();
    }

    private string[] PagesIn(string folder) =>
        [.. _pages.Where(page => page.StartsWith(folder, StringComparison.Ordinal)).Order(StringComparer.Ordinal)];

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(_root, name), text);
}
