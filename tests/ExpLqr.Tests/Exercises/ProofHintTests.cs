using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;

namespace ExpLqr.Tests;

/// <summary>
/// The check of notebook 10 accepts an answer that was computed in another way, and names common slips.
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
        Exercise answer = Exercise.Check("10-gradient", Differences);

        Assert.Equal(right, answer.Passed);
        Assert.Contains(words, answer.Result.Text, StringComparison.Ordinal);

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
}
