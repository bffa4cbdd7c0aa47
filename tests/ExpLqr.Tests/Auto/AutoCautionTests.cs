using ExpLqr.Auto;

namespace ExpLqr.Tests;

public sealed class AutoCautionTests
{
    [Fact]
    public void An_entry_may_grow_twice_as_far_as_it_may_shrink_and_a_zero_is_free()
    {
        Matrix<double> start = Rows([10, -1, 0]);
        var region = new TrustRegion(new(start), start);
        Assert.Equal([1.2, 0.06, double.PositiveInfinity], region.From(start, +1).ToRowMajorArray(), Near);
        Assert.Equal([0.6, 0.12, double.PositiveInfinity], region.From(start, -1).ToRowMajorArray(), Near);

        static bool Near(double expected, double actual) => expected == actual || Math.Abs(expected - actual) < 1e-12;
    }

    /// <summary>The first entry hardly shows in the cost, until the loop falls over with 60% of it.</summary>
    [Theory]
    [InlineData(true, 0, 1)]
    [InlineData(false, 6, 8)]
    public void Feedback_that_the_cost_does_not_show_is_not_taken_away(bool cautious, int leastFalls, int mostFalls)
    {
        RunResult[] runs = [.. Enumerable.Range(0, 8).Select(Tune)];

        Assert.InRange(runs.Count(run => run.BlowUps > 0), leastFalls, mostFalls);
        Assert.All(runs.Where(run => run.BlowUps == 0), run => Assert.InRange(run.Gain[0, 1], 1.5, 2.5));

        RunResult Tune(int seed)
        {
            var random = new SeededRandom(seed);
            return new AutoIterator(Rows([20, 1]), budget: 80) { Cautious = cautious }.Run(
                CostOracle.From(gain =>
                    gain[0, 0] < 12 ? double.PositiveInfinity : Bowl(gain) * (1 + 0.04 * random.Normal())
                )
            );
        }

        static double Bowl(Matrix<double> gain) =>
            1 + 0.3 * Math.Pow(gain[0, 0] / 22 - 1, 2) + Math.Pow(gain[0, 1] - 2, 2);
    }

    [Theory]
    [InlineData(1e-5, 0.01)]
    [InlineData(1e-5, 0.001)]
    [InlineData(-0.5, 0.001)]
    public void An_entry_that_starts_far_too_small_or_with_the_wrong_sign_is_still_learned(double entry, double noise)
    {
        (var random, Matrix<double> best) = (new SeededRandom(1), Rows([2, 1]));
        RunResult run = new AutoIterator(Rows([1, entry]), budget: 400).Run(
            CostOracle.From(gain => (1 + (gain - best).Dot(gain - best)) * (1 + noise * random.Normal()))
        );
        AssertClose(best, run.Gain, 0.03);
    }

    [Fact]
    public void A_run_under_heavy_noise_ends_within_a_thousand_queries_an_entry_and_two_thousand()
    {
        // At this noise some runs end far from the optimum, and rounding decides which.
        RunResult[] runs =
        [
            .. Enumerable.Range(0, 7).Select(seed => CartRig.Tune((_, _, cost) => cost, noise: 0.15, seed: seed).Run),
        ];
        Assert.All(runs, run => Assert.InRange(run.Queries, 500, 4400));
        Assert.InRange(runs.Select(run => CartRig.Problem.RelativeCostError(run.Gain)).Order().ElementAt(3), 0, 0.03);
    }
}
