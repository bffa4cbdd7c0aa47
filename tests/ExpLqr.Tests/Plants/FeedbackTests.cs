namespace ExpLqr.Tests;

/// <summary>Output feedback and patterns, against closed forms and the same gain written as a state feedback.</summary>
public class FeedbackTests
{
    private static readonly Matrix<double> C = Rows([1, 0.5, 0, 0], [0, 2, -1, 0], [0, 0, 0.3, 1]);
    private static readonly Matrix<double> Mask = Rows([1, 0, 1], [0, 1, 0]);

    /// <summary>Stable, with 4 states and 2 inputs.</summary>
    private static LqrProblem Whole { get; } = Stable(RandomProblem(4, 2, seed: 3));

    private static LqrProblem Restricted { get; } = Whole.WithOutputs(C).WithPattern(Mask);

    /// <summary>The best gain on a scalar plant with b = q = r = 1, from p² = a²p + 1.</summary>
    private static double ScalarOptimum(double a)
    {
        double p = (a * a + Math.Sqrt(Math.Pow(a, 4) + 4)) / 2;
        return -a * p / (1 + p);
    }

    private static LqrProblem Stable(LqrProblem problem) =>
        new(new(problem.Plant.ClosedLoop(problem.InitialGain), problem.Plant.B), problem.Weights, horizon: 60);

    private static LqrProblem TwoLoops(double first, double second) =>
        new(new(Rows([first, 0], [0, second]), Identity(2)), new(Identity(2), Identity(2)), horizon: 60);

    [Theory]
    [InlineData(1)]
    [InlineData(1e-4)]
    [InlineData(1e4)]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    [InlineData(1e8)]
    public void Separate_loops_get_their_scalar_optima_in_any_units(double unit)
    {
        var problem = TwoLoops(0.9, -0.5).WithOutputs(Rows([1, 0], [0, unit])).WithPattern(Identity(2));

        Assert.True(problem.OptimumIsLocal);
        AssertClose(ScalarOptimum(0.9), problem.OptimalGain[0, 0], 1e-6);
        AssertClose(ScalarOptimum(-0.5) / unit, problem.OptimalGain[0, 1], 1e-6);
        Assert.Equal(0, problem.RelativeCostError(problem.OptimalGain));
    }

