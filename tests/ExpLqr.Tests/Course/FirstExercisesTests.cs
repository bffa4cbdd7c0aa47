using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Tests;

/// <summary>
/// Answers to the exercises of notebooks 01 to 03 that are neither the printed solution nor the typical mistake.
/// </summary>
public class FirstExercisesTests
{
    [Fact]
    public void Right_answers_other_than_the_printed_ones_pass()
    {
        Exercise[] answers =
        [
            Exercise.Check("01-gentle-parking", Mat("[-0.28 -0.8]")),
            Exercise.Check("01-not-convex", new[] { Mat("[0.216 -1.08 1.8]"), Mat("[-0.729 -2.43 -2.7]") }),
            Exercise.Check("01-slope", ForwardDifferences),
            Exercise.Check("02-query", (Func<Vector<double>, double> run, int n) =>
                Eye(n).EnumerateColumns().Sum(e => run(-2 * e)) / (4 * n)
            ),
            Exercise.Check("02-three-starts", new[] { Vec(1, 0), Vec(0.5, 0.866), Vec(-0.5, 0.866) }),
            Exercise.Check("02-impostor", Mat("[0 -0.8]")),
            Exercise.Check("03-any-wave", (double[] d, double[] costs, double delta) =>
                MathNet.Numerics.Fit.Line(d, costs).B / delta
            ),
            Exercise.Check("03-design", Dither.Custom(Mat([15, 7.5], [5, 3.75]))),
            Exercise.Check(
                "03-shortest",
                Dither.Custom(Mat("[1 2 4; 8 16 32; 64 128 256]").Map(harmonic => 19 / harmonic))
            ),
        ];

        Assert.All(answers, answer => Assert.True(answer.Passed, answer.ToString()));

        static Matrix<double> ForwardDifferences(Func<Matrix<double>, double> cost, Matrix<double> gain) =>
            gain.MapIndexed(
                (i, j, _) =>
                    (
                        cost(gain.MapIndexed((r, c, entry) => entry + ((r, c) == (i, j) ? 1e-6 : 0), Zeros.Include))
                        - cost(gain)
                    ) / 1e-6,
                Zeros.Include
            );
    }

    [Fact]
    public void Misshapen_answers_and_NaN_get_a_hint_that_names_the_fault()
    {
        (Exercise Answer, string Hint)[] cases =
        [
            (
                Exercise.Check("01-scalar-cost", (double a, double b, double q, double r, double gain) => double.NaN),
                "NaN"
            ),
            (Exercise.Check("01-gentle-parking", Mat("[-0.28; -0.8]")), "1×2"),
            (Exercise.Check("01-gentle-parking", Mat("[0.28 0.8]")), "u = +Kx"),
            (Exercise.Check("01-not-convex", new[] { Mat("[0 0 0]"), Mat([double.NaN, 0, 0]) }), "NaN"),
            (
                Exercise.Check("01-not-convex", new[] { Mat("[0 0 0]"), Mat("[5 0 0]") }),
                "second gain does not stabilise"
            ),
            (
                Exercise.Check("01-slope", (Func<Matrix<double>, double> cost, Matrix<double> gain) =>
                    gain.Transpose()
                ),
                "1×2"
            ),
            (Exercise.Check("02-three-starts", new[] { Vec(1, 0), Vec(0, 1), Vec(double.NaN, 0) }), "length 1"),
            (
                Exercise.Check("02-horizon", (LqrProblem problem, Matrix<double> gain, double share) => 1000),
                "enough too"
            ),
            (Exercise.Check("02-impostor", Mat("[-0.12 -0.78]")), "stabilises"),
            (Exercise.Check("03-any-wave", (double[] d, double[] costs, double delta) => double.NaN), "NaN"),
            (Exercise.Check("03-design", Dither.Exact(2, 2)), "should take 15"),
            (Exercise.Check("03-shortest", Dither.Exact(3, 3)), "19 is the most"),
            (Exercise.Check("03-shortest", Dither.Exact(1, 2)), "3×3"),
        ];

        Assert.All(cases, each =>
        {
            Assert.Equal(ExerciseStatus.Wrong, each.Answer.Result.Status);
            Assert.Contains(each.Hint, each.Answer.Result.Text, StringComparison.Ordinal);
        });
    }
}
