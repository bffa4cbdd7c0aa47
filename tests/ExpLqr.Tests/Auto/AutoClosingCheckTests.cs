using ExpLqr.Auto;

namespace ExpLqr.Tests;

public sealed class AutoClosingCheckTests
{
    private const string Order = "ABBABAAB";
    private static readonly Matrix<double> Start = CartRig.Problem.InitialGain;

    /// <summary>
    /// The scatter is orthogonal to every term, so s² = 8·0.01² / 5. Student's t for 5 degrees of freedom is 2.5706.
    /// </summary>
    [Fact]
    public void The_interval_is_Students_and_a_steady_drift_does_not_move_it()
    {
        int[] scatter = [1, 1, -1, -1, -1, -1, 1, 1];
        CostRatio ratio = Comparison
            .Of(Readings((time, isStart) => (isStart ? 10 : 8) * Math.Exp(0.03 * time + 0.01 * scatter[time])), 0.01)
            .Ratio(0);
        double margin = 2.5706 * 0.01 * Math.Sqrt(8.0 / 5) * Math.Sqrt(0.5);
        AssertClose(0.8 * Math.Exp(-margin), ratio.Low, 1e-5);
        AssertClose(0.8 * Math.Exp(margin), ratio.High, 1e-5);
    }

    [Theory]
    [InlineData(0.01, 1)]
    [InlineData(0.3, 1)]
    [InlineData(0.01, 2)]
    public void Nineteen_intervals_in_twenty_hold_the_truth_and_a_glitch_does_not_widen_them(
        double noise,
        double glitch
    )
    {
        var random = new SeededRandom(1);
        CostRatio[] ratios =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(run =>
                    Comparison
                        .Of(
                            Readings(
                                (time, isStart) =>
                                    (isStart ? 10 : 8)
                                    * Math.Exp(noise * random.Normal())
                                    * (time == run % 8 ? glitch : 1)
                            ),
                            noise
                        )
                        .Ratio(0)
                ),
        ];
        Assert.InRange(ratios.Count(ratio => ratio.Low <= 0.8 && ratio.High >= 0.8), 930, 970);
        Assert.InRange(ratios.Average(ratio => Math.Log(ratio.High / ratio.Low) / 2) / noise, 1.5, 2.2);
    }

    /// <summary>A quarter of each reading is left from the experiment before, or from the reading before.</summary>
    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 0.002)]
    public void A_slow_sensor_does_not_move_the_interval(bool isFiltered, double noise)
    {
        double before = CartRig.Problem.Oracle().Cost(Start);
        RunResult run = CartRig
            .Tune(
                (_, _, cost) =>
                {
                    double reading = 0.75 * cost + 0.25 * before;
                    before = isFiltered ? reading : cost;
                    return reading;
                },
                noise
            )
            .Run;

        double ratio = CartRig.Problem.Cost(run.Gain) / CartRig.Problem.Cost(Start);
        Assert.InRange(ratio, 0.79, 0.8);
        Assert.All([run.CostRatio.Value.Low, run.CostRatio.Value.High], end =>
            AssertClose(ratio, end, 1e-3 + 3 * noise)
        );
    }

    [Fact]
    public void The_last_queries_of_a_budget_measure_the_two_gains_in_turn()
    {
        var (run, asked) = CartRig.Tune((query, _, cost) => cost * (1 + 0.002 * query), noise: 0.01, budget: 80);
        Assert.Equal(Order.Select(letter => letter == 'A' ? Start : run.Gain), asked[72..]);
        Assert.InRange(
            CartRig.Problem.Cost(run.Gain) / CartRig.Problem.Cost(Start),
            run.CostRatio.Value.Low,
            run.CostRatio.Value.High
        );
        run.AssertEnded(
            StopReason.BudgetSpent,
            "less than the initial gain (a 95% interval, from 8 queries",
            "drifted up"
        );
    }

    [Fact]
    public void Exact_costs_need_no_check()
    {
        var (run, asked) = CartRig.Tune((_, _, cost) => cost);
        double ratio = CartRig.Problem.Oracle().Cost(run.Gain) / CartRig.Problem.Oracle().Cost(Start);
        Assert.Equal(new CostRatio(ratio, ratio), run.CostRatio);
        Assert.Equal(2, asked.Count(Start.Equals));
    }

    [Fact]
    public void The_interval_allows_for_the_last_digit_of_a_meter()
    {
        RunResult run = CartRig.Tune((_, _, cost) => Math.Round(cost, 1), budget: 100).Run;
        AssertClose(4.45 / 5.65, run.CostRatio.Value.Low, 1e-3);
        AssertClose(4.55 / 5.55, run.CostRatio.Value.High, 1e-3);
    }

    [Fact]
    public void Under_heavy_noise_it_shows_no_improvement_and_says_what_would_help()
    {
        var random = new SeededRandom(4);
        RunResult run = CartRig.Tune((_, _, cost) => cost * Math.Exp(random.Normal()), budget: 200).Run;
        run.AssertEnded(
            StopReason.BudgetSpent,
            "No improvement could be shown",
            "fixed seed",
            "more starts",
            "larger budget"
        );
        Assert.InRange(1, run.CostRatio.Value.Low, run.CostRatio.Value.High);
    }

    [Theory]
    [InlineData(2, "so the initial gain is handed back")]
    [InlineData(double.PositiveInfinity, "blew up in the closing check, so the initial gain is handed back")]
    public void A_gain_that_fails_the_check_is_not_handed_back(double factor, string words)
    {
        RunResult run = CartRig
            .Tune(
                (query, gain, cost) => query > 72 && !gain.Equals(Start) ? factor * cost : cost,
                noise: 0.01,
                budget: 80
            )
            .Run;
        run.AssertEnded(StopReason.BudgetSpent, words);
        Assert.Equal((Start, new CostRatio(1, 1)), (run.Gain, run.CostRatio));
    }

    [Fact]
    public void After_one_blow_up_in_the_check_an_earlier_gain_is_checked_instead()
    {
        var (run, asked) = CartRig.Tune(
            (query, _, cost) => query == 74 ? double.PositiveInfinity : cost,
            noise: 0.01,
            budget: 80
        );
        run.AssertEnded(StopReason.BudgetSpent, "an earlier one was checked", "1 experiment blew up");
        Assert.NotEqual(asked[73], run.Gain);
        Assert.Contains(run.Gain, asked[..72]);
        Assert.InRange(
            CartRig.Problem.Cost(run.Gain) / CartRig.Problem.Cost(Start),
            run.CostRatio.Value.Low,
            Math.Min(0.95, run.CostRatio.Value.High)
        );
    }

    [Fact]
    public void A_check_whose_experiments_are_lost_makes_no_claim()
    {
        RunResult run = CartRig.Tune((query, _, cost) => query > 74 ? double.NaN : cost, noise: 0.01, budget: 80).Run;
        run.AssertEnded(StopReason.BudgetSpent, "has not been checked", "6 experiments were lost");
        Assert.Equal((null, 0, 6), (run.CostRatio, run.BlowUps, run.Lost));
    }

    [Fact]
    public void A_run_that_is_cut_off_makes_no_claim()
    {
        var learner = new AutoIterator(Start);
        Assert.Equal(
            (null, ""),
            (learner.Run(CartRig.Problem.Oracle(), iterations: 2).CostRatio, learner.Status.Summary)
        );
    }

    [Fact]
    public void A_larger_budget_takes_the_search_up_where_the_check_broke_it_off()
    {
        List<Matrix<double>> unbroken = Asked(100),
            resumed = Asked(60, 108);
        Assert.Equal(unbroken, [.. resumed[..52], .. resumed[60..]]);

        static List<Matrix<double>> Asked(params int[] budgets)
        {
            (var learner, SimulatedOracle oracle, List<Matrix<double>> asked) = (
                new AutoIterator(Start),
                CartRig.Problem.Oracle(measurementNoise: 0.02),
                []
            );
            foreach (int budget in budgets)
            {
                learner.PlanFor(budget);
                Assert.Null(learner.CostRatio);
                while (learner.Queries < budget)
                {
                    // The checks draw no noise, so that both searches get the same costs.
                    asked.Add(learner.Ask());
                    learner.Tell(
                        (learner.Queries < budget - Order.Length ? oracle : CartRig.Problem.Oracle()).Cost(asked[^1])
                    );
                }

                Assert.InRange(learner.CostRatio.Value.High, 0.7, 0.95);
            }

            return asked;
        }
    }

    private static CheckReading[] Readings(Func<int, bool, double> cost) =>
        [.. Order.Select((letter, time) => new CheckReading(letter == 'A', cost(time, letter == 'A'), time))];
}
