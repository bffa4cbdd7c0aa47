namespace ExpLqr.Tests;

/// <summary>The quick ways to measure and to draw, against the plain ones.</summary>
public class QuickPathTests
{
    [Theory]
    [InlineData(4, 4, false, 20)]
    [InlineData(3, 2, true, 51)]
    [InlineData(1, 1, true, 7)]
    [InlineData(5, 2, false, 20)]
    public void MFPG_ends_on_the_same_gain_whether_its_experiments_run_together_or_one_by_one(
        int states,
        int inputs,
        bool twoPoint,
        int horizon
    )
    {
        LqrProblem problem = RandomProblem(states, inputs, seed: 1, horizon: horizon);
        SimulatedOracle simulator = problem.Oracle(measurementNoise: 0.01);
        Assert.Equal(Gain(CostOracle.FromExperiment(simulator.Cost)), Gain(problem.Oracle(measurementNoise: 0.01)));

        Matrix<double> Gain(ICostOracle oracle) =>
            new MfpgIterator(problem.InitialGain, 1e-6, 0.05, seed: 2, twoPoint).Run(oracle, 30).Gain;
    }

    [Fact]
    public void Normals_drawn_together_are_those_drawn_one_by_one()
    {
        (SeededRandom quick, SeededRandom plain, double[] normals) = (new(5), new(5), new double[23]);
        for (int draw = 0; draw < 300; draw++)
        {
            quick.Normals(normals);
            Assert.Equal(normals.Select(_ => plain.Normal()).ToArray(), normals);
        }
    }

    [Fact]
    public void A_query_under_process_noise_is_the_mean_of_the_experiments_that_the_same_seed_gives()
    {
        LqrProblem problem = RandomProblem(3, 2, seed: 1);
        SimulatedOracle stepped = problem.Oracle(processNoise: 0.3, seed: 4);
        double mean = Identity(3)
            .EnumerateColumns()
            .Average(start => stepped.Experiment(problem.InitialGain, start).Cost);
        AssertClose(mean, problem.Oracle(processNoise: 0.3, seed: 4).Cost(problem.InitialGain), 1e-12);
    }
}
