using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public class FigureTests
{
    private static JsonNode Json(Figure figure) => JsonNode.Parse(figure.ToJson(Theme.Screen));

    [Fact]
    public void A_value_that_an_axis_cannot_show_leaves_a_gap()
    {
        var json = Json(
            new Plot("x", "y").Line([1, 2, 3, 4, 5], [10, double.PositiveInfinity, 0, double.NaN, 1000]).LogY()
        );
        Assert.Equal([10, null, null, null, 1000], json["data"][0]["y"].AsArray().Select(value => (double?)value));
        Assert.Equal(
            [0.92, 3.08],
            json["layout"]["yaxis"]["range"].AsArray().Select(end => Math.Round((double)end, 9))
        );
    }

    [Fact]
    public void A_slider_shows_one_frame_at_a_time_on_axes_that_hold_them_all()
    {
        var json = Json(
            Figure.Slider(
                "slope",
                [1.0, 10, 100],
                a => new Plot("x", "y").Line([0, 1], x => a * x).Mark(0, 0),
                start: 1
            )
        );
        Assert.Equal(
            [false, false, true, true, false, false],
            json["data"].AsArray().Select(trace => (bool)trace["visible"])
        );
        var last = json["layout"]["sliders"][0]["steps"][2];
        Assert.Equal("100", (string)last["label"]);
        Assert.Equal(
            [false, false, false, false, true, true],
            last["args"][0]["visible"].AsArray().Select(flag => (bool)flag)
        );
        Assert.True((double)json["layout"]["yaxis"]["range"][1] >= 100);
    }

    [Fact]
    public void A_name_has_one_colour_and_one_legend_entry_across_a_grid()
    {
        var traces = Json(
            Figure.Grid([
                new Plot("x", "y").Line([0], [0], "a").Line([0], [0], "b"),
                new Plot("x", "y").Line([0], [0], "b"),
            ])
        )["data"];
        string[] colours = [.. traces.AsArray().Select(trace => (string)trace["line"]["color"])];
        Assert.True(colours[0] != colours[1] && colours[1] == colours[2]);
        Assert.Equal([true, true, false], traces.AsArray().Select(trace => (bool)trace["showlegend"]));
    }

    [Fact]
    public void Mistakes_are_named()
    {
        AssertRefused(() => new Plot("x", "y").Line([1, 2, 3], [1, 2], "speed"), "speed", "3 values of x", "2 of y");
        AssertRefused(() => new Plot("x", "y").Band([1, 2], null, [1, 2]), "low is null");
        AssertRefused(() => new Plot("x", "y").RangeY(2, 1), "from 2 to 1");
        AssertRefused(() => Json(new Plot("x", "cost").LogY().RangeY(0, 1)), "cost", "above zero");
        AssertRefused(() => Figure.Slider("a", [1], _ => new Plot("x", "y"), start: -1), "index -1");
    }

    [Fact]
    public void Lazy_points_are_drawn_once_so_that_each_x_meets_its_own_y()
    {
        var random = new Random(1);
        var xs = Enumerable.Range(0, 5).Select(_ => random.NextDouble());
        Assert.All(new Plot("x", "y").Points(xs, x => 2 * x).Line(xs, x => 2 * x).Layers, layer =>
            Assert.Equal(layer.X.Select(x => 2 * x), layer.Y)
        );
    }

    [Fact]
    public void Whatever_a_diverged_run_gives_is_drawn_on_finite_axes()
    {
        double[] odd =
        [
            double.NaN,
            double.PositiveInfinity,
            double.NegativeInfinity,
            double.MaxValue,
            double.MinValue,
            double.Epsilon,
            0,
            1,
            -3,
        ];
        var random = new Random(0);
        for (int trial = 0; trial < 300; trial++)
        {
            int count = random.Next(4);
            double[] x = random.GetItems(odd, count),
                y = random.GetItems(odd, count),
                one = random.GetItems(odd, 4);
            var plot = new Plot("x", "y")
                .Line(x, y)
                .Points(x, [])
                .Band(x, x, y)
                .Mark(one[0], one[1])
                .Arrow(one[0], one[1], one[2], one[3]);
            bool log = random.Next(2) == 0;
            plot = random.Next(5) switch
            {
                0 => plot.Contour(x, y, (a, b) => a * b, "z", log, max: one[0]),
                1 => plot.Heatmap(x, y, (a, b) => a + b, "z", log, max: one[0]),
                2 => plot.Bars(x.Select(_ => "bar"), y),
                3 => plot.Horizontal(one[0], "level").Vertical(one[1]),
                _ => plot.EqualAxes(),
            };
            plot = log ? plot.LogX().LogY() : plot.RangeY(-3, y.Append(-3).Max());

            var json = Json(plot);
            Assert.DoesNotMatch("\"(NaN|-?Infinity)\"", json.ToJsonString());
            Assert.All(["xaxis", "yaxis"], axis =>
                Assert.True((double)json["layout"][axis]["range"][0] < (double)json["layout"][axis]["range"][1])
            );
        }

        Assert.Empty(Json(Figure.Slider("k", Array.Empty<int>(), _ => new Plot("x", "y")))["data"].AsArray());
        Assert.Empty(Json(Figure.Grid([]))["data"].AsArray());
    }

    [Fact]
    public void An_end_that_is_not_finite_is_left_to_the_data_and_a_line_at_no_place_is_not_drawn()
    {
        var json = Json(
            new Plot("x", "y").Line([1, 2, 3], [5, 10, double.NaN]).Vertical(double.NaN).RangeY(0, double.NaN)
        );
        Assert.Equal([0, 10.4], json["layout"]["yaxis"]["range"].AsArray().Select(end => Math.Round((double)end, 9)));
        Assert.All(json["data"][1]["x"].AsArray(), Assert.Null);
    }

    [Fact]
    public void The_edge_of_a_blank_region_follows_the_function_between_the_grids_points()
    {
        double[] grid = Shorthand.Linspace(-1.5, 1.5, 21);
        var plot = new Plot("x", "y").Contour(
            grid,
            grid,
            (x, y) => double.Hypot(x, y) < 1 ? 1 : double.PositiveInfinity,
            "z"
        );
        var region = ((Field)plot.Layers[0]).Region;
        Assert.All(Assert.Single(region.Edges), point => AssertClose(1, double.Hypot(point.X, point.Y), 1e-3));

        // By the shoelace formula, the outlines enclose the square less the disc.
        double area = region.Outlines.Sum(loop => loop.Zip(loop.Skip(1), (a, b) => a.X * b.Y - b.X * a.Y).Sum()) / 2;
        AssertClose(9 - Math.PI, area, 3e-3);
    }

    [Fact]
    public void A_function_that_is_a_table_keeps_its_blank_cells()
    {
        var table = new Dictionary<double, double> { [0] = 1, [1] = double.NaN };
        Assert.Null(((Field)new Plot("x", "y").Contour([0, 1], [0, 1], (x, _) => table[x], "z").Layers[0]).Region);
    }

    [NeedsFact("browser")]
    public async Task Labels_stay_text_in_a_browser()
    {
        const string Label = "<b>a</b> &amp; </script> $5";
        var figure = Figure.Slider(Label, [Label, "other"], _ =>
            new Plot(Label, Label, Label).Bars([Label], [1], Label).Mark(0, 1, Label)
        );
        await using var browser = await Browser.LaunchAsync();
        var page = await browser.NewPageAsync();
        await page.SetContentAsync(ChartHtml.Of(figure.ToJson(Theme.Screen)) + ChartHtml.Library());
        await page.WaitForSelectorAsync(".explqr-chart .slider-label");

        string[] texts = await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('.explqr-chart text')].map(t => t.textContent)"
        );

        // Two axes, the title, the tick, the legend, the mark, and the slider's stop and value.
        Assert.Equal(8, texts.Count(text => text.Contains(Label, StringComparison.Ordinal)));
    }
}
