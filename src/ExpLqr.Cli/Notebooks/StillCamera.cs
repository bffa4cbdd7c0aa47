using ExpLqr.Notebooks;
using PuppeteerSharp;
using Browser = ExpLqr.Notebooks.Browser;

namespace ExpLqr.Cli;

/// <summary>
/// Takes pictures of the outputs that a notebook's viewer cannot show by itself: charts, widgets and SVG drawings.
/// </summary>
internal sealed class StillCamera(ChartRenderer charts) : IAsyncDisposable
{
    private const int WidgetMilliseconds = 120_000;

    private IBrowser? widgetBrowser;

    public static async Task<StillCamera> StartAsync() => new(await ChartRenderer.StartAsync());

    public Task<byte[]> ChartAsync(string figureJson) => charts.PngAsync(figureJson);

    public Task<byte[]> DrawingAsync(string svg, int width, double scale) => charts.PngAsync(svg, width, scale);

    /// <summary>A widget as it first appears, in a light page of its own with no network.</summary>
    public async Task<byte[]> WidgetAsync(string html)
    {
        widgetBrowser ??= await Browser.LaunchAsync();
        await using IPage page = await widgetBrowser.NewPageAsync();
        await page.SetOfflineModeAsync(true);
        await page.EmulateMediaFeaturesAsync([
            new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = "light" },
        ]);
        await page.SetViewportAsync(new() { Width = Theme.Screen.Width, Height = 2 * Theme.Screen.Width });
        await page.SetContentAsync(
            $"""
            <!doctype html><html {Widget.StillAttribute}><meta charset="utf-8">
            <body style="margin:0;background:white;font-family:{Theme.Screen.FontFamily}">{html}
            """
        );
        try
        {
            await page.WaitForSelectorAsync($"[{Widget.ReadyAttribute}]", new() { Timeout = WidgetMilliseconds });
        }
        catch (WaitTaskTimeoutException error)
        {
            throw new IOException($"A widget did not finish drawing itself in {WidgetMilliseconds / 1000} s.", error);
        }

        // A widget is ready when it has drawn, which on a busy machine is some time before the browser has painted its
        // canvases.
        await page.EvaluateExpressionAsync(
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
        );
        IElementHandle widget = await page.QuerySelectorAsync($"[{Widget.Attribute}]");
        return await widget.ScreenshotDataAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await charts.DisposeAsync();
        if (widgetBrowser is not null)
        {
            await widgetBrowser.DisposeAsync();
        }
    }
}
