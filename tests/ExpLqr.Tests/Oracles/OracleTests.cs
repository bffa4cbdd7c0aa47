namespace ExpLqr.Tests;

public class OracleTests
{
    [Theory]
    [InlineData(-0.9, 1)]
    [InlineData(-0.9, 20)]
    [InlineData(0.1, 7)]
    public void A_scalar_cost_is_a_geometric_sum(double k, int horizon)
    {
        double loop = Math.Pow(1.2 + 0.5 * k, 2);
        double expected = (2 + 3 * k * k) / 2 * (1 - Math.Pow(loop, horizon)) / (1 - loop);
        AssertClose(expected, ScalarProblem(1.2, 0.5, 2, 3).Oracle(horizon).Cost(Rows([k])), 1e-13);
    }

    [Fact]
    public void An_experiment_keeps_its_states_inputs_and_stage_costs()
    {
        var experiment = ScalarProblem(1, 1, 2, 4)
            .Oracle(3)
            .Experiment(Rows([-0.5]), Vector<double>.Build.Dense([8.0]));
        Assert.Equal([8, 4, 2, 1], experiment.States.Select(state => state[0]));
        Assert.Equal([-4, -2, -1], experiment.Inputs.Select(input => input[0]));
        Assert.Equal([96, 24, 6], experiment.StageCosts);
        Assert.Equal(126, experiment.Cost);
    }

    [Fact]
    public void The_motor_has_the_reference_truncated_cost()
    {
        var motor = Dfim.Reference();
        AssertClose(
            (double)ExpLqrIteratorTests.Expected["initialTruncatedCost"],
            motor.Oracle().Cost(motor.InitialGain),
            1e-12
        );
    }

    [Fact]
    public void A_query_of_a_users_experiment_is_its_mean_over_the_basis()
    {
        var oracle = CostOracle.FromExperiment((gain, start) => (gain * start)[0]);
        Assert.Equal(3, oracle.Cost(Rows([1, 2, 6])));
    }

    [Fact]
    public void Wrong_shapes_are_named()
    {
        var oracle = RandomProblem(3, 2, seed: 0).Oracle();
        AssertRefused(() => oracle.Cost(Identity(3)), "3x3", "2x3");
        AssertRefused(
            () => oracle.Cost(Rows([0, 0, 0], [0, 0, 0]), Vector<double>.Build.Dense(2)),
            "2 entries",
            "3 states"
        );
        AssertRefused(() => new ExpLqrIterator(Identity(2), 1e-3, 0.1).Run(oracle, 1), "2x2", "2x3");
    }
}
