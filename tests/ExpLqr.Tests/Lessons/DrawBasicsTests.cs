using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Tests;

public class DrawBasicsTests
{
    [Fact]
    public void A_cart_with_a_constant_force_in_its_first_sample_moves_as_Newton_says()
    {
        Plot positions = Draw.CartResponses(Cart(mass: 2).Plant, 0.5, ("gain", Mat("-1 -2"))).Frames[0].Panels[0];

        (Layer curve, var label) = (positions.Layers[0], (Series)positions.Layers[1]);
        Assert.Equal(("gain", 0.5, 15.0), (label.Label, curve.X[1], curve.X[^1]));
        Assert.Equal(1 - (0.5 * (1.0 / 2) * 0.5 * 0.5), curve.Y[1], 12);
    }

    [Fact]
    public void The_force_is_held_for_a_whole_sample()
    {
        Layer force = Draw.CartResponses(Cart(mass: 1).Plant, 0.5, ("gain", Mat("-1 -2"))).Frames[0].Panels[1].Layers[
            0
        ];

        Assert.Equal([(0, -1), (0.5, -1), (0.5, 0.125), (1, 0.125)], force.X.Zip(force.Y).Take(4));
    }

    [Fact]
    public void An_unstable_response_is_named_and_ends_where_it_leaves_the_chart()
    {
        Plot positions = Draw.CartResponses(Cart(mass: 0.5).Plant, 0.5, ("slow", Mat("-0.3 -2.5"))).Frames[0].Panels[0];

        Layer curve = Assert.Single(positions.Layers);
        Assert.Equal("slow (does not stabilise)", curve.Name);
        Assert.Equal([curve.Y[^1]], curve.Y.Where(position => Math.Abs(position) > positions.Y.Range.Value.High));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(10)]
    public void A_map_holds_the_optimal_gain_and_the_gains_asked_for(double mass)
    {
        LqrProblem cart = Cart(mass);
        var far = Mat("3 -40");

        Plot map = Draw.Landscape(cart, far);

        Assert.All([cart.OptimalGain, far], gain =>
        {
            Assert.InRange(gain[0, 0], map.X.Range.Value.Low, map.X.Range.Value.High);
            Assert.InRange(gain[0, 1], map.Y.Range.Value.Low, map.Y.Range.Value.High);
        });
    }

    [Fact]
    public void Both_arrows_keep_their_true_lengths()
    {
        Plot plot = Draw.GradientEstimate(Mat("3 4"), Mat("3 14"));

        Assert.Equal([(3, 4), (3, 14)], Arrows(plot));
        Assert.Equal("error 200%", plot.Title);
    }

    [Fact]
    public void An_estimate_that_is_not_finite_gets_no_arrow() =>
        Assert.Equal([(3, 4)], Arrows(Draw.GradientEstimate(Mat("3 4"), Mat([double.NaN, 0]))));

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1, 4)]
    [InlineData(1, 7)]
    [InlineData(2, 7)]
    public void Harmonics_clash_exactly_when_their_pairs_fail_the_third_condition(int first, int second)
    {
        var pairs = Dither.Custom(15 / Mat([first, first], [second, second]), Mat("0 1; 0 1") * Math.PI / 2);

        Assert.Equal(pairs.Check().Holds, Draw.HarmonicSums(15, first, second).Title == "N = 15: no clash");
    }

    [Fact]
    public void A_curve_against_the_amplitude_is_named_on_the_side_that_it_moves_away_from()
    {
        Plot plot = Draw.AgainstAmplitude(
            "error",
            (double power, double amplitude) => Math.Pow(amplitude, power),
            Geomspace(1e-3, 1, 7),
            ("bias", 2),
            ("noise", -1)
        );

        Assert.Equal(
            [("bias", "bottom right"), ("noise", "top right")],
            plot.Layers.OfType<Series>().Where(each => each.Shape == Shape.Note).Select(each => (each.Label, each.Side))
        );
    }

    [Fact]
    public void A_pattern_refuses_a_dither_with_four_entries() =>
        Assert.Contains(
            "two entries",
            Assert.Throws<InvalidInputException>(() => Draw.DitherPattern(Dither.Exact(2, 2))).Message
        );

    private static IEnumerable<(double, double)> Arrows(Plot plot) =>
        plot.Layers.Where(layer => layer is Series { Shape: Shape.Arrow }).Select(arrow => (arrow.X[1], arrow.Y[1]));

    private static LqrProblem Cart(double mass) =>
        new(new(Mat("1 0.5; 0 1"), Mat("0.125; 0.5") / mass), new(Eye(2), Eye(1)));
}
