using System.Globalization;
using PuppeteerSharp;
using Browser = ExpLqr.Notebooks.Browser;

namespace ExpLqr.Tests;

/// <summary>One browser for all the tests of a class, started when the first of them asks.</summary>
public sealed class SharedBrowser : IAsyncLifetime
{
    private IBrowser _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }
    }

    internal async Task<WidgetPage> OpenAsync(params IHtmlView[] widgets)
    {
        _browser ??= await Browser.LaunchAsync();
        return await WidgetPage.OpenAsync(_browser, widgets);
    }
}

/// <summary>
/// Widgets in an offline page whose clock moves only when a test moves it. A script's error fails the test.
/// </summary>
internal sealed class WidgetPage(IPage page) : IAsyncDisposable
{
    private const string Clock = """
        <script>
          let due = [], now = 0;
          window.errors = [];
          addEventListener('error', event => errors.push(event.message));
          requestAnimationFrame = callback => due.push(callback);
          performance.now = () => 0;
          const tick = frames => { while (frames-- > 0) due.splice(0).forEach((now += 100, callback => callback(now))); };
          const widgets = () => [...document.querySelectorAll('[data-setup]')];
          const onScreen = () => new Promise(resolve => new IntersectionObserver(() => setTimeout(resolve)).observe(document.body));
        </script>
        """;

    public IPage Page => page;

    public static async Task<WidgetPage> OpenAsync(IBrowser browser, IHtmlView[] widgets)
    {
        IPage page = await browser.NewPageAsync();
        await page.SetOfflineModeAsync(true);
        await page.SetViewportAsync(
            new()
            {
                Width = 800,
                Height = 700 * widgets.Length,
                HasTouch = true,
            }
        );
        await page.SetContentAsync(
            $"""<!doctype html><meta charset="utf-8">{Clock}<body>{string.Concat(widgets.Select(widget => widget.ToHtml()))}"""
        );
        await page.EvaluateExpressionAsync("onScreen()");
        var opened = new WidgetPage(page);
        await opened.WaitAsync(0.1);
        return opened;
    }

    /// <summary>Lets the widgets run, at ten frames a second.</summary>
    public Task WaitAsync(double seconds) =>
        page.EvaluateFunctionAsync("frames => tick(frames)", Math.Round(10 * seconds));

    public async Task<IElementHandle> PartAsync(string id, int widget = 0) =>
        (IElementHandle)
            await page.EvaluateFunctionHandleAsync(
                "(id, index) => widgets()[index].shadowRoot.getElementById(id)",
                id,
                widget
            );

    /// <summary>What a part says once the next frame is drawn.</summary>
    public async Task<string> TextAsync(string id, int widget = 0)
    {
        await WaitAsync(0.1);
        return await (await PartAsync(id, widget)).EvaluateFunctionAsync<string>("part => part.textContent");
    }

    public async Task<double> NumberAsync(string id, int widget = 0) =>
        double.Parse((await TextAsync(id, widget)).Replace('−', '-'), CultureInfo.InvariantCulture);

    public async Task ClickAsync(string id, int widget = 0) => await (await PartAsync(id, widget)).ClickAsync();

    /// <summary>Calls a function of the first widget and an argument.</summary>
    public Task<T> AskAsync<T>(string function, object argument = null) =>
        page.EvaluateFunctionAsync<T>($"argument => ({function})(widgets()[0].widget, argument)", [argument]);

    public async ValueTask DisposeAsync()
    {
        string[] errors = await page.EvaluateExpressionAsync<string[]>("errors");
        await page.DisposeAsync();
        Assert.Empty(errors);
    }
}
