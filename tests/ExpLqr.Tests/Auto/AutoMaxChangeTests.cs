using ExpLqr.Auto;

namespace ExpLqr.Tests;

public sealed class AutoMaxChangeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void Every_query_is_within_the_share_of_a_gain_that_ran_safely(double noise)
    {
        (SimulatedOracle oracle, List<Matrix<double>> safe) = (
            CartRig.Problem.Oracle(measurementNoise: noise),
            [CartRig.Problem.InitialGain]
        );
        RunResult run = new AutoIterator(safe[0], budget: 200) { MaxChange = 0.1, Cautious = false }.Run(
            CostOracle.From(gain =>
            {
                Assert.Contains(safe, earlier => (gain - earlier).PointwiseDivide(earlier).LargestEntry() <= 0.1);
                bool trips = gain[0, 1] < -3.2;
                safe.AddRange(trips ? [] : [gain]);
                return trips ? double.PositiveInfinity : oracle.Cost(gain);
            })
        );
        Assert.InRange(CartRig.Problem.RelativeCostError(run.Gain), 0, 0.02);
    }

    [Fact]
    public void An_entry_at_or_near_zero_counts_as_having_a_size()
    {
        var limit = new ChangeLimit(0.2, initialGain: Rows([10, 0, -0.5]));
        AssertClose(Rows([2, 0.1, 0.1]), limit.From(Rows([10, 0, -0.5])), 1e-8);
        AssertClose(Rows([0.2, 0.6, 0.01]), limit.From(Rows([0, 3, 0.001])), 1e-8);
    }

    [Fact]
    public void Entries_can_leave_zero_and_change_sign()
    {
        Matrix<double> best = Rows([-1, 2]);
        RunResult run = new AutoIterator(Rows([1, 0])) { MaxChange = 0.15 }.Run(
            CostOracle.From(gain => 1 + (gain - best).Dot(gain - best))
        );
        run.AssertEnded(StopReason.Converged);
        AssertClose(best, run.Gain, 1e-3);
    }

    [Fact]
    public void A_share_that_cannot_serve_is_refused_by_its_cause()
    {
        Assert.All([0, -0.1, 15, double.NaN], share =>
            AssertRefused(() => new AutoIterator(Rows([1])) { MaxChange = share }, "at most 1")
        );
        AssertRefused(() => new AutoIterator(Rows([0, 0])) { MaxChange = 0.15 }, "all zeros");
    }
}
