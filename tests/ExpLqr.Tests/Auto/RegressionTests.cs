using ExpLqr.Auto;

namespace ExpLqr.Tests;

public sealed class RegressionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(37)]
    public void A_positive_definite_matrix_times_its_inverse_is_the_identity(int size)
    {
        Matrix<double> root = Gaussian(size, 2 * size, new Random(size)),
            matrix = root.TransposeAndMultiply(root);
        AssertClose(Identity(size), matrix * Rows(PositiveDefinite.Invert(matrix.ToRowArrays())), 1e-10);
    }

    [Fact]
    public void A_line_is_fitted_through_an_outlier_and_the_noise_is_found()
    {
        const double Prior = 100,
            StatedNoise = 0.05,
            TrueNoise = 0.1;
        var random = new SeededRandom(1);
        double[] x = [.. Enumerable.Range(0, 200).Select(i => i / 100.0 - 1)];
        double[] y = [.. x.Select((place, i) => 3 * place + TrueNoise * random.Normal() + (i == 199 ? 50 : 0))];

        var fit = new RobustRegression(y, (i, j) => Prior * x[i] * x[j] + Noise(i, j));

        Assert.Equal(3, fit.Mean([.. x.Select(place => Prior * place)]), 0.04);
        AssertClose(TrueNoise, StatedNoise * Math.Sqrt(fit.Rescaling(Noise, priorFactor: 1, priorCount: 1)), 0.15);

        static double Noise(int i, int j) => i == j ? StatedNoise * StatedNoise : 0;
    }

    [Fact]
    public void No_point_of_a_box_is_nearer_than_the_projection()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            Matrix<double> root = Gaussian(5, 5, random),
                covariance = root.TransposeAndMultiply(root),
                point = 3 * Gaussian(5, 1, random);
            var limits = new GainLimits(Rows([-1, -1, -1, 0.5, -1]), Rows([1, 1, double.PositiveInfinity, 0.5, 1]));

            double[] nearest = BoxProjection.Nearest(
                point.ToRowMajorArray(),
                covariance,
                limits.Lower.ToRowMajorArray(),
                limits.Upper.ToRowMajorArray()
            );

            // The distance is convex, so it is enough that no entry can move downhill within its limits.
            Matrix<double> slope = covariance.Solve(nearest.ToMatrix(5) - point);
            Assert.All(nearest.Index(), entry =>
                Assert.Equal(
                    entry.Item,
                    limits.Clamp(entry.Index, entry.Item - slope[entry.Index, 0] / slope.FrobeniusNorm()),
                    1e-6
                )
            );
        }
    }
}
