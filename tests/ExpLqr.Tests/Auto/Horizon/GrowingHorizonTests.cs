using ExpLqr.Auto;

namespace ExpLqr.Tests;

public sealed class GrowingHorizonTests : IDisposable
{
    /// <summary>
    /// With a = 2 and b = q = r = 1, the Riccati equation is p² = 4p + 1, and K* = −2p / (1 + p), minus the golden
    /// ratio.
    /// </summary>
    private static readonly LqrProblem Doubling = ScalarProblem(2, 1, 1, 1);

    private static readonly LqrProblem Cart = new(
        new(Rows([1, 0.1], [0, 1]), Rows([0.005], [0.1])),
        new(Identity(2), Rows([0.1]))
    );

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void From_zero_it_finds_the_closed_form_gain_and_a_horizon_that_holds_its_whole_cost()
    {
        var learner = new GrowingHorizonIterator(Rows([0.0]), maxHorizon: 1000);
        RunResult run = learner.Run(Rig(Doubling));

        Assert.Equal((StopReason.Converged, true, null), (run.StopReason, learner.Settled, run.CostRatio));
        AssertClose(-(1 + Math.Sqrt(5)) / 2, run.Gain[0, 0], 0.01);
        AssertClose(Doubling.Cost(run.Gain), Doubling.Oracle(learner.Horizon).Cost(run.Gain), 1e-3);
        Assert.Equal((2, learner.Horizon), (run.History[0].Horizon, run.History[^1].Horizon));
        Assert.InRange(learner.Horizon, 3, 20);
    }

