namespace ExpLqr.Tests;

public class LimitedExpLqrTests
{
    private const double Free = double.PositiveInfinity;

    [Fact]
    public void It_finds_the_best_gain_within_the_limits_and_no_query_leaves_them()
    {
        // The first entry stops at its limit, the second is held, the third has less room than the dither, and the last
        // is free.
        var limits = new GainLimits(Rows([-Free, 0.5, -0.004, -Free]), Rows([1, 0.5, 0.004, Free]));
        ICostOracle bowl = CostOracle.From(gain =>
        {
            Assert.True((gain - limits.Lower).Enumerate().Min() >= 0 && (limits.Upper - gain).Enumerate().Min() >= 0);
            return 1
                + Math.Pow(gain[0, 0] - 3, 2)
                + Math.Pow(gain[0, 2] + 1, 2)
                + Math.Pow(gain[0, 3] - gain[0, 0] - gain[0, 1], 2);
        });

        var learner = new ExpLqrIterator(Rows([0, 0.5, 0.004, 0]), 2e-4, 0.01, filterStep: 0.05) { Limits = limits };
        Matrix<double> learned = learner.Run(bowl, 30_000).Gain;

        Assert.Equal(0.5, learned[0, 1]);
        Assert.InRange(learned[0, 2], -0.004, -0.003);
        AssertClose(Rows([1, 0.5, 0, 1.5]), learned, 0.01);
    }

    [Fact]
    public void Limits_that_are_never_met_change_nothing()
    {
        LqrProblem problem = RandomProblem(3, 2, seed: 4, radius: 0.5);
        var limits = new GainLimits(problem.InitialGain - 100, problem.InitialGain + 100);

        Matrix<double> limited = new ExpLqrIterator(problem.InitialGain, 1e-5, 0.01) { Limits = limits }
            .Run(problem.Oracle(), 500)
            .Gain;

        AssertClose(
            new ExpLqrIterator(problem.InitialGain, 1e-5, 0.01).Run(problem.Oracle(), 500).Gain,
            limited,
            1e-12
        );
    }

    [Fact]
    public void A_start_outside_the_limits_is_refused() =>
        AssertRefused(
            () => new ExpLqrIterator(Rows([2]), 0.1, 0.1) { Limits = new(Rows([0]), Rows([1])) },
            "outside its limits"
        );
}
