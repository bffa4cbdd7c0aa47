namespace ExpLqr.Tests;

public class PoleAnimationTests(SharedBrowser browser) : IClassFixture<SharedBrowser>
{
    private static IEnumerable<Vector<double>> Leaning(int samples, Func<int, double> angle) =>
        Enumerable.Range(0, samples).Select(t => Shorthand.Vec(0.01 * t, 0.1, angle(t), 0));

    [NeedsFact("browser")]
    public async Task Names_stay_text_and_each_bad_ending_is_told()
    {
        const string Name = "</script><b>\"K₀\" & '$1'";
        await using WidgetPage page = await browser.OpenAsync(
            new PoleAnimation(
                0.1,
                (Name, Leaning(41, _ => 0.1)),
                ("one state fewer", Leaning(40, _ => 0.1)),
                ("falls", Leaning(41, t => -0.1 * t)),
                ("short", Leaning(11, _ => 0.1)),
                ("overflows", Leaning(41, t => t < 6 ? 0.1 : double.NaN))
            )
        );

        string[] captions = await (await page.PartAsync("runs")).EvaluateFunctionAsync<string[]>(
            "runs => [...runs.querySelectorAll('figcaption')].map(caption => caption.textContent.trim())"
        );
        Assert.Equal(
            [
                Name,
                "one state fewer",
                "falls the pole falls at 1.6 s",
                "short the run ends early, at 1 s",
                "overflows the numbers overflow at 0.5 s",
            ],
            captions
        );
    }

    [NeedsFact("browser")]
    public async Task It_plays_in_real_time_to_the_end_and_the_slider_takes_it_back()
    {
        await using WidgetPage page = await browser.OpenAsync(
            new PoleAnimation(0.05, ("run", Leaning(41, t => 0.01 * t)))
        );
        async Task<string> PictureAsync() =>
            await (await page.PartAsync("scene")).EvaluateFunctionAsync<string>("scene => scene.toDataURL()");
        string first = await PictureAsync();

        await page.WaitAsync(0.9);
        Assert.Equal("1.00 s", await page.TextAsync("time-value"));
        await page.WaitAsync(2);
        Assert.Equal(("2.00 s", "Play"), (await page.TextAsync("time-value"), await page.TextAsync("play")));
        Assert.NotEqual(first, await PictureAsync());

        await (await page.PartAsync("time")).PressAsync("Home");
        Assert.Equal("0.00 s", await page.TextAsync("time-value"));
        Assert.Equal(first, await PictureAsync());
    }

    [Fact]
    public void Bad_runs_are_refused_by_name()
    {
        AssertRefused(() => new PoleAnimation(0.05), "at least one run");
        AssertRefused(() => new PoleAnimation(0, ("run", Leaning(2, _ => 0))), "sample time");
        AssertRefused(() => new PoleAnimation(0.05, ("empty", [])), "empty", "start with");
        AssertRefused(() => new PoleAnimation(0.05, ("cart", [Shorthand.Vec(1, 0)])), "cart", "four entries");
        AssertRefused(() => new PoleAnimation(0.05, ("endless", Leaning(int.MaxValue, _ => 0))), "endless", "20,000");
        AssertRefused(() => new PoleAnimation(0.05, ("run", Leaning(2, _ => 0))) { PoleLength = -1 }, "length");
    }
}
