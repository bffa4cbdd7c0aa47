namespace ExpLqr.Tests;

public class DivergenceTests
{
    private static readonly LqrProblem Cart = new(
        new(Rows([1, 0.5], [0, 1]), Rows([0.125], [0.5])),
        new(Identity(2), Identity(1)),
        Rows([-0.3, -2.5]),
        horizon: 60
    );

    private static ICostOracle BlackBox => CostOracle.From(Cart.Oracle().Cost);

    [Theory]
    [InlineData(0.3, -2.5)]
    [InlineData(0.3, 2.5)]
    [InlineData(0, 0)]
    [InlineData(-3, -4.5)]
    [InlineData(1e3, 1e3)]
    public void An_unstable_start_is_blamed_and_the_step_is_not(double first, double second) =>
        Assert.All([BlackBox, Cart.Oracle()], oracle =>
        {
            RunResult run = new ExpLqrIterator(Rows([first, second]), 1e-4, 0.05).Run(oracle, 1000);

            Assert.Equal(StopReason.Diverged, run.StopReason);
            Assert.Matches("initial gain itself (is|looks) unstable", run.Message);
            Assert.DoesNotMatch("[Ll]ower the step|sound", run.Message);
        });

    [Theory]
    [InlineData(0.01)]
    [InlineData(1)]
    public void From_a_stabilising_start_the_step_is_blamed(double step)
    {
        string message = new ExpLqrIterator(Cart.InitialGain, step, 0.05).Run(BlackBox, 1000).Message;
        Assert.Contains("Lower the step", message, StringComparison.Ordinal);
        Assert.DoesNotMatch("looks unstable|filter", message);
    }

    [Fact]
    public void A_step_of_two_or_more_is_named_as_the_filters_fault()
    {
        // In these units a step of 3 moves the gain gently, and only the filter is unstable.
        ICostOracle tiny = CostOracle.From(gain => 1e-5 * Cart.Oracle().Cost(gain));

        Assert.Contains(
            "unstable from 2 on",
            new ExpLqrIterator(Cart.InitialGain, 3, 0.05).Run(tiny, 1000).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            StopReason.IterationLimit,
            new ExpLqrIterator(Cart.InitialGain, 3, 0.05, filterStep: 0.05).Run(tiny, 1000).StopReason
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Lost_experiments_are_asked_again_and_change_only_the_count(bool mfpg)
    {
        int calls = 0;
        IExperimentOracle clean = CostOracle.FromExperiment(Cart.Oracle().Cost);
        IExperimentOracle flaky = CostOracle.FromExperiment(
            (gain, start) => calls++ % 9 == 0 ? double.NaN : clean.Cost(gain, start)
        );

        (RunResult expected, RunResult actual) = (Learner().Run(clean, 100), Learner().Run(flaky, 100));

        Assert.Equal((expected.Gain, StopReason.IterationLimit), (actual.Gain, actual.StopReason));
        Assert.Equal(calls, actual.History[^1].Experiments);
        Assert.True(actual.Queries > expected.Queries);

        GainIterator Learner() =>
            mfpg ? new MfpgIterator(Cart.InitialGain, 1e-6, 0.05) : new ExpLqrIterator(Cart.InitialGain, 1e-4, 0.05);
    }

    [Fact]
    public void The_advice_offers_a_larger_amplitude_which_cures_a_step_too_bold_for_a_small_one()
    {
        LqrProblem motor = Dfim.Reference();
        Assert.Contains("raise the amplitude (now 0.0025)", Learn(0.0025).Message, StringComparison.Ordinal);
        Assert.All([0.005, 0.01], amplitude => Assert.InRange(Learn(amplitude).FinalError(motor), 0, 0.3));

        RunResult Learn(double amplitude) =>
            new ExpLqrIterator(motor.InitialGain, 1e-6, amplitude, filterStep: 0.05).Run(motor.Oracle(), 5000);
    }

    [Fact]
    public void Five_lost_experiments_in_a_row_end_the_run()
    {
        RunResult run = new ExpLqrIterator(Cart.InitialGain, 1e-4, 0.05).Run(CostOracle.From(_ => double.NaN), 10);
        Assert.Equal((StopReason.Diverged, 5), (run.StopReason, run.Queries));
        Assert.Contains("failing rig", run.Message, StringComparison.Ordinal);
    }
}