    [Theory]
    [InlineData("cart-pole.json", 0, 0, 100, 1e-3)]
    [InlineData("cart-pole.json", 0, 7, 120, 1e-3)]
    [InlineData("cart-pole.json", 0.01, 0, 300, 0.05)]
    [InlineData("dfim", 0, 0, 100, 1e-3)]
    public void An_unstable_plant_settles_near_its_optimum_behind_a_cut_out(
        string name,
        double noise,
        int loseEvery,
        int perEntry,
        double error
    )
    {
        LqrProblem problem = ProblemFile.Load(Repo.At("data", name));
        Matrix<double> zero = 0 * problem.OptimalGain;
        long budget = perEntry * zero.RowCount * zero.ColumnCount;
        double cutOut = 100 * Math.Max(problem.OptimalCost, problem.Oracle(2).Cost(zero));
        var learner = new GrowingHorizonIterator(zero, maxHorizon: 600, budget);

        RunResult run = learner.Run(Rig(problem, noise, cutOut, loseEvery));

        Assert.True(learner.Settled, run.Message);
        Assert.InRange(problem.RelativeCostError(run.Gain), 0, error);
        Assert.InRange(run.Queries, 1, budget);
        Assert.InRange(run.BlowUps, 0, 2);
        Assert.Equal(loseEvery == 0 ? 0 : run.Queries / loseEvery, run.Lost);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_slow_mode_that_shows_only_near_the_longest_horizon_is_not_called_settled(bool stopWhenSettled)
    {
        var problem = new LqrProblem(
            new(Rows([0.9, 0], [0, 1.002]), Rows([1], [1])),
            new(Rows([1, 0], [0, 1e-4]), Rows([1]))
        );
        var learner = new GrowingHorizonIterator(Rows([0, 0]), maxHorizon: 1000, budget: 600)
        {
            StopWhenSettled = stopWhenSettled,
        };

        RunResult run = learner.Run(Rig(problem, noise: 0.01));

        double growth = problem.Oracle(1000).Cost(run.Gain) / problem.Oracle(learner.Horizon).Cost(run.Gain);
        Assert.InRange(learner.Horizon, 100, 1000);
        Assert.True(!learner.Settled || growth < 1.05, run.Message);
    }

    [Fact]
    public void A_nonlinear_pendulum_with_a_weak_motor_is_balanced()
    {
        var learner = new GrowingHorizonIterator(Rows([0, 0]), maxHorizon: 1000);
        learner.Run(
            HorizonOracle.From((gain, horizon) => Swing(gain, horizon, 0.5, 0).Cost + Swing(gain, horizon, 0, 1).Cost)
        );

        Assert.True(learner.Settled);
        Assert.InRange(Swing(learner.Gain, 1000, 0.5, 0).Angle, -1e-9, 1e-9);

        static (double Cost, double Angle) Swing(Matrix<double> gain, int horizon, double angle, double rate)
        {
            double cost = 0;
            for (int t = 0; t < horizon; t++)
            {
                double input = Math.Clamp(gain[0, 0] * angle + gain[0, 1] * rate, -6, 6);
                cost +=
                    Math.Abs(angle) > Math.PI / 2
                        ? double.PositiveInfinity
                        : 10 * angle * angle + rate * rate + 0.1 * input * input;
                rate += 0.02 * (9.81 * Math.Sin(angle) + input);
                angle += 0.02 * rate;
            }

            return (cost, angle);
        }
    }

    [Theory]
    [InlineData(1.1, 1, "one more sample blows up")]
    [InlineData(1, 1, "grew by 100%")]
    [InlineData(1, 1e-7, "at the longest horizon")]
    public void A_mode_that_no_input_reaches_is_never_called_settled_however_small_its_weight(
        double mode,
        double weight,
        string words
    )
    {
        var problem = new LqrProblem(
            new(Rows([1.2, 0], [0, mode]), Rows([1], [0])),
            new(Rows([1, 0], [0, weight]), Identity(1))
        );
        var learner = new GrowingHorizonIterator(Rows([0, 0]), maxHorizon: 1000);

        RunResult run = learner.Run(Rig(problem, cutOut: 1e3));

        Assert.Equal((StopReason.Unsettled, false), (run.StopReason, learner.Settled));
        Assert.Contains(words, run.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mode_with_no_weight_escapes_the_test_and_the_message_warns_of_that()
    {
        var problem = new LqrProblem(
            new(Rows([0.9, 0], [0, 1.02]), Rows([1], [1])),
            new(Rows([1, 0], [0, 0]), Identity(1))
        );
        var learner = new GrowingHorizonIterator(Rows([0, 0]), maxHorizon: 200);

        RunResult run = learner.Run(Rig(problem));

        Assert.True(learner.Settled);
        AssertClose(1.02, problem.Plant.SpectralRadius(run.Gain), 1e-4);
        Assert.Contains("can still be unstable", run.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(30)]
    public void No_query_passes_the_longest_horizon_and_one_too_short_to_tell_is_named(int longest)
    {
        var learner = new GrowingHorizonIterator(Rows([0, 0]), longest);
        RunResult run = learner.Run(
            HorizonOracle.From(
                (gain, horizon) =>
                {
                    Assert.InRange(horizon, 1, longest);
                    return Cart.Oracle(horizon).Cost(gain);
                }
            )
        );

        Assert.Equal((StopReason.Unsettled, false, longest), (run.StopReason, learner.Settled, learner.Horizon));
        Assert.Contains("too short to tell", run.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_rig_that_ignores_the_horizon_or_sends_a_mean_is_named_and_not_called_settled(bool ignores)
    {
        var learner = new GrowingHorizonIterator(Rows([0, 0]), maxHorizon: 500);
        learner.Run(
            HorizonOracle.From(
                (gain, horizon) => ignores ? Cart.Oracle(20).Cost(gain) : Cart.Oracle(horizon).Cost(gain) / horizon
            )
        );

        Assert.False(learner.Settled);
        Assert.Contains("lasts for the horizon of its query", learner.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_query_leaves_the_limits_and_the_gain_ends_on_those_that_bind()
    {
        var learner = new GrowingHorizonIterator(Rows([0, 0]), maxHorizon: 1000)
        {
            Limits = new(Rows([-1, -1]), Rows([0, 0])),
        };
        learner.Run(
            HorizonOracle.From(
                (gain, horizon) =>
                {
                    Assert.All(gain.Enumerate(), entry => Assert.InRange(entry, -1, 0));
                    return Cart.Oracle(horizon).Cost(gain);
                }
            )
        );

        Assert.True(learner.Settled);
        AssertClose(Rows([-1, -1]), learner.Gain, 0.01);
    }

    [Fact]
    public void Whatever_the_budget_a_gain_is_called_settled_only_if_its_horizon_holds_its_cost()
    {
        int settled = 0;
        for (int budget = 1; budget <= 130; budget += 3)
        {
            var learner = new GrowingHorizonIterator(Rows([0, 0]), maxHorizon: 1000, budget);
            Assert.InRange(learner.Run(Rig(Cart)).Queries, 1, budget);
            Assert.Equal(learner.Settled, learner.Message.Contains("Settled, with", StringComparison.Ordinal));
            if (learner.Settled)
            {
                settled++;
                AssertClose(Cart.Cost(learner.Gain), Cart.Oracle(learner.Horizon).Cost(learner.Gain), 1.1e-3);
            }
        }

        Assert.InRange(settled, 10, 35);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_run_that_is_stored_and_loaded_at_every_query_asks_what_an_unbroken_one_does(double noise)
    {
        var unbroken = new GrowingHorizonIterator(Rows([0.0]), maxHorizon: 100, budget: 150);
        var resumed = new GrowingHorizonIterator(Rows([0.0]), maxHorizon: 100, budget: 150);
        IHorizonOracle rig = Rig(Doubling, noise, loseEvery: 11);
        while (unbroken.StopReason is null)
        {
            Assert.Equal((unbroken.Ask(), unbroken.NextHorizon), (resumed.Ask(), resumed.NextHorizon));
            double cost = rig.Cost(unbroken.Ask(), unbroken.NextHorizon);
            unbroken.Tell(cost);
            resumed.Tell(cost);
            resumed = (GrowingHorizonIterator)StoredMethods.Resume(resumed.ToBody());
        }

        resumed.Save(_folder.At("run.json"));
        resumed = (GrowingHorizonIterator)GainIterator.Load(_folder.At("run.json"));
        Assert.Equal((unbroken.Gain, unbroken.Message, true), (resumed.Gain, resumed.Message, resumed.Settled));
    }

    [Fact]
    public void It_runs_as_any_iterator_does_also_when_loaded()
    {
        GainIterator learner = new GrowingHorizonIterator(Rows([0.0]), maxHorizon: 100);
        learner.Run(Doubling.Oracle(), iterations: 1);
        learner.Save(_folder.At("run.json"));

        RunResult run = GainIterator.Load(_folder.At("run.json")).Run(Rig(Doubling));

        AssertClose(-(1 + Math.Sqrt(5)) / 2, run.Gain[0, 0], 0.01);
        Assert.Equal(run.Gain, learner.Run(Doubling.Oracle()).Gain);
    }

    [Fact]
    public void An_oracle_with_no_horizon_of_its_own_is_refused_by_other_learners() =>
        AssertRefused(() => new AutoIterator(Rows([-2.0])).Run(Rig(Doubling)), "needs a horizon");

    [Fact]
    public void An_oracle_of_one_horizon_is_refused()
    {
        GainIterator learner = new GrowingHorizonIterator(Rows([0.0]), maxHorizon: 100);
        AssertRefused(() => learner.Run(CostOracle.From(_ => 1)), "chooses the horizon");
    }

    [Theory]
    [InlineData(1.05)]
    [InlineData(1)]
    public void The_forecast_of_a_geometric_series_is_near_its_sum(double ratio)
    {
        var curve = new CostCurve(noise: 0);
        Array.ForEach([20, 30, 40], horizon => curve.Add(horizon, Sum(horizon)));

        AssertClose(Sum(50), curve.Forecast(50), 1e-9);
        AssertClose(Sum(60), curve.Forecast(60), 0.03);
        Assert.False(curve.IsDyingAway);

        double Sum(int horizon) => Enumerable.Range(0, horizon).Sum(t => Math.Pow(ratio, t));
    }

    private static IHorizonOracle Rig(
        LqrProblem problem,
        double noise = 0,
        double cutOut = double.MaxValue,
        int loseEvery = 0
    )
    {
        int queries = 0;
        return HorizonOracle.From(
            (gain, horizon) =>
            {
                double cost = problem.Oracle(horizon, noise, seed: ++queries).Cost(gain);
                return loseEvery > 0 && queries % loseEvery == 0 ? double.NaN
                    : cost < cutOut ? cost
                    : double.PositiveInfinity;
            }
        );
    }
}
