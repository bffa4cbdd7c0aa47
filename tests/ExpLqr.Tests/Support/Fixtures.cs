global using static ExpLqr.Tests.Fixtures;
using System.Text.Json;
using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace ExpLqr.Tests;

/// <summary>Small problems and assertions that many tests share.</summary>
internal static class Fixtures
{
    public static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    public static Matrix<double> Rows(JsonNode json) => Rows(json.Deserialize<double[][]>());

    public static Matrix<double> Identity(int size) => Matrix<double>.Build.DenseIdentity(size);

    public static Matrix<double> Gaussian(int rows, int columns, Random random) =>
        Matrix<double>.Build.Random(rows, columns, new Normal(random));

    public static LqrProblem ScalarProblem(
        double a,
        double b,
        double q,
        double r,
        double? gain = null,
        int horizon = 50
    ) => new(new(Rows([a]), Rows([b])), new(Rows([q]), Rows([r])), gain is double k ? Rows([k]) : null, horizon);

    /// <summary>A random problem whose initial gain leaves the closed loop with the given spectral radius.</summary>
    public static LqrProblem RandomProblem(int states, int inputs, int seed, double radius = 0.7, int horizon = 60)
    {
        var random = new Random(seed);
        var (loop, b, gain) = (
            Gaussian(states, states, random),
            Gaussian(states, inputs, random),
            0.3 * Gaussian(inputs, states, random)
        );
        loop *= radius / loop.Evd().EigenValues.Max(value => value.Magnitude);
        return new(new(loop - b * gain, b), new(Weight(states), Weight(inputs)), gain, horizon);

        Matrix<double> Weight(int size)
        {
            var root = Gaussian(size, size, random);
            return root * root.Transpose() / size + 0.1 * Identity(size);
        }
    }

    public static void AssertClose(double expected, double actual, double relative) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"Expected {expected}, got {actual}."
        );

    public static void AssertClose(Matrix<double> expected, Matrix<double> actual, double relative) =>
        Assert.True(
            (actual - expected).FrobeniusNorm() <= relative * expected.FrobeniusNorm(),
            $"Expected {expected}, got {actual}."
        );

    /// <summary>Asserts a refusal whose message holds each of the given words.</summary>
    public static void AssertRefused(Func<object> action, params string[] words)
    {
        string message = Assert.Throws<InvalidInputException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
