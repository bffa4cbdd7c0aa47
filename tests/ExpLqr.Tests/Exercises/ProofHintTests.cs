using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;

namespace ExpLqr.Tests;

/// <summary>
/// The checks of notebook 10 accept answers that were computed in another way, and name common slips.
/// </summary>
public class ProofHintTests
{
    [Theory]
    [InlineData(1, true, "second factor")]
    [InlineData(2, false, "twice too large")]
    [InlineData(0.5, false, "n times too small")]
    public void The_gradient_from_one_initial_condition_is_that_of_central_differences(
        double factor,
        bool right,
        string words
    )
    {
        AssertVerdict(Exercise.Check("10-gradient", Differences), right, words);

        Matrix<double> Differences(LqrProblem problem, Matrix<double> gain, Vector<double> start)
        {
            const double Size = 1e-5;
            SimulatedOracle oracle = problem.Oracle(horizon: 1000);
            return gain.MapIndexed(
                (row, column, _) =>
                {
                    var change = Matrix<double>.Build.Dense(gain.RowCount, gain.ColumnCount);
                    change[row, column] = Size;
                    return factor
                        * (oracle.Cost(gain + change, start) - oracle.Cost(gain - change, start))
                        / (2 * Size);
                }
            );
        }
    }

    [Theory]
    [InlineData(-1, 4, 3, true, "Richardson")]
    [InlineData(-1, 2, 1, false, "in proportion to δ")]
    [InlineData(-1, 4, 1, false, "three times")]
    [InlineData(4, -1, 3, false, "swapped")]
    public void An_extrapolation_is_judged_by_its_weights(
        double ofWide,
        double ofNarrow,
        double divisor,
        bool right,
        string words
    ) =>
        AssertVerdict(
            Exercise.Check("10-extrapolate", (double wide, double narrow) =>
                (ofWide * wide + ofNarrow * narrow) / divisor
            ),
            right,
            words
        );

    private static void AssertVerdict(Exercise answer, bool right, string words)
    {
        Assert.Equal(right, answer.Passed);
        Assert.Contains(words, answer.Result.Text, StringComparison.Ordinal);
    }
}
