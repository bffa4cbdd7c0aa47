using ExpLqr.Auto;

namespace ExpLqr.Tests;

public sealed class CalibratingIteratorTests : IDisposable
{
    private static readonly Matrix<double> Start = CartRig.Problem.InitialGain;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Reloaded_after_every_cost_it_is_a_calibration_and_then_its_iterator()
    {
        SimulatedOracle oracle = CartRig.Problem.Oracle();
        RunResult expected = Calibration.Measure(oracle, Start).CreateIterator().Run(oracle, iterations: 10);

        GainIterator learner = Within(null);
        while (learner.Iterations < 10)
        {
            learner.Tell(oracle.Cost(learner.Ask()));
            learner.Save(_folder.At("run.json"));
            learner = GainIterator.Load(_folder.At("run.json"));
        }

        Assert.Equal((expected.Gain, expected.Queries), (learner.Gain, learner.Queries));
    }

    /// <summary>The sample was saved twelve queries into the calibration. Never regenerate it.</summary>
    [Fact]
    public void A_stored_calibration_of_version_4_goes_on_to_the_optimum()
    {
        GainIterator stored = GainIterator.Load(Repo.TestData("Formats", "v4", "checkpoint-calibration.json"));
        Assert.Equal((12, Start), (stored.Queries, stored.Gain));
        RunResult run = stored.Run(CartRig.Problem.Oracle(), iterations: 5000);
        Assert.InRange(CartRig.Problem.RelativeCostError(run.Gain), 0, 0.01);
    }

    [Fact]
    public void Limits_too_narrow_for_the_band_set_the_amplitude()
    {
        RunResult run = Within(new(Start - 0.01, Start + 0.01))
            .Run(
                CostOracle.From(gain =>
                {
                    Assert.InRange((gain - Start).LargestEntry(), 0, 0.01 + 1e-12);
                    return CartRig.Problem.Cost(gain);
                }),
                iterations: 200
            );
        double[] firstEntries = [.. run.History.TakeLast(10).SelectMany(RunTables.Applied).Select(gain => gain[0, 0])];
        Assert.InRange((firstEntries.Max() - firstEntries.Min()) / 2, 0.01 / 1.5, 0.01 + 1e-12);
        AssertClose(Start - 0.01, run.Gain, 2e-3);
    }

    [Theory]
    [InlineData(double.PositiveInfinity, StopReason.Diverged, "blew up")]
    [InlineData(7, StopReason.Stalled, "does not respond")]
    public void A_calibration_that_fails_ends_the_run_with_its_cause(double cost, StopReason reason, string cause) =>
        Within(null).Run(CostOracle.From(_ => cost), iterations: 1).AssertEnded(reason, "Calibration failed", cause);

    private static CalibratingIterator Within(GainLimits limits) => new(Start, Dither.Exact(1, 2), limits, null, null);
}
