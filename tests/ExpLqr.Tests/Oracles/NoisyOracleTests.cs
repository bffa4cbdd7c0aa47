using MathNet.Numerics.Statistics;

namespace ExpLqr.Tests;

/// <summary>Sample moments against closed forms, each within four and a half standard errors.</summary>
public sealed class NoisyOracleTests
{
    private const int Draws = 10_000;

    private static readonly LqrProblem Problem = RandomProblem(2, 1, seed: 3, horizon: 4);
    private static readonly Vector<double> Start = Vector<double>.Build.Dense([0.5, -2]);

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0, 0.3)]
    [InlineData(0.2, 0.3)]
    public void A_query_has_the_closed_form_mean_and_variance(double measurement, double process)
    {
        var (first, second) = (Moments(Identity(2).Column(0), process), Moments(Identity(2).Column(1), process));
        SimulatedOracle oracle = Problem.Oracle(null, measurement, process, seed: 1);
        Matrix<double> gain = Problem.InitialGain;

        AssertMoments((first.Mean + second.Mean) / 2, (first.Variance + second.Variance) / 4, measurement, () =>
            oracle.Cost(gain)
        );
    }

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0, 0.3)]
    [InlineData(0.2, 0.3)]
    public void One_experiment_has_the_closed_form_mean_and_variance(double measurement, double process)
    {
        (double mean, double variance) = Moments(Start, process);
        SimulatedOracle oracle = Problem.Oracle(null, measurement, process, seed: 2);
        Matrix<double> gain = Problem.InitialGain;

        AssertMoments(mean, variance, measurement, () => oracle.Cost(gain, Start));
        AssertMoments(mean, variance, measurement, () => oracle.Experiment(gain, Start).Cost);
    }

    [Fact]
    public void Process_noise_is_white_and_has_the_given_deviation_in_each_state()
    {
        Experiment run = Problem.Oracle(Draws, processNoise: 0.3).Experiment(Problem.InitialGain, Start);
        var noise = Matrix<double>.Build.DenseOfRowVectors(
            run.Inputs.Select(
                (input, t) => run.States[t + 1] - Problem.Plant.A * run.States[t] - Problem.Plant.B * input
            )
        );

        Matrix<double> nowAndNext = noise.RemoveRow(Draws - 1).Append(noise.RemoveRow(0));
        AssertClose(
            0.09 * Identity(4),
            nowAndNext.TransposeThisAndMultiply(nowAndNext) / Draws,
            4.5 * Math.Sqrt(2.0 / Draws)
        );
    }

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0, 0.3)]
    public void The_seed_fixes_the_noise_whether_a_learner_is_run_or_stepped(double measurement, double process)
    {
        var stepped = new ExpLqrIterator(Problem.InitialGain, 1e-5, 0.1);
        for (SimulatedOracle oracle = Problem.Oracle(null, measurement, process, seed: 8); stepped.Iterations < 20; )
        {
            stepped.Tell(oracle.Cost(stepped.Ask()));
        }

        Assert.Equal(stepped.Gain, Learned(8));
        Assert.NotEqual(stepped.Gain, Learned(9));

        Matrix<double> Learned(int seed) =>
            new ExpLqrIterator(Problem.InitialGain, 1e-5, 0.1)
                .Run(Problem.Oracle(null, measurement, process, seed), 20)
                .Gain;
    }

    [Fact]
    public void A_blow_up_stays_infinite_under_any_noise()
    {
        SimulatedOracle oracle = Problem.Oracle(50, measurementNoise: 5, processNoise: 1);
        Assert.All(Enumerable.Range(0, 20), _ =>
            Assert.Equal(double.PositiveInfinity, oracle.Cost(Rows([1e30, 1e30])))
        );
    }

    [Fact]
    public void A_noise_level_must_be_zero_or_more()
    {
        AssertRefused(() => Problem.Oracle(measurementNoise: -0.1), "measurement noise");
        AssertRefused(() => Problem.Oracle(processNoise: double.NaN), "process noise");
    }

    /// <summary>
    /// The stacked states are Gaussian with mean μ and covariance Σ, and the cost is x'Wx, which has the mean
    /// μ'Wμ + tr(WΣ) and the variance 2 tr(WΣWΣ) + 4 μ'WΣWμ.
    /// </summary>
    private static (double Mean, double Variance) Moments(Vector<double> start, double process)
    {
        (int n, int horizon, Matrix<double> gain) = (start.Count, Problem.Horizon, Problem.InitialGain);
        Matrix<double> loop = Problem.Plant.A + Problem.Plant.B * gain;
        var response = Matrix<double>.Build.Dense(n * horizon, n * horizon, (row, column) =>
            row / n < column / n ? 0 : loop.Power(row / n - column / n)[row % n, column % n]
        );
        Matrix<double> ofNoise = process * response.SubMatrix(0, n * horizon, n, n * (horizon - 1));
        (Vector<double> mu, Matrix<double> sigma) = (
            response.SubMatrix(0, n * horizon, 0, n) * start,
            ofNoise * ofNoise.Transpose()
        );
        Matrix<double> w =
            Identity(horizon).KroneckerProduct(Problem.Weights.Q + gain.Transpose() * Problem.Weights.R * gain) / 2;
        return (
            mu * (w * mu) + (w * sigma).Trace(),
            2 * (w * sigma * w * sigma).Trace() + 4 * mu * (w * sigma * w * mu)
        );
    }

    /// <summary>Measurement noise multiplies a cost of the given moments by 1 + σε.</summary>
    private static void AssertMoments(double mean, double variance, double measurement, Func<double> draw)
    {
        variance += measurement * measurement * (variance + mean * mean);
        var sample = new DescriptiveStatistics(Enumerable.Range(0, Draws).Select(_ => draw()));
        Assert.Equal(mean, sample.Mean, 4.5 * Math.Sqrt(variance / Draws));
        AssertClose(variance, sample.Variance, 4.5 * Math.Sqrt((2 + sample.Kurtosis) / Draws));
    }
}
