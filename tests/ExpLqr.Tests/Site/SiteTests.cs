using System.IO.Compression;
using ExpLqr.Cli;
using PuppeteerSharp;
using Browser = ExpLqr.Notebooks.Browser;

namespace ExpLqr.Tests;

public sealed class SiteTests : IDisposable
{
    private const int MostBytesInPage = 1_500_000;

    private const string AllIsDrawn = """
        [...document.querySelectorAll('.explqr-chart')].every(chart => chart.querySelector('.cartesianlayer .xtick, .cartesianlayer .ytick'))
          && [...document.querySelectorAll('[data-setup]')].every(widget => widget.hasAttribute('data-ready'))
          && [...document.images].every(image => image.naturalWidth > 0)
        """;

    private readonly TestCourse _course = new();

    public void Dispose() => _course.Dispose();

    [Fact]
    public async Task Without_Quarto_it_says_how_to_get_it_and_runs_nothing()
    {
        _course.Write("notebooks/01-mine.ipynb", "System.IO.File.WriteAllText(\"ran\", \"\");");
        var start = _course.StartInfo("site", "--out", "site");
        start.Environment[Quarto.Variable] = _course.At("no-quarto");

        Outcome outcome = await Tool.Run(start);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("quarto.org", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(["notebooks/ran", "lib", "site"], name => Path.Exists(_course.At(name)));
    }

    [UnixFact("true")]
    [Trait("Speed", "Slow")]
    public async Task It_says_once_that_a_typed_answer_gives_way_to_its_blank()
    {
        await RealKernel.Restored;
        WriteAnswer("double.NaN");
        Blanks.Store(new(_course.Root), new(_course.Root), kept: []);
        WriteAnswer("42");
        var start = _course.StartInfo("site", "--out", "site");
        start.Environment[Quarto.Variable] = Installed.Get("true");

        Outcome outcome = await Tool.Run(start);

        Assert.Contains("01.ipynb:", outcome.Output, StringComparison.Ordinal);
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains("learners get the blank"));

        void WriteAnswer(string answer) =>
            _course.Write("notebooks/01.ipynb", TestCourse.SetUp, $"double x = {answer};\nExercise.Check(\"01-a\", x)");
    }

    [Fact]
    public void A_new_site_replaces_the_files_of_the_last_and_no_others()
    {
        using var folder = new TempFolder();
        folder.Write("first/gone.html", "");
        folder.Write("second/index.html", "new");
        new SiteFolder(folder.At("site")).ReplaceWith(folder.At("first"));
        folder.Write("site/CNAME", "mine");

        new SiteFolder(folder.At("site")).ReplaceWith(folder.At("second"));

        Assert.Equal([".explqr-site", "CNAME", "index.html"], Paths.FilesUnder(folder.At("site")));
        AssertRefused(() => new SiteFolder(folder.At("first")), "not a site of ours");
    }

    [Fact]
    public void The_sidebar_has_each_page_that_the_course_has_and_no_other()
    {
        Assert.Equal(
            """[{"text":"Home","href":"index.md"},{"section":"The course","contents":["notebooks/a.ipynb"]},"""
                + """{"section":"For instructors","contents":["docs/teaching.md"]},"""
                + """{"section":"More pages","contents":["docs/mine.md"]}]""",
            Sidebar.Json(["notebooks/a.ipynb"], ["docs/mine.md", "docs/teaching.md"])
        );
    }

