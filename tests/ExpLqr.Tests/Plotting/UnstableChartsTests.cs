namespace ExpLqr.Tests;

public class UnstableChartsTests
{
    private static readonly LqrProblem Cart = new(
        new(Rows([1, 0.5], [0, 1]), Rows([0.125], [0.5])),
        new(Identity(2), Identity(1)),
        Rows([-0.3, -2.5]),
        horizon: 60
    );

    private static RunResult Learn(Matrix<double> start, double step, double amplitude, int horizon = 60) =>
        new ExpLqrIterator(start, step, amplitude).Run(
            Cart.Oracle(horizon),
            200,
            [100, .. Charts.WholePeriods(Dither.Exact(1, 2), 200)]
        );

    [Theory]
    [InlineData(0.3, 1e-4, 0.05)]
    [InlineData(-0.3, 1, 0.05)]
    [InlineData(-0.3, 1e-4, 5)]
    [InlineData(-0.3, 1e305, 1e-3)]
    [InlineData(1e200, 1e-4, 0.05)]
    public void Every_chart_of_a_diverged_run_is_drawn_and_says_so(double firstEntry, double step, double amplitude)
    {
        RunResult run = Learn(Rows([firstEntry, -2.5]), step, amplitude);
        Assert.Equal(StopReason.Diverged, run.StopReason);
        Figure[] charts =
        [
            Charts.CostError(Cart, run),
            Charts.SpectralRadius(Cart, run),
            Charts.Trajectories(Cart, run, 0, run.Iterations, 100),
            Charts.Landscape(Cart, Shorthand.Linspace(-3, 0.2, 9), Shorthand.Linspace(-4, 0.2, 9)).GainPath(run),
            new Plot("", "").GainPath(run),
        ];
        Assert.All(charts.Select(chart => chart.ToJson(Theme.Screen)), json =>
        {
            Assert.Contains("diverged", json, StringComparison.Ordinal);
            Assert.DoesNotContain("Infinity", json, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_run_that_ends_unstable_without_diverging_is_named_so()
    {
        RunResult run = Learn(Rows([0.3, -2.5]), 1e-6, 0.05, horizon: 3);
        Assert.Equal(StopReason.IterationLimit, run.StopReason);
        Assert.EndsWith("(ends unstable)", Charts.CostError(Cart, run).Layers[0].Name, StringComparison.Ordinal);
        Assert.EndsWith("(ends unstable)", Charts.SpectralRadius(Cart, run).Layers[0].Name, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unstable_experiment_does_not_flatten_the_stable_ones_beside_it()
    {
        // The second dither point adds the amplitude to the first entry, which makes it positive.
        var plots = Charts.Trajectories(Cart, Learn(Cart.InitialGain, 1e-9, 0.5), 0, 1).Frames[0].Panels;
        Assert.Equal(["k = 0", "k = 1: not stabilising"], plots.Select(plot => plot.Title));
        Assert.InRange(plots[0].Y.Range.Value.High, 1, 2);
    }

    [Fact]
    public void Only_eigenvalues_outside_the_circle_are_crossed_and_an_overflow_is_named()
    {
        Plot plot = Charts.Eigenvalues(
            ("coasting", Cart.Plant.A),
            ("growing", Rows([1.5, 0], [0, 0.5])),
            ("lost", Rows([double.NaN]))
        );
        Assert.Equal([1.5], plot.Layers.Single(layer => layer.Name == "unstable").X);
        Assert.Contains("lost (overflowed)", plot.ToJson(Theme.Screen), StringComparison.Ordinal);
    }
}
