using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using static ExpLqr.Tests.FigureRuns;

namespace ExpLqr.Tests;

public sealed class PrintedFigureTests : IDisposable
{
    private readonly FigureRuns runs = new();

    public void Dispose() => runs.Dispose();

    [UnixFact]
    public async Task A_browser_that_cannot_run_is_named_and_the_data_is_still_written()
    {
        var start = Tool.StartInfo(runs.Arguments("out", "--only", "cost-error"));
        start.Environment[Browser.Variable] = Installed.Get("false");
        var outcome = await Tool.Run(start);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("false did not start", outcome.Error, StringComparison.Ordinal);
        Assert.NotEmpty(runs.Csv("out", "cost-error"));
    }

    [NeedsFact("browser")]
    public async Task With_a_browser_it_writes_vector_pictures_at_column_width_and_a_page_that_draws_offline()
    {
        Assert.Equal(0, (await Tool.Run(runs.Arguments("out"))).ExitCode);
        foreach (string name in Plots.Concat(Diagrams))
        {
            string pdf = File.ReadAllText(runs.Folder.At("out", name + ".pdf"), Encoding.Latin1);
            Assert.Matches(@"/MediaBox \[0 0 252 ", pdf);
            Assert.Matches(@"/Count 1\b", pdf);
            Assert.DoesNotContain("/Subtype /Image", pdf, StringComparison.Ordinal);
            Assert.Equal(
                3.5 * 600,
                BinaryPrimitives.ReadInt32BigEndian(File.ReadAllBytes(runs.Folder.At("out", name + ".png")).AsSpan(16))
            );
            Assert.DoesNotMatch(
                @"\de-?\d|\\|\$|paper|extension",
                System.Xml.Linq.XDocument.Load(runs.Folder.At("out", name + ".svg")).Root.Value
            );
        }

        await using var browser = await Browser.LaunchAsync();
        var page = await browser.NewPageAsync();
        var requests = new List<string>();
        page.Request += (_, sent) => requests.Add(sent.Request.Url);
        await page.SetOfflineModeAsync(true);
        await page.GoToAsync(new Uri(runs.Folder.At("out", "index.html")).AbsoluteUri);
        await page.WaitForFunctionAsync(
            "n => [...document.querySelectorAll('.explqr-chart')].filter(c => c.querySelector('.js-line')).length == n",
            Plots.Length
        );
        Assert.DoesNotContain(requests, url => url.StartsWith("http", StringComparison.Ordinal));
        Assert.All(
            await page.EvaluateExpressionAsync<double[]>(
                """
                [...document.querySelectorAll('.explqr-chart')].map(chart =>
                  chart.querySelector('.nsewdrag').getBoundingClientRect().top
                    - chart.querySelector('.modebar').getBoundingClientRect().bottom)
                """
            ),
            gapBelowToolbar => Assert.InRange(gapBelowToolbar, 0, 100)
        );

        foreach (string name in new[] { "cost-error", "trajectories", "fewer-experiments" })
        {
            await page.SetContentAsync(runs.Text("out", name + ".svg"));
            double legendShare = await page.EvaluateExpressionAsync<double>(
                "document.querySelector('.legend .bg').getBBox().height "
                    + "/ document.querySelector('svg').viewBox.baseVal.height"
            );
            Assert.InRange(legendShare, 0.01, 1 / 6.0);
        }
    }

    [NeedsFact("browser")]
    public async Task A_figure_of_two_columns_is_as_wide_as_the_text_of_a_page()
    {
        Assert.Equal(0, (await Tool.Run(runs.Arguments("out", "--width", "two", "--only", "trajectories"))).ExitCode);
        string pdf = File.ReadAllText(runs.Folder.At("out", "trajectories.pdf"), Encoding.Latin1);
        Assert.Matches(@"/MediaBox \[0 0 51[56]\b", pdf);
        Assert.Matches(@"/Count 1\b", pdf);
    }

    [NeedsFact("pdflatex")]
    [Trait("Speed", "Slow")]
    public async Task Every_LaTeX_source_fits_an_IEEEtran_page_from_another_folder_with_pgfplots_alone()
    {
        string[] brief = ["--iterations", "100", "--budget", "30"];
        await runs.Make("column", brief);
        await runs.Make("column", [.. brief, "--sweep", "step=1e-8,1e-7,1e-3"]);
        await runs.Make("wide", [.. brief, "--width", "two", "--only", "trajectories", "fewer-experiments"]);
        await runs.Make("diverged", [.. brief, "--width", "3in", "--amplitude", "1e200"]);
        await runs.Make("short", "--iterations", "1", "--only", "spectral-radius");
        await runs.Make("long-legend", [.. brief, "--step", "1.41e-7", "--only", "cost-error"]);
        string[] sources = [.. Directory.GetFiles(runs.Folder.Root, "*.tex", SearchOption.AllDirectories)];
        Assert.Equal(29, sources.Length);

        var figures = sources
            .Select(path => Path.GetRelativePath(runs.Folder.Root, path).Replace('\\', '/'))
            .Select(path =>
            {
                string kind = path.StartsWith("wide", StringComparison.Ordinal) ? "figure*" : "figure";
                string caption = string.Join(
                    '\n',
                    File.ReadLines(runs.Folder.At(path))
                        .Skip(3)
                        .TakeWhile(line => line[0] == '%')
                        .Select(line => line[1..])
                );
                return $@"\begin{{{kind}}}\input{{{path}}}{caption}\end{{{kind}}}\clearpage";
            });
        runs.Folder.Write(
            "page.tex",
            @"\documentclass[journal]{IEEEtran}\usepackage{pgfplots}"
                + $@"\begin{{document}}{string.Join('\n', figures)}\end{{document}}"
        );
        var latex = Tool.Program(Installed.Get("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "page.tex");
        latex.WorkingDirectory = runs.Folder.Root;

        var outcome = await Tool.Run(latex);
        Assert.True(outcome.ExitCode == 0, outcome.Output);
        Assert.False(Regex.IsMatch(outcome.Output, "Overfull|Missing character"), outcome.Output);
    }
}
