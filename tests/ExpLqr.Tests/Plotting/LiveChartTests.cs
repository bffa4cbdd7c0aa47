using PuppeteerSharp;
using Browser = ExpLqr.Notebooks.Browser;

namespace ExpLqr.Tests;

/// <summary>A chart as a reader handles it, in a real browser.</summary>
public class LiveChartTests
{
    private const string Chart = "document.querySelector('.js-plotly-plot')";

    private static readonly WaitForFunctionOptions Patiently = new() { Timeout = 120_000, PollingInterval = 100 };

    [NeedsFact("browser")]
    public async Task The_keyboard_moves_a_slider_and_a_narrow_window_stacks_the_panels_at_the_same_stop()
    {
        double[] grid = Shorthand.Linspace(0, 1, 5);
        var figure = Figure.Slider("slope", [1.0, 2, 3], slope =>
            Figure.Grid([
                new Plot("x", "y", $"line {slope}").Heatmap(grid, grid, (x, y) => slope * x + y, "z"),
                new Plot("x", "y").Line(grid, x => slope * x),
            ])
        );
        await using IBrowser browser = await Browser.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        await page.SetContentAsync(
            $"<!doctype html><body>{ChartHtml.Library()}{ChartHtml.Of(figure.ToJson(Theme.Screen))}"
        );
        await page.WaitForExpressionAsync("document.querySelector('input[type=range]')", Patiently);
        Assert.True(
            await page.EvaluateExpressionAsync<bool>(
                $"{Chart}.layout.xaxis.domain[1] < {Chart}.layout.xaxis2.domain[0]"
            )
        );

        await page.FocusAsync("input[type=range]");
        await page.Keyboard.PressAsync("ArrowRight");
        await page.WaitForExpressionAsync($"{Chart}.textContent.includes('line 2')", Patiently);

        await page.SetViewportAsync(new() { Width = 420, Height = 900 });
        await page.WaitForExpressionAsync(
            $"{Chart}.layout.yaxis2.domain[1] < {Chart}.layout.yaxis.domain[0]",
            Patiently
        );
        bool[] visible = await page.EvaluateExpressionAsync<bool[]>($"{Chart}.data.map(trace => trace.visible)");
        Assert.Equal([false, false, true, true, false, false], visible);
        Assert.Equal(1, await page.EvaluateExpressionAsync<double>($"{Chart}.data[2].colorbar.x"));
        Assert.Equal(420, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
    }

    [NeedsFact("browser")]
    public async Task A_chart_follows_the_theme_both_ways_and_a_label_that_names_a_colour_stays()
    {
        const string Look = $"[{Chart}.layout.paper_bgcolor, {Chart}.data[0].line.color, {Chart}.data[0].name]";
        Plot plot = new Plot("x", "y").Line([0, 1], [0, 1], "white", Hue.Black);
        await using IBrowser browser = await Browser.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        await page.SetContentAsync(
            $"<!doctype html><body style='color:#ccc'>{ChartHtml.Library()}{ChartHtml.Of(plot.ToJson(Theme.Screen))}"
        );
        await page.WaitForExpressionAsync($"{Chart}?.layout", Patiently);
        Assert.Equal(["#1a1e24", "rgba(240,243,247,1)", "white"], await page.EvaluateExpressionAsync<string[]>(Look));

        await page.EvaluateExpressionAsync("document.body.style.color = '#111'");
        await page.WaitForExpressionAsync($"{Chart}.layout.paper_bgcolor === 'white'", Patiently);
        Assert.Equal(["white", "rgba(0, 0, 0, 1)", "white"], await page.EvaluateExpressionAsync<string[]>(Look));
    }
}
