using PuppeteerSharp;

namespace ExpLqr.Cli;

/// <summary>Takes the picture that stands for a playground or an animation in a saved notebook.</summary>
internal static class WidgetPicture
{
    private const int SecondsToDraw = 120;

    /// <summary>A widget as it first appears, in a light page of its own with no network.</summary>
    public static async Task<byte[]> TakeAsync(IBrowser browser, string html)
    {
        await using IPage page = await browser.NewPageAsync();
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
            await page.WaitForSelectorAsync($"[{Widget.ReadyAttribute}]", new() { Timeout = 1000 * SecondsToDraw });
        }
        catch (WaitTaskTimeoutException error)
        {
            throw new IOException($"A widget did not finish drawing itself in {SecondsToDraw} s.", error);
        }

        // A widget is ready when it has drawn, which on a busy machine is some time before the browser has painted its
        // canvases.
        await page.EvaluateExpressionAsync(
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
        );
        IElementHandle widget = await page.QuerySelectorAsync($"[{Widget.Attribute}]");
        return await widget.ScreenshotDataAsync();
    }
}
