using PuppeteerSharp;
using static ExpLqr.Tests.PlaygroundProblems;

namespace ExpLqr.Tests;

/// <summary>The playground as a reader handles it, in a real browser.</summary>
public class PlaygroundControlsTests(SharedBrowser browser) : IClassFixture<SharedBrowser>
{
    [NeedsFact("browser")]
    public async Task The_mouse_drags_the_gain_and_the_cost_follows_until_it_lets_go()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart));
        (decimal x, decimal y) = await PixelOfAsync(page, -2, -1.5);
        await page.Page.Mouse.MoveAsync(x, y);
        await page.Page.Mouse.DownAsync();
        await AssertShowsAsync(page, -2, -1.5);

        (x, y) = await PixelOfAsync(page, 0.2, -1);
        await page.Page.Mouse.MoveAsync(x, y);
        await page.Page.Mouse.UpAsync();
        await page.Page.Mouse.MoveAsync(x - 100, y);
        Assert.Equal("∞", await page.TextAsync("cost"));
        Assert.Contains("does not stabilise", await page.TextAsync("status"), StringComparison.Ordinal);
    }

    [NeedsFact("browser")]
    public async Task A_finger_drags_the_gain_and_takes_it_from_the_learner()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart));
        await (await page.PartAsync("learn")).TapAsync();
        Assert.Equal("Pause", await page.TextAsync("learn"));

        ((decimal x, decimal y), (decimal toX, decimal toY)) = (
            await PixelOfAsync(page, -1, -3),
            await PixelOfAsync(page, -1.5, -1.2)
        );
        await page.Page.Touchscreen.TouchStartAsync(x, y);
        await page.Page.Touchscreen.TouchMoveAsync(toX, toY);
        await page.Page.Touchscreen.TouchEndAsync();

        await AssertShowsAsync(page, -1.5, -1.2);
        Assert.Equal("Learn", await page.TextAsync("learn"));
    }

    [NeedsFact("browser")]
    public async Task The_keyboard_works_it_and_the_editor_hears_only_its_own_keys()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart, step: 1e-4));
        await page.Page.EvaluateExpressionAsync(
            "window.heard = []; document.addEventListener('keydown', event => heard.push(event.key))"
        );
        await (await page.PartAsync("replay")).FocusAsync();

        await PressAsync(page, "Tab", "ArrowLeft", "ArrowUp");
        double[] gain = await page.AskAsync<double[]>("({ game }) => game.gain");
        Assert.InRange(gain[0], -0.4, -0.31);
        Assert.InRange(gain[1], -2.49, -2.4);

        await PressAsync(page, "Tab", "-", "1", "Tab", "-", "2", "Enter");
        await AssertShowsAsync(page, -1, -2);

        await PressAsync(page, "Tab", "Space", "Tab", "Tab", "ArrowRight", "d", "d", "Escape");
        Assert.Equal("Pause", await page.TextAsync("learn"));
        Assert.InRange(await page.NumberAsync("step-value"), 1.01e-4, 1.5e-4);
        Assert.Equal(
            await page.NumberAsync("step-value"),
            await page.AskAsync<double>("({ game }) => game.tuning.step")
        );
        Assert.Equal(["Escape"], await page.Page.EvaluateExpressionAsync<string[]>("heard"));
    }

    [NeedsFact("browser")]
    public async Task A_field_keeps_the_keys_that_edit_it_and_the_editor_keeps_those_that_save_and_command()
    {
        // VS Code hears a key as it bubbles. JupyterLab may hear it on its way down, and then looks for an attribute.
        const string Editors = """
            window.heard = { code: [], lab: [] };
            document.addEventListener('keydown', event => heard.code.push(event.key));
            document.addEventListener('keydown', event => event.target.closest('[data-lm-suppress-shortcuts]') ?? heard.lab.push(event.key), true);
            """;
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart));
        await page.Page.EvaluateExpressionAsync(Editors);
        await (await page.PartAsync("first-entry")).FocusAsync();

        await page.Page.Keyboard.DownAsync("Control");
        await PressAsync(page, "z", "a", "s");
        await page.Page.Keyboard.UpAsync("Control");
        await PressAsync(page, "F2", "d");

        Assert.Equal(["Control", "s", "F2"], await page.Page.EvaluateExpressionAsync<string[]>("heard.code"));
        Assert.Equal(["Control", "s", "F2"], await page.Page.EvaluateExpressionAsync<string[]>("heard.lab"));
    }

    [NeedsFact("browser")]
    public async Task It_follows_a_theme_that_is_loaded_behind_a_hidden_page()
    {
        // As in JupyterLab: the colour changes, and the page is hidden and shown again before the next frame.
        const string LoadTheme = """
            new Promise(resolve => {
              addEventListener('transitioncancel', () => resolve());
              const { style } = document.body, restyle = () => getComputedStyle(widgets()[0]).color;
              style.color = '#ccc'; restyle();
              style.display = 'none'; restyle();
              style.display = '';
            })
            """;
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart, hideMap: true));
        await page.WaitAsync(5);

        await page.Page.EvaluateExpressionAsync(LoadTheme);
        await page.WaitAsync(0.1);

        Assert.InRange(await ColourAtAsync(page, -3, -3), 1, 200);
    }

    [NeedsFact("browser")]
    public async Task A_far_unstable_start_leaves_the_valley_large_enough_to_drag_in()
    {
        await using WidgetPage page = await browser.OpenAsync(
            new Playground(Cart.With(initialGain: Rows([-30, -250])))
        );
        (decimal x, decimal y) = await PixelOfAsync(page, -2, -1.5);
        (_, decimal lowerEdge) = await PixelOfAsync(page, -2, -4);
        await page.Page.Mouse.ClickAsync(x, y);

        Assert.True(lowerEdge - y > 100);
        await AssertShowsAsync(page, -2, -1.5);
    }

    [NeedsFact("browser")]
    public async Task A_hidden_map_gives_nothing_away_until_it_is_revealed()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart, hideMap: true));
        Assert.Equal(await ColourAtAsync(page, -3, -3), await ColourAtAsync(page, -0.8, -1.5));
        Assert.DoesNotContain("best", await page.TextAsync("excess"), StringComparison.Ordinal);

        await page.ClickAsync("reveal");
        await page.WaitAsync(1.5);

        Assert.True(await ColourAtAsync(page, -0.8, -1.5) > await ColourAtAsync(page, -3, -3) + 100);
        AssertClose(Cart.OptimalCost, await page.NumberAsync("key-low"), 5e-3);
    }

    [NeedsFact("browser")]
    public async Task Two_on_a_page_are_independent_and_one_keeps_its_state_when_an_editor_moves_it()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart), new Playground(Varied[2]));
        await page.ClickAsync("learn", widget: 1);
        await page.Page.EvaluateExpressionAsync("document.body.append(widgets()[1]); onScreen()");
        await page.WaitAsync(3);

        AssertClose(Cart.Cost(Cart.InitialGain), await page.NumberAsync("cost"), 1e-4);
        Assert.True(await page.NumberAsync("cost", widget: 1) < 0.99 * Varied[2].Cost(Varied[2].InitialGain));
    }

    [NeedsFact("browser")]
    public async Task It_follows_a_change_of_theme_and_fits_a_narrow_column()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart, hideMap: true));
        await page.WaitAsync(5);
        Assert.InRange(await ColourAtAsync(page, -3, -3), 600, 765);

        await page.Page.EvaluateExpressionAsync(
            "new Promise(resolve => { addEventListener('transitionend', () => resolve()); document.body.style.color = '#ccc'; })"
        );
        await page.WaitAsync(0.1);
        Assert.InRange(await ColourAtAsync(page, -3, -3), 1, 200);

        await page.Page.EvaluateExpressionAsync("document.body.style.width = '300px'");
        Assert.Equal(300, await page.Page.EvaluateExpressionAsync<int>("document.body.scrollWidth"));
    }

    [NeedsFact("browser")]
    public async Task A_box_reads_a_decimal_comma_and_refuses_one_that_may_group_thousands()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart));
        await TypeFirstEntryAsync(page, "-0,5");
        Assert.Equal(new[] { -0.5, -2.5 }, await page.AskAsync<double[]>("({ game }) => game.gain"));

        await TypeFirstEntryAsync(page, "-1,250");
        Assert.Equal(new[] { -0.5, -2.5 }, await page.AskAsync<double[]>("({ game }) => game.gain"));
        Assert.Contains(
            "decimal point",
            await AskFirstEntryAsync<string>(page, "box => box.validationMessage"),
            StringComparison.Ordinal
        );
    }

    [NeedsFact("browser")]
    public async Task A_box_with_the_focus_follows_the_learner_and_escape_gives_the_focus_to_the_cell()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart));
        await page.Page.EvaluateExpressionAsync("document.body.className = 'jp-Cell'; document.body.tabIndex = 0");
        await page.ClickAsync("learn");
        await page.ClickAsync("first-entry");
        await page.WaitAsync(6);

        double shown = await AskFirstEntryAsync<double>(page, "box => Number(box.value.replace('−', '-'))");
        Assert.True(Math.Abs(shown - Cart.InitialGain[0, 0]) > 0.01);
        AssertClose(await page.AskAsync<double>("({ game }) => game.gain[0]"), shown, 1e-3);

        await PressAsync(page, "Escape");
        Assert.Equal("jp-Cell", await page.Page.EvaluateExpressionAsync<string>("document.activeElement.className"));
    }

    [NeedsFact("browser")]
    public async Task Escape_cancels_an_entry_and_one_below_the_target_is_ticked()
    {
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart, target: 4));
        await AskFirstEntryAsync<bool>(page, "box => { box.focus(); box.select(); return true; }");

        await PressAsync(page, "-", "1", "Escape");
        Assert.Equal(new[] { -0.3, -2.5 }, await page.AskAsync<double[]>("({ game }) => game.gain"));
        Assert.Equal("−0.3", await AskFirstEntryAsync<string>(page, "box => box.value"));
        Assert.Equal("target: below 4", await page.TextAsync("target"));

        await TypeFirstEntryAsync(page, "-1");
        Assert.Equal("target: below 4 ✓", await page.TextAsync("target"));
    }

    [NeedsFact("browser")]
    public async Task A_gain_far_off_the_map_shows_whole_is_pointed_at_and_moves_one_entry_at_a_time()
    {
        const string TipOfPointer = """
            ({ map: { pane } }) => {
              let tip;
              pane.arrow = (_, to) => tip = to;
              pane.pointIfOutside(pane.toPixels([-1.234e18, 1.234e16]));
              const { left, top, right, bottom } = pane;
              return [(tip[0] - left) / (right - left), (tip[1] - top) / (bottom - top)];
            }
            """;
        await using WidgetPage page = await browser.OpenAsync(new Playground(Cart));
        await TypeFirstEntryAsync(page, "-1.234e18");
        Assert.True(await AskFirstEntryAsync<bool>(page, "box => box.scrollWidth <= box.clientWidth"));

        double[] tip = await page.AskAsync<double[]>(TipOfPointer);
        Assert.InRange(tip[0], 0, 0.02);
        Assert.InRange(tip[1], 0.45, 0.55);

        await (await page.PartAsync("map")).FocusAsync();
        await PressAsync(page, "ArrowUp");
        double[] gain = await page.AskAsync<double[]>("({ game }) => game.gain");
        Assert.Equal(-1.234e18, gain[0]);
        Assert.InRange(gain[1], -2.49, -2.4);
    }

    private static async Task TypeFirstEntryAsync(WidgetPage page, string text)
    {
        await AskFirstEntryAsync<bool>(page, "box => { box.focus(); box.select(); return true; }");
        await page.Page.Keyboard.TypeAsync(text);
        await PressAsync(page, "Enter");
    }

    private static async Task<T> AskFirstEntryAsync<T>(WidgetPage page, string function) =>
        await (await page.PartAsync("first-entry")).EvaluateFunctionAsync<T>(function);

    private static async Task PressAsync(WidgetPage page, params string[] keys)
    {
        foreach (string key in keys)
        {
            await page.Page.Keyboard.PressAsync(key);
            await page.WaitAsync(0.1);
        }
    }

    private static async Task<(decimal X, decimal Y)> PixelOfAsync(WidgetPage page, double first, double second)
    {
        BoundingBox map = await (await page.PartAsync("map")).BoundingBoxAsync();
        decimal[] pixel = await page.AskAsync<decimal[]>(
            "({ map }, gain) => map.pane.toPixels(gain)",
            new[] { first, second }
        );
        return (map.X + pixel[0], map.Y + pixel[1]);
    }

    /// <summary>Red, green and blue added up.</summary>
    private static Task<int> ColourAtAsync(WidgetPage page, double first, double second) =>
        page.AskAsync<int>(
            "({ map: { pane } }, gain) => pane.context.getImageData(...pane.toPixels(gain), 1, 1).data.slice(0, 3).reduce((a, b) => a + b)",
            new[] { first, second }
        );

    /// <summary>
    /// The gain is the given one to within a pixel or two, and the readouts are the library's for it.
    /// </summary>
    private static async Task AssertShowsAsync(WidgetPage page, double first, double second)
    {
        Matrix<double> gain = Rows(await page.AskAsync<double[]>("({ game }) => game.gain"));
        AssertClose(Rows([first, second]), gain, 0.015);
        AssertClose(Cart.Cost(gain), await page.NumberAsync("cost"), 1e-4);
        AssertClose(Cart.Plant.SpectralRadius(gain), await page.NumberAsync("radius"), 1e-3);
    }
}
