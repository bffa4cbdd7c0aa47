using ExpLqr.Notebooks;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Tests;

/// <summary>The charts that notebooks 07 and 08 take from the library.</summary>
public class PracticeDrawingTests
{
    [Fact]
    public void The_least_error_ignores_worse_gains_and_ends_at_the_optimum()
    {
        // With A = 0 and B = Q = R = 1, the cost is (1 + K²) / (1 − K²) times the least, which is at K = 0.
        var problem = new LqrProblem(new(Mat("0"), Mat("1")), new(Eye(1), Eye(1)));

        Layer line = Assert.Single(
            Draw.LeastError(problem, ("mine", [Mat("0.5"), Mat("2"), Mat("0.6"), Mat("0"), Mat("0.1")])).Layers
        );

        Assert.Equal([1, 2, 3, 4], line.X);
        Assert.All(line.Y[..3], error => Assert.Equal(2.0 / 3, error, 1e-12));
        Assert.Equal(1e-12, line.Y[3]);
    }

    [Fact]
    public void A_state_entry_is_drawn_against_seconds()
    {
        Layer line = Assert.Single(Draw.StateEntry("speed", 1, 0.5, ("run", [Vec(1, 2), Vec(3, 4)])).Layers);

        Assert.Equal([0, 0.5], line.X);
        Assert.Equal([2, 4], line.Y);
    }

    [Fact]
    public void An_entry_that_the_state_lacks_is_refused() =>
        Assert.Contains(
            "no entry 2",
            Assert.Throws<InvalidInputException>(() => Draw.StateEntry("angle", 2, 1, ("run", [Vec(1, 2)]))).Message
        );
}
