namespace ExpLqr.Tests;

/// <summary>Whatever the rig does, "converged" must be true, and any other ending must name its cause.</summary>
public sealed class AutoEndingTests
{
    [Fact]
    public void An_exact_run_says_how_far_the_cost_fell() =>
        CartRig
            .Tune((_, _, cost) => cost)
            .Run.AssertOptimal(1e-9, "fell by 20.6%, from 5.64588 to 4.48018", "No noise or drift");

    [Theory]
    [InlineData(1e-5, "No noise was seen, but the initial gain's cost drifted up")]
    [InlineData(-1e-4, "drifted down")]
    [InlineData(1e-12, "fell")]
    public void A_steady_drift_is_seen_through_and_reported(double rate, string words) =>
        CartRig.Tune((query, _, cost) => cost * (1 + rate * query)).Run.AssertOptimal(1e-6, words);

    [Theory]
    [InlineData(0.02, 10)]
    [InlineData(0.02, 100)]
    [InlineData(-0.02, 30)]
    public void A_warm_up_is_seen_through(double size, double queries) =>
        CartRig.Tune((query, _, cost) => cost * (1 + size * (1 - Math.Exp(-query / queries)))).Run.AssertOptimal(1e-5);

    [Theory]
    [InlineData(0.9)]
    [InlineData(1.1)]
    public void A_lasting_jump_of_every_cost_is_seen_through(double factor)
    {
        for (int from = 2; from < 40; from += 6)
        {
            CartRig.Tune((query, _, cost) => query >= from ? factor * cost : cost).Run.AssertOptimal(1e-5);
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9999)]
    [InlineData(2)]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void One_wrong_cost_does_no_harm_wherever_it_comes(double factor)
    {
        for (int wrong = 1; wrong < 40; wrong++)
        {
            CartRig.Tune((query, _, cost) => query == wrong ? factor * cost : cost).Run.AssertOptimal(1e-6);
        }
    }

    [Fact]
    public void A_lost_experiment_is_asked_for_again_and_changes_nothing_else()
    {
        List<Matrix<double>> sound = CartRig.Tune((_, _, cost) => cost).Asked;
        List<Matrix<double>> flaky = CartRig.Tune((query, _, cost) => query % 2 == 1 ? double.NaN : cost).Asked;
        Assert.Equal(sound.SelectMany(gain => new[] { gain, gain }), flaky);
    }

    [Theory]
    [InlineData(double.PositiveInfinity, 2, 0)]
    [InlineData(double.NaN, 2, 0)]
    [InlineData(double.PositiveInfinity, 20, 0)]
    [InlineData(double.PositiveInfinity, 3, 0.01)]
    [InlineData(double.NaN, 60, 0.01)]
    public void A_rig_that_fails_for_good_is_given_up_soon(double answer, int sound, double noise)
    {
        RunResult run = CartRig.Tune((query, _, cost) => query > sound ? answer : cost, noise).Run;
        run.AssertEnded(StopReason.RigFailing, "rig is failing");
        Assert.InRange(run.Queries, sound, sound + 24);
    }

    [Theory]
    [InlineData(1e6, 0)]
    [InlineData(0, 0)]
    [InlineData(7, 0.01)]
    public void A_cost_that_ignores_the_gain_is_named_and_probes_stay_within_ten_times_the_gain(
        double level,
        double noise
    )
    {
        var random = new SeededRandom(1);
        var (run, asked) = CartRig.Tune((_, _, _) => level * (1 + noise * random.Normal()));
        run.AssertEnded(StopReason.Unresponsive, "does not respond", "u = +Kx");
        Assert.Equal(CartRig.Problem.InitialGain, run.Gain);
        Assert.All(asked, gain => Assert.InRange((gain - run.Gain).LargestEntry(), 0, 15 + 1e-9));
        Assert.InRange(run.Queries, 2, 80);
    }

    [Theory]
    [InlineData(0, 15, 4.6)]
    [InlineData(0, 15, 0)]
    [InlineData(0.01, 50, 4.6)]
    public void A_sensor_that_sticks_is_not_taken_for_a_minimum(double noise, int from, double reading) =>
        CartRig
            .Tune((query, _, cost) => query >= from ? reading : cost, noise)
            .Run.AssertEnded(StopReason.Unresponsive);

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_cost_that_reaches_zero_has_converged(double noise)
    {
        var random = new SeededRandom(1);
        RunResult run = new AutoIterator(Rows([0, 1])) { Limits = new(Rows([0, 0]), Rows([9, 9])) }.Run(
            CostOracle.From(gain =>
                (Math.Pow(gain[0, 0] - Math.E, 2) + 5 * Math.Pow(gain[0, 0] * gain[0, 1] - 1, 2))
                * (1 + noise * random.Normal())
            )
        );
        run.AssertEnded(StopReason.Converged, "zero");
        AssertClose(Rows([Math.E, 1 / Math.E]), run.Gain, 1e-4);
    }

