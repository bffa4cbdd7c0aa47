using ExpLqr.Notebooks;
using static ExpLqr.Notebooks.Answers;

namespace ExpLqr.Tests;

/// <summary>The pictures of a run show what the run did.</summary>
public class MethodPictureTests
{
    private static readonly long[] Hundred = [.. Enumerable.Range(0, 101).Select(k => (long)k)];

    [Fact]
    public void A_close_up_joins_the_gains_of_the_iterations_that_it_names()
    {
        RunResult run = Learn(step: 2e-4, Hundred);

        Plot plot = Draw.CloseUp(run, from: 60, moves: 4);

        Assert.Equal("Iterations 60 to 64", plot.Title);
        Assert.Equal(Enumerable.Range(60, 5).Select(k => run.At(k).Gain[0, 1]), plot.Layers[0].Y);
    }

    [Fact]
    public void A_close_up_of_iterations_that_were_not_kept_is_refused() =>
        Assert.Contains(
            "did not keep",
            Assert.Throws<InvalidInputException>(() => Draw.CloseUp(Learn(2e-4, []), 80, 12)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_curve_along_a_run_is_drawn_in_slow_time()
    {
        RunResult run = Learn(step: 2e-4, Hundred);

        Layer curve = Assert.Single(
            new Plot("", "").Along(run, sample => sample.Gain[0, 0], "first", timePerIteration: 0.5).Layers
        );

        Assert.Equal((50, run.Gain[0, 0]), (curve.X[^1], curve.Y[^1]));
    }

    [Fact]
    public void Each_picture_of_a_diverged_run_says_so()
    {
        RunResult run = Learn(step: 2e-2, Hundred);

        Plot[] plots = [Draw.MeasuredCosts(run), new Plot("", "").Along(run, sample => sample.Gain[0, 0], "run")];

        Assert.All(plots, plot =>
            Assert.Contains(plot.Layers, layer => layer.Name.Contains("diverged", StringComparison.Ordinal))
        );
    }

    private static RunResult Learn(double step, long[] keep) =>
        new ExpLqrIterator(Cart.InitialGain, step, 0.05).Run(Cart.Oracle(), 100, keep);
}