    [Fact]
    public void A_gain_means_its_state_feedback_in_either_order_and_after_With()
    {
        (Matrix<double> gain, Matrix<double> k) = (Rows([0.02, -0.03, 0.01]), Rows([0.02, 0, -0.03], [0, 0.01, 0]));
        Vector<double> start = Identity(4).Column(2);
        foreach (LqrProblem problem in new[] { Restricted, Whole.WithPattern(Mask).WithOutputs(C).With(horizon: 60) })
        {
            Assert.Equal(k, problem.GainMatrix(gain));
            Assert.Equal(gain, problem.With(initialGain: k).InitialGain);
            AssertClose(Whole.Cost(k * C), problem.Cost(gain), 1e-13);
            AssertClose(Whole.Plant.SpectralRadius(k * C), problem.SpectralRadius(gain), 1e-13);
            AssertClose(Whole.Oracle().Cost(k * C, start), problem.Oracle().Cost(gain, start), 1e-13);
            AssertClose(
                Dither.Exact(1, 3).EstimateGradient(problem.Oracle(), gain, 1e-5),
                problem.Gradient(gain),
                1e-5
            );
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("exp-lqr")]
    [InlineData("mfpg")]
    [InlineData("from zero")]
    public void Every_learner_nears_the_local_minimum_and_counts_n_experiments_to_a_query(string method)
    {
        (Matrix<double> start, SimulatedOracle oracle) = (Restricted.InitialGain, Restricted.Oracle());
        GainIterator learner = method switch
        {
            "auto" => new AutoIterator(start),
            "exp-lqr" => Calibration.Measure(oracle, start).CreateIterator(),
            "mfpg" => new MfpgIterator(start, 2e-4, 0.002, twoPoint: true),
            _ => new GrowingHorizonIterator(start, 200),
        };

        RunResult run = learner.Run(oracle, 20_000);

        Assert.InRange(run.FinalError(Restricted), -1e-12, 0.02 * Restricted.RelativeCostError(start));
        Assert.Equal(4 * run.Queries, run.History[^1].Experiments);
    }

    [Fact]
    public void An_oracle_of_ones_own_states_its_states_and_a_checkpoint_keeps_them()
    {
        using var folder = new TempFolder();
        string path = folder.Write("run.json", "");
        int experiments = 0;
        SimulatedOracle simulator = Restricted.Oracle();
        var own = CostOracle.FromExperiment((gain, state) => Counted(simulator.Cost(gain, state)), states: 4);
        var learner = new MfpgIterator(Restricted.InitialGain, 1e-6, 0.01);

        learner.Run(new ChangingOracle(_ => own), 5);
        learner.Save(path);
        GainIterator resumed = GainIterator.Load(path);

        Assert.Equal((20, 5, 4), (experiments, resumed.Queries, resumed.States));
        Assert.Equal(learner.Run(own, 5).Gain, resumed.Run(own, 5).Gain);
        AssertClose(simulator.Cost(learner.Gain), own.Cost(learner.Gain), 1e-12);

        double Counted(double cost)
        {
            experiments++;
            return cost;
        }
    }

    [Theory]
    [InlineData(1.45)]
    [InlineData(1.5)]
    [InlineData(1.55)]
    public void The_reference_stays_on_the_island_of_K0_and_a_better_gain_has_a_negative_error(double start)
    {
        var plant = new LinearPlant(Rows([-0.6, 0.8, -0.7], [-0.2, -0.3, 0.4], [0.8, -0.1, 0]), Rows([1.0], [0], [0]));
        LqrProblem problem = new LqrProblem(plant, new(Identity(3), Identity(1)))
            .WithOutputs(Rows([1, 1, 0]))
            .With(initialGain: Rows([start]));
        Matrix<double> better = Rows([-0.55]);

        var solution = new Cli.Solution(problem, "auto", RunResult.FromGains("", [better])).Checked();

        Assert.InRange(problem.OptimalGain[0, 0], 1.4, 1.6);
        Assert.InRange(problem.Gradient(problem.OptimalGain)[0, 0], -1e-7, 1e-7);
        Assert.InRange(solution.RelativeCostError, -1, -0.5);
        AssertClose(problem.Cost(better) / problem.OptimalCost - 1, solution.RelativeCostError, 1e-12);
        Assert.Contains("less than the local minimum", solution.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_minimum_at_the_edge_of_stability_is_refused()
    {
        // With no weight on the state, ever weaker feedback on an integrator costs ever less.
        LqrProblem problem = ScalarProblem(1, 1, 0, 1, gain: -0.5).WithPattern(Rows([1.0]));

        AssertRefused(() => problem.OptimalCost, "no local minimum");
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        AssertRefused(() => Whole.WithOutputs(Identity(3)), "C is 3x3", "a column for each state");
        AssertRefused(() => Whole.WithOutputs(Rows([0.1, 0.2, 0.3, 0], [1, 2, 3, 0])), "dependent rows");
        AssertRefused(() => Whole.WithPattern(0 * Mask), "all zeros");
        AssertRefused(() => Whole.WithPattern(Mask).InitialGain, "The pattern is 2x3", "2x4");
        AssertRefused(() => Restricted.With(initialGain: 0 * Mask + 1), "K0 is off the pattern", "row 2, column 1");
        AssertRefused(() => Dfim.Reference().WithOutputs(C).InitialGain, "K0 is 4x4", "4x3", "each output");
        AssertRefused(() => new AutoIterator(0 * Mask).Run(Restricted.Oracle()), "free entries");
        AssertRefused(() => TwoLoops(2, 0).WithPattern(Identity(2)).OptimalGain, "not stable", "gain of zero");
    }
}
