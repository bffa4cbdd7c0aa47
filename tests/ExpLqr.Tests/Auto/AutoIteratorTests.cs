using System.Globalization;
using ExpLqr.Notebooks;

namespace ExpLqr.Tests;

public sealed class AutoIteratorTests
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    [Fact]
    public void The_motor_is_learned_within_200_queries_and_never_destabilised()
    {
        var trial = Trial.Of(Motor);
        trial.AssertConvergedSafely();
        Assert.InRange(trial.FirstWithin!.Value, 1, 200);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 3)]
    [InlineData(3, 2)]
    [InlineData(9, 1)]
    [InlineData(5, 5)]
    [InlineData(12, 3)]
    [InlineData(20, 6)]
    public void Random_plants_take_at_most_25_gradients_worth_of_queries(int states, int inputs)
    {
        for (int seed = 0; seed < (states < 12 ? 4 : 1); seed++)
        {
            var trial = Trial.Of(RandomProblem(states, inputs, seed));
            trial.AssertConvergedSafely();
            Assert.InRange(trial.FirstWithin!.Value, 1, 25 * (states * inputs + 1));
        }
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void The_scale_of_the_cost_does_not_matter(double factor)
    {
        var trial = Trial.Of(Motor, cost => factor * cost);
        trial.AssertConvergedSafely();
        Assert.InRange(trial.FirstWithin!.Value, 1, 200);
    }

    [Theory]
    [InlineData(1e-6, 1, 1, 1)]
    [InlineData(1e6, 1, 1, 1)]
    [InlineData(1, 1, 1e-6, 1)]
    [InlineData(1, 1, 1e6, 1)]
    [InlineData(1, 1, 1e-3, 100)]
    [InlineData(0.1, 4, 1, 1)]
    public void The_units_of_the_states_and_inputs_do_not_matter(
        double state,
        double stateRatio,
        double input,
        double inputRatio
    )
    {
        foreach (LqrProblem problem in new[] { Motor, RandomProblem(5, 3, seed: 1), FromZero(5, 3, seed: 2) })
        {
            Trial
                .Of(InUnits(problem, i => state * Math.Pow(stateRatio, i), i => input * Math.Pow(inputRatio, i)))
                .AssertConvergedSafely();
        }
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(6, 2)]
    [InlineData(8, 4)]
    public void It_starts_from_a_gain_of_zero(int states, int inputs) =>
        Trial.Of(FromZero(states, inputs, seed: 3)).AssertConvergedSafely();

    [Theory]
    [InlineData(0.99, 1000)]
    [InlineData(0.999, 10_000)]
    public void It_starts_near_the_edge_of_stability(double radius, int horizon)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            Trial.Of(RandomProblem(4, 2, seed, radius, horizon)).AssertConvergedSafely();
        }
    }

    [Fact]
    public void A_start_at_the_optimum_stays_there()
    {
        var trial = Trial.Of(Motor.With(initialGain: Motor.OptimalGain));
        trial.AssertConvergedSafely(1e-10);
        Assert.InRange(trial.Learner.Queries, 1, 200);
    }

    /// <summary>
    /// Dividing by three stands for a script that averages rounded costs, which hides the rounding from the digits.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Costs_rounded_to_six_digits_give_a_gain_within_the_last_digit(double divisor)
    {
        Trial.Of(Motor, Rounded).AssertConvergedSafely(1e-6);
        Trial.Of(RandomProblem(6, 2, seed: 4), Rounded).AssertConvergedSafely(1e-6);
        Trial.Of(FromZero(4, 2, seed: 5), Rounded).AssertConvergedSafely(1e-6);

        double Rounded(double cost) =>
            double.Parse(cost.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) / divisor;
    }

    [Fact]
    public void Costs_in_single_precision_or_with_two_decimals_are_enough()
    {
        Trial.Of(Motor, cost => (float)cost).AssertConvergedSafely(1e-6);
        Trial.Of(Motor, cost => Math.Round(cost, 2)).AssertConvergedSafely(0.01 / Motor.OptimalCost);
    }

    [Fact]
    public void An_optimal_cost_of_zero_is_reached()
    {
        RunResult run = new AutoIterator(Rows([-0.3])).Run(ScalarProblem(a: 0.5, b: 1, q: 0, r: 1).Oracle());
        Assert.Equal(StopReason.Converged, run.StopReason);
        Assert.InRange(run.Gain[0, 0], -1e-9, 1e-9);
    }

    [Fact]
    public void A_horizon_that_rewards_an_unstable_gain_gets_one()
    {
        LqrProblem problem = ScalarProblem(a: 1.2, b: 1, q: 1, r: 100, gain: -0.7, horizon: 3);
        RunResult run = new AutoIterator(problem.InitialGain).Run(problem.Oracle());
        Assert.True(problem.Oracle().Cost(run.Gain) < problem.Oracle().Cost(problem.OptimalGain));
        Assert.True(problem.Plant.SpectralRadius(run.Gain) > 1);
    }

    [Fact]
    public void Nonsense_costs_never_make_it_throw_or_ask_for_a_gain_that_is_not_finite()
    {
        double[] odd = [0, -1, 1e-300, 1e300, double.MaxValue, double.NaN, double.PositiveInfinity, 1, 1 + 1e-9];
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            LqrProblem problem = RandomProblem(1 + seed % 3, 1 + seed % 2, seed);
            SimulatedOracle oracle = problem.Oracle(measurementNoise: seed % 5 == 0 ? 0.01 : 0);
            var learner = new AutoIterator(problem.InitialGain, budget: 300);
            for (double share = random.NextDouble() * random.NextDouble(); learner.StopReason is null; )
            {
                Assert.True(learner.Ask().IsFinite() && learner.Gain.IsFinite());
                double nonsense =
                    seed % 4 == 0
                        ? Math.Exp(20 * random.NextDouble() - 10)
                        : odd[random.Next(seed % 4 == 1 ? 0 : 3, odd.Length)];
                learner.Tell(
                    learner.Queries > 1 && random.NextDouble() < share ? nonsense : oracle.Cost(learner.Ask())
                );
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void The_budget_is_kept_to_the_query(long budget)
    {
        RunResult run = new AutoIterator(Motor.InitialGain, budget).Run(Motor.Oracle());
        Assert.Equal((StopReason.BudgetSpent, budget), (run.StopReason, run.Queries));
        Assert.Equal(budget > 1, Motor.Cost(run.Gain) < Motor.Cost(Motor.InitialGain));
    }

    [Fact]
    public void A_budget_below_one_is_refused() =>
        AssertRefused(() => new AutoIterator(Motor.InitialGain, 0), "budget", "0");

    [Fact]
    public void The_history_holds_every_step_and_its_cost_never_rises()
    {
        RunResult run = new AutoIterator(Motor.InitialGain).Run(Motor.Oracle());
        Assert.Equal(run.Iterations + 1, run.History.DistinctBy(sample => sample.Iteration).Count());
        Assert.All(run.History.Zip(run.History.Skip(1)), pair =>
        {
            Assert.True(pair.Second.Queries > pair.First.Queries);
            Assert.True(Motor.Oracle().Cost(pair.Second.Gain) < Motor.Oracle().Cost(pair.First.Gain) * (1 + 1e-12));
        });
    }

    [Fact]
    public void At_the_optimum_its_metric_is_the_Kronecker_product_that_the_model_gives()
    {
        LqrProblem problem = RandomProblem(4, 3, seed: 11);
        var (u, v) = Trial.Of(problem).Learner.State.Metric!;
        Matrix<double> b = problem.Plant.B,
            inputs = problem.Weights.R + b.Transpose() * Riccati.Solve(problem.Plant, problem.Weights) * b;
        Matrix<double> gramian = Lyapunov.Solve(problem.Plant.ClosedLoop(problem.OptimalGain).Transpose(), Identity(4));
        Matrix<double> whitened =
            (u.Transpose() * inputs * u).KroneckerProduct(v.Transpose() * gramian * v) / (4 * problem.OptimalCost);
        AssertClose(Identity(12), whitened, 0.01);
    }

    internal static LqrProblem FromZero(int states, int inputs, int seed)
    {
        LqrProblem problem = RandomProblem(states, inputs, seed, radius: 0.9, horizon: 150);
        return new(
            new(problem.Plant.ClosedLoop(problem.InitialGain), problem.Plant.B),
            problem.Weights,
            horizon: problem.Horizon
        );
    }

    /// <summary>The same plant, with the numbers for each state and each input multiplied by a factor.</summary>
    internal static LqrProblem InUnits(LqrProblem problem, Func<int, double> state, Func<int, double> input)
    {
        Matrix<double> s = Matrix<double>.Build.DenseDiagonal(problem.Plant.States, problem.Plant.States, state),
            fromS = s.Inverse();
        Matrix<double> u = Matrix<double>.Build.DenseDiagonal(problem.Plant.Inputs, problem.Plant.Inputs, input),
            fromU = u.Inverse();
        return new(
            new(s * problem.Plant.A * fromS, s * problem.Plant.B * fromU),
            new(fromS * problem.Weights.Q * fromS, fromU * problem.Weights.R * fromU),
            u * problem.InitialGain * fromS,
            problem.Horizon
        );
    }
}
