namespace ExpLqr.Tests;

public class MfpgIteratorTests
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_update_is_the_mean_of_cost_times_perturbation_on_the_spheres(bool twoPoint)
    {
        var (start, step, radius) = (Rows([1, 2, 3], [4, 5, 6]), 1e-3, 0.2);
        var learner = new MfpgIterator(start, step, radius, seed: 3, twoPoint);
        int experiments = twoPoint ? 6 : 3;
        var asked = new List<(Matrix<double> U, Vector<double> State)>();
        for (int cost = 1; cost <= experiments; cost++)
        {
            asked.Add((learner.Ask() - start, learner.AskInitialState()));
            learner.Tell(cost);
        }

        Assert.All(asked, one =>
            Assert.Equal((radius, 1), (Math.Round(one.U.FrobeniusNorm(), 12), Math.Round(one.State.L2Norm(), 12)))
        );
        Assert.Equal(
            twoPoint,
            (asked[0].U + asked[1].U).FrobeniusNorm() < 1e-12 && asked[0].State.Equals(asked[1].State)
        );
        var mean = asked.Select((one, index) => (index + 1) * one.U).Aggregate((sum, next) => sum + next) / experiments;
        AssertClose(-step * 6 / (radius * radius) * mean, learner.Gain - start, 1e-10);
        Assert.Equal((1, experiments / 3), (learner.Iterations, learner.Queries));
    }

    [Fact]
    public void Many_small_steps_add_up_to_the_true_gradient()
    {
        var problem = RandomProblem(3, 2, seed: 2);
        var run = new MfpgIterator(problem.InitialGain, 1e-10, 1e-3, twoPoint: true).Run(problem.Oracle(), 20_000);
        AssertClose(problem.Gradient(problem.InitialGain), (problem.InitialGain - run.Gain) / (1e-10 * 20_000), 0.04);
    }

    [Fact]
    public void A_seed_fixes_the_run()
    {
        Assert.Equal(GainFrom(1), GainFrom(1));
        Assert.NotEqual(GainFrom(1), GainFrom(2));

        static Matrix<double> GainFrom(int seed) =>
            new MfpgIterator(Motor.InitialGain, 1e-9, 1e-2, seed).Run(Motor.Oracle(), 50).Gain;
    }

    [Theory]
    [InlineData(1e-7)]
    [InlineData(1e-8)]
    public void It_diverges_on_the_motor_at_the_papers_steps(double step) =>
        Assert.All(Enumerable.Range(0, 5), seed =>
            Assert.Equal(
                StopReason.Diverged,
                new MfpgIterator(Motor.InitialGain, step, 1e-2, seed).Run(Motor.Oracle(), 200_000).StopReason
            )
        );

    [Fact]
    public void An_oracle_without_single_experiments_is_refused() =>
        AssertRefused(() => new MfpgIterator(Identity(2), 1e-3, 0.1).Run(CostOracle.From(_ => 1), 5), "FromExperiment");
}
