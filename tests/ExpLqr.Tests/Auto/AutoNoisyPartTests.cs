using ExpLqr.Auto;
using static ExpLqr.Tests.StepRunner;
using Reading = ExpLqr.Auto.Reading;

namespace ExpLqr.Tests;

public sealed class AutoNoisyPartTests
{
    private static readonly KroneckerMetric Unit = new(Identity(1), Identity(2));

    [Fact]
    public void The_model_recovers_a_quadratic_log_cost_through_a_drift_and_a_glitch()
    {
        (var random, Matrix<double> hessian, Matrix<double> slope) = (
            new SeededRandom(1),
            Rows([2, 0.5], [0.5, 1]),
            Rows([0.3, -0.2])
        );
        Reading[] readings =
        [
            .. Enumerable
                .Range(1, 100)
                .Select(time =>
                {
                    Matrix<double> k = Rows([0.15 * random.Normal(), 0.15 * random.Normal()]);
                    double log =
                        slope.Dot(k)
                        + k.Dot(k * hessian) / 2
                        + 2e-4 * (time - 100)
                        + 1e-3 * random.Normal()
                        + (time == 40 ? 0.15 : 0);
                    return new Reading(k, 5 * Math.Exp(log), time, Repeats: 1);
                }),
        ];
        var state = new LearnerState(Rows([0, 0]), Time: 100, Cost: 4.9, Metric: Unit);

        var model = new CostModel(
            state,
            new(readings, CostModel.FirstErrors(1e-3), 0.2, new(state.Gain, Unit, 1e-3), Repeatable: false)
        );

        AssertClose(5, model.Level, 2e-3);
        AssertClose(slope, model.Slope.ToRowMatrix(), 0.02);
        AssertClose(hessian, model.Hessian, 0.05);
    }

    [Theory]
    [InlineData(3, 4)]
    [InlineData(2, 40)]
    public void The_features_of_a_factor_are_the_Gram_matrices_whether_or_not_they_are_formed(int rows, int columns)
    {
        var random = new SeededRandom(3);
        Matrix<double>[] places =
        [
            .. Enumerable.Range(0, 2).Select(_ => Matrix<double>.Build.Dense(rows, columns, (_, _) => random.Normal())),
        ];
        Matrix<double>[] grams = [.. places.Select(place => place.Transpose() * place * 0.3)];
        var features = new FactorFeatures(places, scale: 0.3);
        AssertClose(grams[1].Dot(grams[0]), features.Covariance(1, 0), 1e-12);
        AssertClose(2 * grams[0] - grams[1], features.WeightedSum([2, -1]), 1e-12);
    }

    [Fact]
    public void Repeated_updates_bring_the_metric_to_the_inverse_root_of_the_curvature()
    {
        (Matrix<double> hessian, KroneckerMetric metric) = (Rows([20, 3], [3, 1]), Unit);
        for (int round = 0; round < 30; round++)
        {
            metric = MetricUpdate.Toward(
                metric.States.Transpose() * hessian * metric.States,
                metric,
                entries: 2,
                repeats: 1,
                caution: 1
            );
        }

        AssertClose(hessian.Inverse(), metric.States * metric.States.Transpose(), 1e-9);
    }

    [Fact]
    public void Sizing_finds_the_noise_and_the_scale_of_each_entry()
    {
        (var random, Matrix<double> start) = (new SeededRandom(2), Rows([1, 1]));
        StepOracle oracle = OracleAt(start, 1);
        LearnerState sized = oracle.Finish(new ProbeSizing(new(start, Cost: 1), oracle).Step(), k =>
            (1 + Math.Pow(10 * (k[0, 0] - 1), 2) / 2 + Math.Pow(k[0, 1] - 1, 2) / 2) * (1 + 0.01 * random.Normal())
        );
        Assert.InRange(sized.Surrogate.Errors.Noise, 0.005, 0.02);
        Assert.InRange(sized.Metric.Axis(0, 0)[0, 0], 0.1 / 2, 0.1 * 2);
        Assert.InRange(sized.Metric.Axis(0, 1)[0, 1], 1.0 / 2, 2);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(25.0, false)]
    [InlineData(23.0, true)]
    public void A_cost_with_steps_ends_at_its_lowest_reading_once_a_fresh_model_has_brought_nothing(
        double? restartedAt,
        bool ends
    )
    {
        Reading[] readings = [new(Rows([1, 0]), 25, 1, 1), new(Rows([2, 0]), 23, 2, 1), new(Rows([3, 0]), 24, 3, 1)];
        var memory = new SurrogateMemory(
            readings,
            CostModel.FirstErrors(0.01),
            0.2,
            new(Rows([3, 0]), Unit, 0.01),
            Repeatable: true,
            RestartedAt: restartedAt
        );
        LearnerState next = SteppedCost.BeforeEnding(
            new(Rows([3, 0]), Cost: 24, Metric: Unit, Surrogate: memory, Ending: Endings.Plateau)
        );
        Assert.Equal((Rows([2, 0]), 23, ends), (next.Gain, next.Cost, next.Ending is not null));
    }

    /// <summary>The excess cost is N²σ² / 2Wr² + br⁴, with the bias b = 20 / (N + 2).</summary>
    [Fact]
    public void The_balanced_radius_leaves_the_least_excess_cost()
    {
        double best = Enumerable
            .Range(1, 5000)
            .Select(i => i * 1e-4)
            .MinBy(r => 16 * 1e-4 / (2 * Convergence.Window(4) * r * r) + 20.0 / 6 * Math.Pow(r, 4));
        Assert.Equal(best, Convergence.BalancedRadius(noise: 0.01, entries: 4), 1e-4);
    }
}
