using System.Text.RegularExpressions;
using PuppeteerSharp;

namespace ExpLqr.Notebooks;

/// <summary>Makes static pictures in one offline page of a headless browser. One call at a time.</summary>
internal sealed partial class ChartRenderer(IBrowser browser, IPage page) : IAsyncDisposable
{
    /// <summary>600 dots to the inch, as IEEE asks of line art.</summary>
    private const double PrintScale = 600 / Theme.PixelsPerInch;

    /// <summary>The browser, in which others may open pages of their own.</summary>
    public IBrowser Host => browser;

    public static async Task<ChartRenderer> StartAsync()
    {
        IBrowser browser = await Browser.LaunchAsync();
        try
        {
            IPage page = await browser.NewPageAsync();
            await page.SetOfflineModeAsync(true);
            await page.SetContentAsync(
                """<!doctype html><meta charset="utf-8"><body style="margin:0"><div id="sheet"></div>"""
                    + ChartHtml.Library()
            );
            return new(browser, page);
        }
        catch
        {
            await browser.DisposeAsync();
            throw;
        }
    }

    /// <summary>A chart as a notebook shows it.</summary>
    public async Task<byte[]> PngAsync(string figureJson) =>
        await PngAsync(await SvgAsync(figureJson, Theme.Screen.Width), Theme.Screen.Width, 1);

    /// <summary>
    /// A chart as SVG, with the random part of its ids replaced, so that the same chart gives the same text.
    /// </summary>
    public async Task<string> SvgAsync(string figureJson, int width)
    {
        string svg = await page.EvaluateFunctionAsync<string>(
            """
            (json, width) => {
              const figure = JSON.parse(json);
              figure.config = { typesetMath: false };
              const height = figure.layout.height || 450;
              return explqrPlotly.toImage(figure, { format: 'svg', width, height, imageDataOnly: true });
            }
            """,
            figureJson,
            width
        );
        svg = svg.Replace(DefinitionsId().Match(svg).Groups[1].Value, "0");
        return TraceClass().Replace(svg, "");
    }

    /// <summary>An SVG at the given width in CSS pixels, with <paramref name="scale"/> device pixels to each.</summary>
    public async Task<byte[]> PngAsync(string svg, int width, double scale)
    {
        int height = await ShowAsync(svg, width);
        await page.SetViewportAsync(
            new()
            {
                Width = width,
                Height = height,
                DeviceScaleFactor = scale,
            }
        );
        return await page.ScreenshotDataAsync();
    }

    /// <summary>An SVG as one vector page of its own size.</summary>
    public async Task<byte[]> PdfAsync(string svg, int width)
    {
        int height = await ShowAsync(svg, width);
        return await page.PdfDataAsync(
            new()
            {
                Width = FormattableString.Invariant($"{width / Theme.PixelsPerInch}in"),
                Height = FormattableString.Invariant($"{(height + 1) / Theme.PixelsPerInch}in"),
                PrintBackground = true,
                Tagged = false,
            }
        );
    }

    /// <summary>An SVG as a file for print, in the format "svg", "pdf" or "png".</summary>
    public async Task<byte[]> PrintAsync(string svg, int width, string format) =>
        format switch
        {
            "pdf" => await PdfAsync(svg, width),
            "png" => await PngAsync(svg, width, PrintScale),
            _ => System.Text.Encoding.UTF8.GetBytes(svg),
        };

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    [GeneratedRegex("""id="defs-([0-9a-f]+)" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DefinitionsId();

    [GeneratedRegex("""(?<=class="trace scatter) trace[0-9a-f]+""")]
    private static partial Regex TraceClass();

    private Task<int> ShowAsync(string svg, int width) =>
        page.EvaluateFunctionAsync<int>(
            """
            (svg, width) => {
              const sheet = document.getElementById('sheet');
              sheet.innerHTML = svg;
              const picture = sheet.querySelector('svg'), box = picture.viewBox.baseVal;
              const height = Math.ceil(width * box.height / box.width);
              picture.style.cssText = `display:block;width:${width}px;height:${height}px`;
              return height;
            }
            """,
            svg,
            width
        );
}