    [NeedsFact("quarto", "browser")]
    [Trait("Speed", "Slow")]
    public async Task Every_page_of_the_course_draws_with_nothing_from_outside_and_its_links_lead_somewhere()
    {
        using var folder = new TempFolder();
        string site = folder.At("the site");
        await RealKernel.Restored;
        Assert.Equal(0, (await Tool.Run("init", folder.At("course"))).ExitCode);
        string[] classCopy = [.. Paths.FilesUnder(folder.At("course")).Except([Blanks.FileName]).Where(IsNoPicture)];
        var start = Tool.StartInfo("site", "--out", site, "--timeout", "600");
        start.WorkingDirectory = folder.At("course");
        Outcome outcome = await Tool.Run(start);
        Assert.True(
            outcome.ExitCode == 0 && !outcome.Error.Contains("WARN", StringComparison.Ordinal),
            outcome.Output + outcome.Error
        );

        string[] pages =
        [
            .. Paths
                .FilesUnder(site)
                .Where(file => file.EndsWith(".html", StringComparison.Ordinal))
                .Select(file => file.Replace('\\', '/')),
        ];
        Assert.Subset(
            pages.ToHashSet(),
            Directory
                .GetFiles(Repo.At("notebooks"), "*.ipynb")
                .Select(file => $"notebooks/{Path.GetFileNameWithoutExtension(file)}.html")
                .ToHashSet()
        );
        Assert.Equal(
            ["explqr-course.zip", "plotly.js"],
            Paths.FilesUnder(site).Where(file => new FileInfo(Path.Combine(site, file)).Length > MostBytesInPage)
        );

        // GitHub's web page takes no larger file.
        string download = Path.Combine(site, "explqr-course.zip");
        Assert.InRange(new FileInfo(download).Length, 0, 25 << 20);
        ZipFile.ExtractToDirectory(download, folder.At("unzipped"));
        Assert.Equal(classCopy, Paths.FilesUnder(folder.At("unzipped", ClassDownload.Name)).Where(IsNoPicture));
        Assert.DoesNotContain("More pages", await File.ReadAllTextAsync(Path.Combine(site, "index.html")));

        await using IBrowser browser = await Browser.LaunchAsync();
        var reader = new SiteReader(browser, site);
        int charts = 0;
        foreach (string name in pages)
        {
            charts += await ReadAsync(reader, reader.OnDisk, name, onPhone: true);
            await ReadAsync(reader, SiteReader.Hosted, name, onPhone: false);
        }

        await SearchAsync(reader);
        Assert.True(charts > pages.Length);
        Assert.True(reader.Faults.IsEmpty, string.Join('\n', reader.Faults.Distinct()));
    }

    /// <summary>Waits for a page to draw, notes its faults, and returns the number of its charts.</summary>
    private static async Task<int> ReadAsync(SiteReader reader, string root, string name, bool onPhone)
    {
        await using IPage page = await reader.OpenAsync(root, name, onPhone);
        int width = page.Viewport.Width;
        await page.WaitForExpressionAsync(AllIsDrawn, SiteReader.Patiently);
        if (await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth") > width)
        {
            reader.Faults.Enqueue($"{name} scrolls sideways at {width} pixels");
        }

        Assert.Equal(onPhone, await page.EvaluateExpressionAsync<bool>("document.body.matches('.quarto-dark')"));
        foreach (string fault in await page.EvaluateExpressionAsync<string[]>(PageChecks.Faults))
        {
            reader.Faults.Enqueue($"{name} at {width} pixels: {fault}");
        }

        foreach (
            string link in await page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('a[href]')].map(link => link.href)"
            )
        )
        {
            bool leavesTheSite = link.StartsWith("https://", StringComparison.Ordinal);
            if (
                !leavesTheSite
                && !LeadsSomewhere(reader.FileOf(link), Uri.UnescapeDataString(new Uri(link).Fragment).TrimStart('#'))
            )
            {
                reader.Faults.Enqueue($"{name} links to {link}");
            }
        }

        return await page.EvaluateExpressionAsync<int>("document.querySelectorAll('.explqr-chart').length");
    }

    /// <summary>Only the checkout's README shows the animation, so the download has no need of it.</summary>
    private static bool IsNoPicture(string file) => Path.GetExtension(file) != ".gif";

    private static bool LeadsSomewhere(string file, string anchor) =>
        File.Exists(file)
        && (anchor.Length == 0 || File.ReadAllText(file).Contains($"id=\"{anchor}\"", StringComparison.Ordinal));

    private static async Task SearchAsync(SiteReader reader)
    {
        await using IPage page = await reader.OpenAsync(SiteReader.Hosted, "index.html", onPhone: false);
        foreach (
            var (word, found) in new[]
            {
                ("dither", "03-dither-design"),
                ("marks", "teaching"),
                ("instructor", "teaching"),
            }
        )
        {
            await page.EvaluateExpressionAsync("document.querySelector('#quarto-search input').select()");
            await page.TypeAsync("#quarto-search input", word);
            await page.WaitForExpressionAsync(
                $"document.querySelector('.search-result-link[href*=\"{found}.html?q={word}\"]')",
                SiteReader.Patiently
            );
        }
    }
}
