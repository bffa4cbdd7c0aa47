using ExpLqr.Cli;
using PuppeteerSharp;
using Browser = ExpLqr.Notebooks.Browser;

namespace ExpLqr.Tests;

/// <summary>
/// A chart in a page that never ran the set-up cell's script, as in VS Code when that cell is off screen.
/// </summary>
public sealed class ChartLibraryTests : IDisposable
{
    private static readonly WaitForFunctionOptions Patiently = new() { Timeout = 120_000, PollingInterval = 250 };

    private readonly TestCourse course = new();

    public void Dispose() => course.Dispose();

    [NeedsFact("browser")]
    public async Task Charts_load_the_library_once_from_the_course_and_elsewhere_say_what_to_do()
    {
        new CourseFolder(course.Root).PublishLibrary();
        await using IBrowser browser = await Browser.LaunchAsync();

        foreach (string folder in new[] { "notebooks", "out/notebooks" })
        {
            IPage page = await OpenWithTwoChartsAsync(browser, folder);
            await page.WaitForExpressionAsync(
                "document.querySelectorAll('.explqr-chart:has(.xtick)').length === 2",
                Patiently
            );
            Assert.Equal(1, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script[src]').length"));
        }

        IPage stray = await OpenWithTwoChartsAsync(browser, "elsewhere");
        await stray.WaitForExpressionAsync(
            "document.body.innerText.match(/run the set-up cell/g)?.length === 2",
            Patiently
        );
    }

    private async Task<IPage> OpenWithTwoChartsAsync(IBrowser browser, string folder)
    {
        string path = Path.Combine(Directory.CreateDirectory(course.At(folder)).FullName, "page.html");
        File.WriteAllText(path, "<!doctype html><body>");
        IPage page = await browser.NewPageAsync();
        await page.GoToAsync(new Uri(path).AbsoluteUri, timeout: 120_000);
        string chart = ChartHtml.Of(new Plot("x", "y").Line([1.0, 2], x => x).ToJson(Theme.Screen));
        await page.EvaluateFunctionAsync(
            "html => document.body.append(document.createRange().createContextualFragment(html + html))",
            chart
        );
        return page;
    }
}
