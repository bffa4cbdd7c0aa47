namespace ExpLqr.Tests;

public sealed class AutoLimitTests
{
    private const double Free = double.PositiveInfinity;

    /// <summary>The best gain within limits is where the model's gradient vanishes, or points out of them.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_query_leaves_random_limits_and_the_gain_ends_where_no_allowed_move_helps(int seed)
    {
        LqrProblem problem = RandomProblem(3, 2, seed, horizon: 200);
        var random = new Random(seed);
        Matrix<double> way = (problem.OptimalGain - problem.InitialGain).PointwiseAbs();
        Matrix<double> slack = way.Map(length => length * new[] { 0, 0.3, 0.6, Free }[random.Next(4)]);
        var limits = new GainLimits(problem.InitialGain - slack, problem.InitialGain + slack);
        SimulatedOracle oracle = problem.Oracle();

        RunResult run = new AutoIterator(problem.InitialGain) { Limits = limits }.Run(
            CostOracle.From(gain =>
            {
                Assert.Equal(gain, Within(gain));
                return oracle.Cost(gain);
            })
        );

        run.AssertEnded(StopReason.Converged);
        Matrix<double> polished = run.Gain;
        for (int i = 0; i < 300; i++)
        {
            polished = Within(polished - 0.003 / problem.OptimalCost * problem.Gradient(polished));
        }

        Assert.InRange(problem.Cost(run.Gain) / problem.Cost(polished) - 1, -1e-9, 1e-6);

        Matrix<double> Within(Matrix<double> gain) =>
            gain.PointwiseMaximum(limits.Lower).PointwiseMinimum(limits.Upper);
    }

    [Theory]
    [InlineData(0, 1e-6)]
    [InlineData(0.01, 2e-3)]
    public void The_cart_finds_the_best_gain_that_a_search_along_the_limit_finds(double noise, double error)
    {
        var (run, asked) = CartRig.Tune((_, _, cost) => cost, noise, new(Rows([-2, -2]), Rows([Free, Free])));
        double best = Enumerable.Range(0, 2001).Min(i => CartRig.Problem.Cost(Rows([-1 - i / 2000.0, -2])));
        run.AssertEnded(StopReason.Converged, "within the limits");
        Assert.All(asked, gain => Assert.True(gain.ForAll(entry => entry >= -2)));
        Assert.InRange(CartRig.Problem.Cost(run.Gain) / best - 1, -1e-6, error);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_start_in_the_best_corner_stays_there(double noise)
    {
        RunResult run = CartRig.Tune((_, _, cost) => cost, noise, new(CartRig.Problem.InitialGain, Rows([0, 0]))).Run;
        run.AssertEnded(StopReason.Converged);
        Assert.InRange(
            CartRig.Problem.Cost(run.Gain) / CartRig.Problem.Cost(CartRig.Problem.InitialGain),
            1,
            1 + 1e-9 + noise / 5
        );
    }

    [Fact]
    public void The_fall_is_counted_from_the_initial_gain_when_the_first_step_meets_a_limit() =>
        CartRig
            .Tune((_, _, cost) => cost, limits: new(Rows([-2, -2]), Rows([0, 0])))
            .Run.AssertEnded(StopReason.Converged, "fell by 13.9%, from 5.64588", "No noise or drift");

    [Fact]
    public void Limits_that_are_never_reached_cost_no_query() =>
        Assert.Equal(
            CartRig.Tune((_, _, cost) => cost).Asked,
            CartRig.Tune((_, _, cost) => cost, limits: new(Rows([-50, -50]), Rows([0, 0]))).Asked
        );

    [Fact]
    public void Limits_that_cannot_serve_are_refused_by_their_cause()
    {
        AssertRefused(() => new GainLimits(Rows([0, 3]), Rows([1, 2])), "column 2", "3", "2");
        AssertRefused(() => new GainLimits(Rows([0, 0]), Rows([1])), "1x1", "1x2");
        AssertRefused(() => new AutoIterator(Rows([5])) { Limits = new(Rows([0]), Rows([1])) }, "outside its limits");
        AssertRefused(() => new AutoIterator(Rows([1])) { Limits = new(Rows([1]), Rows([1])) }, "nothing to tune");
    }
}
