using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class LqrProblemTests
{
    [Fact]
    public void A_scalar_cost_and_its_slope_have_closed_forms()
    {
        // J = (q + r k²) / 2(1 − f²), where f = a + bk = 0.5.
        var problem = ScalarProblem(1.5, 2, 3, 4);
        AssertClose(4 / 1.5, problem.Cost(Rows([-0.5])), 1e-15);
        AssertClose(-2 / 0.75 + 4 * 0.5 * 2 / (0.75 * 0.75), problem.Gradient(Rows([-0.5]))[0, 0], 1e-15);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-0.25)]
    [InlineData(-1.25)]
    [InlineData(1e300)]
    [InlineData(double.NaN)]
    public void A_gain_that_does_not_stabilise_costs_infinity_and_has_no_gradient(double gain)
    {
        var problem = ScalarProblem(1.5, 2, 3, 4);
        Assert.Equal(
            (double.PositiveInfinity, double.PositiveInfinity),
            (problem.Cost(Rows([gain])), problem.RelativeCostError(Rows([gain])))
        );
        AssertRefused(() => problem.Gradient(Rows([gain])), "does not stabilise");
        Assert.Contains("no horizon", problem.HorizonWarning(Rows([gain])), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(4, 2)]
    [InlineData(9, 1)]
    public void The_gradient_is_the_finite_difference_of_the_cost_and_vanishes_at_the_optimum(int states, int inputs)
    {
        var problem = RandomProblem(states, inputs, seed: 7);
        var gain = problem.InitialGain;
        double Nudged(int i, int j, double step) =>
            problem.Cost(gain.MapIndexed((row, column, x) => (row, column) == (i, j) ? x + step : x));
        var differences = gain.MapIndexed((i, j, _) => (Nudged(i, j, 1e-6) - Nudged(i, j, -1e-6)) / 2e-6);
        AssertClose(differences, problem.Gradient(gain), 1e-7);
        Assert.True(problem.Gradient(problem.OptimalGain).FrobeniusNorm() < 1e-13 * differences.FrobeniusNorm());
        AssertClose(problem.Cost(gain) / problem.OptimalCost - 1, problem.RelativeCostError(gain), 1e-12);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    public void A_tiny_cost_error_keeps_its_digits(double k)
    {
        // With a = 0 the optimum is k = 0, and the error is 2k² / (1 − k²).
        AssertClose(2 * k * k / (1 - k * k), ScalarProblem(0, 1, 1, 1).RelativeCostError(Rows([k])), 1e-14);

        // Near the motor's optimum the error is quadratic in the distance.
        var motor = Dfim.Reference();
        double Error(double distance) => motor.RelativeCostError(motor.OptimalGain + distance * Identity(4));
        AssertClose(4 * Error(k), Error(2 * k), 1e-2);
    }

    [Fact]
    public void The_motor_has_the_values_that_SciPy_gives()
    {
        var (expected, motor) = (
            JsonNode.Parse(File.ReadAllText(Repo.TestData("dfim.expected.json"))),
            Dfim.Reference()
        );
        AssertClose(Rows(expected["optimalGain"]), motor.OptimalGain, 1e-10);
        AssertClose((double)expected["optimalCost"], motor.OptimalCost, 1e-10);
        AssertClose((double)expected["initialCost"], motor.Cost(motor.InitialGain), 1e-10);
        AssertClose(Rows(expected["initialGradient"]), motor.Gradient(motor.InitialGain), 1e-10);
        Assert.All(expected["runs"]["exact"].AsObject(), run =>
        {
            Assert.Equal(
                (double)run.Value["relativeCostError"],
                motor.RelativeCostError(Rows(run.Value["gain"])),
                1e-10
            );
            AssertClose(
                (double)run.Value["spectralRadius"],
                motor.Plant.SpectralRadius(Rows(run.Value["gain"])),
                1e-10
            );
        });
    }

    [Fact]
    public void A_short_horizon_is_told_what_it_misses_and_what_would_do()
    {
        // The experiments miss a share f^2T of the cost: 0.9^20 is 12.2%, 0.9^42 is 1.2%, and 0.9^44 is 0.97%.
        string Warning(int horizon) => ScalarProblem(0.9, 1, 1, 1, horizon: horizon).HorizonWarning(Rows([0]));
        Assert.Matches("T = 10 .* 12.2% .* horizon of 80", Warning(10));
        Assert.NotNull(Warning(21));
        Assert.Null(Warning(22));
        Assert.Contains(
            "sample time",
            ScalarProblem(1 - 1e-9, 1, 1, 1).HorizonWarning(Rows([0])),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_plant_that_no_gain_stabilises_is_not_asked_for_a_better_start() =>
        AssertRefused(() => ScalarProblem(2, 0, 1, 1).InitialGain, "cannot be stabilised");
}