    [Fact]
    public void A_fall_from_an_enormous_cost_is_not_taken_for_reaching_zero()
    {
        RunResult run = new AutoIterator(Rows([6.5])) { Limits = new(Rows([-9]), Rows([6.5])) }.Run(
            CostOracle.From(gain => Math.Exp(gain.Dot(gain)))
        );
        run.AssertEnded(StopReason.Converged, "no further improvement");
        Assert.Equal(0, run.Gain[0, 0], 1e-3);
    }

    [Fact]
    public void A_cost_with_steps_is_neither_a_dead_rig_nor_drift() =>
        CartRig
            .Tune((_, _, cost) => Math.Ceiling(cost * 2 - 0.1))
            .Run.AssertEnded(StopReason.Converged, "plateau", "from 12 to 9", "No noise or drift");

    [Fact]
    public void High_costs_with_no_failure_are_not_called_failed_experiments() =>
        CartRig
            .Tune((_, gain, cost) => gain.LargestEntry() > 2 ? 1000 : cost)
            .Run.AssertEnded(StopReason.Stalled, "no experiment failed", "penalty");

    [Theory]
    [InlineData(1e3, 0)]
    [InlineData(1e6, 0)]
    [InlineData(1e8, 0)]
    [InlineData(1e6, 1e-3)]
    public void A_large_constant_in_the_cost_leads_to_no_unstable_query(double constant, double noise)
    {
        var trial = Trial.Of(CartRig.Problem, cost => constant + cost, noise, budget: 300);
        Assert.Equal(0, trial.Unstable);
        Assert.InRange(trial.Error, -1e-9, 1e-3);
    }

    [Fact]
    public void A_gain_too_large_for_the_model_is_refused_as_soon_as_noise_is_seen()
    {
        int told = 0;
        RunResult run = new AutoIterator(Matrix<double>.Build.Dense(100, 100, 1)).Run(
            CostOracle.From(_ => 100 + told++)
        );
        run.AssertEnded(StopReason.TooLarge, "10,000", "400", "exp-lqr");
        Assert.Equal(2, run.Queries);
    }

    [Fact]
    public void An_entry_that_the_cost_ignores_does_not_stop_the_others_or_run_away()
    {
        double farthest = 0;
        RunResult run = new AutoIterator(Rows([1, 1])).Run(
            CostOracle.From(gain =>
            {
                farthest = Math.Max(farthest, Math.Abs(gain[0, 1]));
                return 1 + Math.Pow(gain[0, 0] - 2, 2);
            })
        );
        run.AssertEnded(StopReason.Converged);
        Assert.Equal(2, run.Gain[0, 0], 1e-3);
        Assert.InRange(farthest, 1, 100);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(5, 0.001)]
    [InlineData(9, 0)]
    public void Negative_costs_are_refused_by_name(double offset, double noise) =>
        CartRig
            .Tune((_, _, cost) => cost - offset, noise)
            .Run.AssertEnded(StopReason.NegativeCost, "negative", "add a constant");

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    [InlineData(0.01)]
    public void A_wall_before_the_optimum_is_named(double noise)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            RunResult run = CartRig
                .Tune((_, gain, cost) => gain.LargestEntry() > 2 ? double.PositiveInfinity : cost, noise, seed: seed)
                .Run;
            run.AssertEnded(StopReason.Stalled, "wall", "limit");
            Assert.InRange(run.Gain.LargestEntry(), 1.5, 2);
        }
    }

    [Theory]
    [InlineData(double.PositiveInfinity, 1, "The experiment with the initial gain blew up")]
    [InlineData(double.NaN, 3, "the rig lost them all")]
    public void A_start_that_cannot_be_measured_is_named(double cost, int queries, string cause)
    {
        RunResult run = CartRig.Tune((_, _, _) => cost).Run;
        run.AssertEnded(StopReason.Diverged, cause, "u = +Kx");
        Assert.Equal((queries, CartRig.Problem.InitialGain), (run.Queries, run.Gain));
    }
}
