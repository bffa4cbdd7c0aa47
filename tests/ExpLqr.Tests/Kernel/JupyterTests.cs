using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ExpLqr.Cli;
using PuppeteerSharp;

namespace ExpLqr.Tests;

/// <summary>A copy of the course in real Jupyter, through the kernelspec that <c>explqr kernel</c> writes.</summary>
public sealed class JupyterTests(RegisteredCourse registered) : IClassFixture<RegisteredCourse>
{
    private static readonly WaitForFunctionOptions Patiently = new() { Timeout = 600_000, PollingInterval = 250 };

    [NeedsFact("jupyter")]
    public async Task Every_committed_notebook_is_valid_nbformat()
    {
        const string Validate =
            "import json, nbformat, sys; [nbformat.validate(json.load(open(f, encoding='utf-8'))) for f in sys.argv[1:]]";

        Outcome run = await Tool.Run(
            Tool.Program(Installed.Get("jupyter"), ["-c", Validate, .. CourseFiles.Course.NotebookFiles])
        );

        Assert.True(run.ExitCode == 0 && !run.Error.Contains("MissingID", StringComparison.Ordinal), run.Error);
    }

    [NeedsFact("jupyter")]
    [Trait("Speed", "Slow")]
    public async Task Nbconvert_executes_a_notebook_and_gets_each_of_its_charts()
    {
        string path = await PrepareAsync("00");

        Outcome run = await Tool.Run(
            registered.Python("-m", "jupyter", "nbconvert", "--execute", "--to", "notebook", "--inplace", path)
        );

        Assert.True(run.ExitCode == 0, run.Error);
        var html = NotebookFile.Load(path).Cells.SelectMany(cell => cell.Outputs).Select(Cell.HtmlOf).ToList();
        Assert.Single(html, ChartHtml.IsLibrary);
        Assert.Equal(SavedChartsOf(path), html.Count(each => ChartHtml.FigureIn(each) is not null));
    }

    [NeedsFact("jupyter", "browser")]
    [Trait("Speed", "Slow")]
    public async Task In_a_Jupyter_page_with_no_network_the_charts_are_drawn_and_a_slider_moves_one()
    {
        string path = await PrepareAsync("01"),
            token = Guid.NewGuid().ToString("N");
        int port = FreePort();
        using var server = Process.Start(
            registered.Python(
                "-m",
                "notebook",
                "--no-browser",
                "--allow-root",
                "--ip=127.0.0.1",
                $"--port={port}",
                "--port-retries=0",
                $"--NotebookApp.token=t{token}",
                registered.Course.Root
            )
        );
        try
        {
            await UntilStartedAsync(server);
            await using IBrowser browser = await Notebooks.Browser.LaunchAsync();
            IPage page = await browser.NewPageAsync();
            string origin = $"http://127.0.0.1:{port}/";
            await page.SetRequestInterceptionAsync(true);
            page.AddRequestInterceptor(request =>
                request.Url.StartsWith(origin, StringComparison.Ordinal)
                || !request.Url.StartsWith("http", StringComparison.Ordinal)
                    ? request.ContinueAsync()
                    : request.AbortAsync()
            );
            await page.SetViewportAsync(new() { Width = 1200, Height = 900 });
            await page.GoToAsync(
                $"{origin}notebooks/notebooks/{Path.GetFileName(path)}?token=t{token}",
                timeout: 600_000
            );

            await RunAllAsync(page);

            Assert.Equal(
                0,
                await page.EvaluateExpressionAsync<int>(
                    "document.querySelectorAll('.output_error, .output_stderr').length"
                )
            );
            await page.WaitForExpressionAsync(
                $"document.querySelectorAll('.explqr-chart:has(.main-svg .xtick)').length === {SavedChartsOf(path)}",
                new() { Timeout = 120_000, PollingInterval = 250 }
            );
            await AssertSliderMovesAsync(page);
        }
        finally
        {
            ChildProcess.Stop(server);
        }
    }

    private static async Task RunAllAsync(IPage page)
    {
        await page.WaitForExpressionAsync("!!window.Jupyter?.notebook?.kernel?.info_reply?.implementation", Patiently);
        await page.EvaluateExpressionAsync("Jupyter.notebook.execute_all_cells()");
        await page.WaitForExpressionAsync(
            "!Jupyter.notebook.kernel_busy && Jupyter.notebook.get_cells().every(cell => cell.input_prompt_number !== '*')",
            Patiently
        );
    }

    private static async Task AssertSliderMovesAsync(IPage page)
    {
        const string Drawing = """
            rail => [...rail.closest('.explqr-chart').querySelectorAll('.cartesianlayer :is(.plot, .overplot) :is(path, image)')]
              .map(shape => shape.outerHTML).join()
            """;
        IElementHandle rail = await page.QuerySelectorAsync(".explqr-chart .slider-rail-touch-rect");
        await rail.EvaluateFunctionAsync("rail => rail.scrollIntoView({ block: 'center' })");
        BoundingBox box = await rail.BoundingBoxAsync();
        string before = await rail.EvaluateFunctionAsync<string>(Drawing);
        Assert.NotEmpty(before);

        // The slider may start at either end, so the far end from its grip is where to click.
        BoundingBox grip = await (await page.QuerySelectorAsync(".explqr-chart .slider-grip-rect")).BoundingBoxAsync();
        await page.Mouse.ClickAsync(
            grip.X < box.X + (box.Width / 2) ? box.X + box.Width - 3 : box.X + 3,
            grip.Y + (grip.Height / 2)
        );

        await page.WaitForFunctionAsync(
            $"(rail, before) => ({Drawing})(rail) !== before",
            new() { Timeout = 60_000, PollingInterval = 250 },
            rail,
            before
        );
    }

    private static async Task UntilStartedAsync(Process server)
    {
        string log = "";
        while (!log.Contains("is running at", StringComparison.Ordinal))
        {
            log += await server.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(5))
                ?? throw new IOException($"Jupyter ended: {log}");
        }

        _ = server.StandardError.ReadToEndAsync();
        _ = server.StandardOutput.ReadToEndAsync();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static int SavedChartsOf(string copy) =>
        CourseFiles
            .Load(Path.GetFileNameWithoutExtension(copy))
            .Cells.SelectMany(cell => cell.Outputs)
            .Count(output => Multiline.Text(output["data"]?["text/plain"]) == Refresher.ChartDescription);

    private async Task<string> PrepareAsync(string prefix)
    {
        await registered.Ready;
        return registered.Course.NotebookFiles.First(file =>
            Path.GetFileName(file).StartsWith(prefix, StringComparison.Ordinal)
        );
    }
}
