using System.Globalization;
using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public class ExpLqrIteratorTests
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    /// <summary>Computed in SciPy and C.</summary>
    internal static JsonNode Expected => JsonNode.Parse(File.ReadAllText(Repo.TestData("dfim.expected.json")));

    [Theory]
    [InlineData("exact")]
    [InlineData("paper")]
    public void The_reference_run_passes_through_the_independently_computed_gains(string name)
    {
        var stops = Expected["runs"]
            [name]
            .AsObject()
            .ToDictionary(stop => long.Parse(stop.Key, CultureInfo.InvariantCulture), stop => stop.Value);
        var learner = new ExpLqrIterator(Motor.InitialGain, 1e-7, 1e-2, name == "paper" ? Dither.Paper(4, 4) : null);
        var run = learner.Run(Motor.Oracle(), stops.Keys.Max(), keep: stops.Keys);

        Assert.Equal((StopReason.IterationLimit, 20_000_001), (run.StopReason, run.Queries));
        Assert.InRange(run.History.Count, 200, 400);
        foreach (var (iteration, expected) in stops)
        {
            Assert.InRange((run.At(iteration).Gain - Rows(expected["gain"])).Enumerate().Max(Math.Abs), 0, 1e-8);
            AssertClose((double)expected["relativeCostError"], Motor.RelativeCostError(run.At(iteration).Gain), 1e-5);
        }
    }

    [Fact]
    public void Ask_and_tell_follow_the_two_update_equations()
    {
        // The scalar dither is 0, 1, 0, -1.
        var learner = new ExpLqrIterator(Rows([2]), step: 0.1, amplitude: 0.5, initialFilter: 10, filterStep: 0.25);
        Assert.Equal(2, learner.Ask()[0, 0]);
        learner.Tell(14);
        Assert.Equal((2, 11), (learner.Gain[0, 0], learner.Filter));
        Assert.Equal(2.5, learner.Ask()[0, 0]);
        Assert.Equal(2.5, learner.Ask()[0, 0]);
        learner.Tell(13);
        AssertClose(2 - 0.1 * 2 * (13 - 11) / 0.5, learner.Gain[0, 0], 1e-15);
        Assert.Equal((11.5, 2, 2), (learner.Filter, learner.Iterations, learner.Queries));
        Assert.Throws<InvalidOperationException>(() => learner.Tell(1));
    }

    [Fact]
    public void A_users_function_gives_the_run_that_the_simulator_gives()
    {
        var simulator = Motor.Oracle();
        var direct = new ExpLqrIterator(Motor.InitialGain, 1e-7, 1e-2).Run(simulator, 300);
        var wrapped = new ExpLqrIterator(Motor.InitialGain, 1e-7, 1e-2).Run(
            CostOracle.FromExperiment((gain, start) => simulator.Experiment(gain, start).Cost),
            300
        );
        AssertClose(direct.Gain - Motor.InitialGain, wrapped.Gain - Motor.InitialGain, 1e-9);
    }

    [Fact]
    public void A_filter_started_at_zero_diverges_and_the_run_keeps_a_sound_gain_and_says_why()
    {
        var learner = new ExpLqrIterator(Motor.InitialGain, 1e-7, 1e-2, Dither.Paper(4, 4), initialFilter: 0);
        var run = learner.Run(Motor.Oracle(), 1_000_000);

        Assert.Equal(StopReason.Diverged, run.StopReason);
        Assert.InRange(run.Iterations, 30_000, 36_000);
        Assert.True(run.History.Count > 100 && Motor.Plant.SpectralRadius(run.Gain) < 1);
        Assert.Contains("Lower the step", run.Message, StringComparison.Ordinal);
        Assert.Contains("initial filter", run.Message, StringComparison.Ordinal);
        Assert.Throws<InvalidOperationException>(learner.Ask);
    }

    [Fact]
    public void Random_plants_are_learned_to_near_their_optimum()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var problem = RandomProblem(states: 1 + seed, inputs: 1 + seed % 3, seed, radius: 0.5);
            double step = 2e-4 / problem.Cost(problem.InitialGain);
            var run = new ExpLqrIterator(problem.InitialGain, step, 0.01, filterStep: 0.02).Run(
                problem.Oracle(),
                200_000
            );
            Assert.InRange(problem.RelativeCostError(run.Gain), -1e-12, 1e-3);
        }
    }
}
