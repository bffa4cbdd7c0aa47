using System.Globalization;
using ExpLqr.Notebooks;
using static ExpLqr.Tests.AutoIteratorTests;

namespace ExpLqr.Tests;

public sealed class AutoNoiseTests
{
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-3)]
    [InlineData(1e-2)]
    public void With_no_budget_it_finds_the_noise_and_stops_within_a_fifth_of_it(double noise)
    {
        LqrProblem rescaled = InUnits(RandomProblem(3, 2, seed: 8), _ => 1e3, _ => 1e-3);
        foreach (LqrProblem problem in new[] { RandomProblem(2, 1, seed: 6), FromZero(3, 2, seed: 7), rescaled })
        {
            var trial = Trial.Of(problem, noise: noise);
            Assert.Equal(StopReason.Converged, trial.Learner.StopReason);
            Assert.InRange(trial.Error, 0, noise / 5);
            AssertClose(noise, trial.Learner.State.Surrogate.Errors.Noise, 0.4);
            Assert.Contains("The noise was about", trial.Learner.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("noise")]
    [InlineData("drift")]
    [InlineData("glitches")]
    [InlineData("losses")]
    [InlineData("three digits")]
    public void Forty_queries_an_entry_remove_most_of_the_excess_cost_despite(string fault)
    {
        double[] shares = [.. Enumerable.Range(0, 5).Select(ShareLeft).Order()];
        Assert.InRange(shares[2], -1e-6, 0.02);
        Assert.InRange(shares[^1], -1e-6, 0.2);

        double ShareLeft(int seed)
        {
            (LqrProblem problem, var random, int told) = (RandomProblem(3, 2, seed, radius: 0.9), new Random(seed), 0);
            var trial = Trial.Of(problem, Report, noise: fault == "three digits" ? 0 : 0.01, budget: 240, seed);
            return trial.Error / problem.RelativeCostError(problem.InitialGain);

            double Report(double cost) =>
                fault switch
                {
                    "drift" => cost * (1 + 4e-4 * told++),
                    "glitches" when random.NextDouble() < 0.03 => cost * (0.3 + 2.7 * random.NextDouble()),
                    "losses" when random.NextDouble() < 0.1 => double.NaN,
                    "three digits" => double.Parse(
                        cost.ToString("G3", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture
                    ),
                    _ => cost,
                };
        }
    }

    /// <summary>
    /// The motor's edge of stability hides in such noise, so this does not promise that every query is stable.
    /// </summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void On_the_noisy_motor_a_longer_budget_keeps_helping()
    {
        const int Budget = 6000;
        Trial[] longer =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(seed => Trial.Of(Dfim.Reference(), noise: 0.01, budget: Budget, seed: seed)),
        ];
        double briefError = Trial.Of(Dfim.Reference(), noise: 0.01, budget: 200).Error;
        Assert.All(longer, trial => Assert.InRange(trial.Error, 0, Math.Min(0.002, briefError / 2)));
        Assert.InRange(longer.Average(trial => trial.Unstable) / Budget, 0, 0.005);
    }

    /// <summary>
    /// A cost with a pole, as at the edge of stability. Its least value is 1, at zero, and wide probes make that look
    /// further left.
    /// </summary>
    [Theory]
    [InlineData(false, 0.05, 0.2)]
    [InlineData(true, 0.1, 0.5)] // Caution shortens the probes on one side, which leaves three times the excess.
    public void A_lopsided_cost_is_not_called_converged_beside_its_minimum(bool cautious, double median, double worst)
    {
        const double Noise = 0.01;
        double[] excesses = [.. Enumerable.Range(0, 7).Select(Excess).Order()];
        Assert.InRange(excesses[3], 0, median * Noise);
        Assert.InRange(excesses[^1], 0, worst * Noise);

        static double Cost(Matrix<double> gain) =>
            gain[0, 0] < 0.6
                ? 1 + Math.Pow(gain.FrobeniusNorm(), 2) * 0.3 / (0.6 - gain[0, 0])
                : double.PositiveInfinity;

        double Excess(int seed)
        {
            var random = new SeededRandom(seed);
            RunResult run = new AutoIterator(Rows([-1, 1])) { Cautious = cautious }.Run(
                CostOracle.From(gain => Cost(gain) * (1 + Noise * random.Normal()))
            );
            run.AssertEnded(StopReason.Converged);
            return Cost(run.Gain) - 1;
        }
    }

    /// <summary>Such noise passes for a response to the first, tiny probes, so the metric starts far too small.</summary>
    [Fact]
    public void Heavy_noise_neither_holds_the_gain_at_its_start_nor_passes_for_convergence()
    {
        RunResult[] runs =
        [
            .. Enumerable.Range(0, 3).Select(seed => CartRig.Tune((_, _, cost) => cost, noise: 0.3, seed: seed).Run),
        ];
        Assert.All(runs, run => run.AssertEnded(StopReason.Stalled, "need not be the best"));
        double median = runs.Select(run => CartRig.Problem.RelativeCostError(run.Gain)).Order().ElementAt(1);
        Assert.InRange(median, 0, CartRig.Problem.RelativeCostError(CartRig.Problem.InitialGain) / 2);
    }

    [Fact]
    public void A_gain_whose_first_guess_hides_an_entry_is_not_called_converged_too_soon()
    {
        var random = new SeededRandom(3);
        ICostOracle oracle = CostOracle.From(gain =>
            (1 + Math.Pow(gain[0, 0] - 1, 2) + Math.Pow(gain[0, 1] - 1, 2)) * (1 + 0.01 * random.Normal())
        );
        RunResult run = new AutoIterator(Rows([1, 1e-6])).Run(oracle);
        Assert.Equal(StopReason.Converged, run.StopReason);
        AssertClose(Rows([1, 1]), run.Gain, 0.05);
    }
}
