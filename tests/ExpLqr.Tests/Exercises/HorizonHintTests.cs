using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;

namespace ExpLqr.Tests;

/// <summary>The check of notebook 12 accepts a loop other than the solution's, and names common slips.</summary>
public class HorizonHintTests
{
    [Theory]
    [InlineData("none", "by costs alone")]
    [InlineData("starts long", "from 3 to 100 samples")]
    [InlineData("forgets the gain", "gain of the one before")]
    [InlineData("creeps", "queries are spent")]
    [InlineData("stops early", "End at 100")]
    [InlineData("returns the first gain", "returned another")]
    public void A_loop_that_measures_in_place_of_forecasting_is_judged_by_its_slip(string slip, string words)
    {
        Exercise answer = Exercise.Check("12-horizons", Learn);

        Assert.Contains(words, answer.Result.Text, StringComparison.Ordinal);
        Assert.Equal(slip == "none", answer.Passed);

        Matrix<double> Learn(Func<int, ICostOracle> oracleAt, Matrix<double> zero, int longest)
        {
            Matrix<double> gain = zero;
            int horizon = slip == "starts long" ? longest : 3,
                end = slip == "stops early" ? longest / 2 : longest;
            while (true)
            {
                gain = new AutoIterator(slip == "forgets the gain" ? zero : gain).Run(oracleAt(horizon)).Gain;
                if (horizon == end)
                {
                    return slip == "returns the first gain" ? zero : gain;
                }

                double cost = oracleAt(horizon++).Cost(gain);
                while (slip != "creeps" && horizon < end && oracleAt(horizon).Cost(gain) < 2 * cost)
                {
                    horizon++;
                }
            }
        }
    }

    [Fact]
    public void The_optimal_gain_does_not_pass_without_a_query()
    {
        var first = new LinearPlant(Shorthand.Mat("1.01 0.05; 0.4 1.01"), Shorthand.Mat("0.004; 0.16"));
        Matrix<double> best = new LqrProblem(first, new(Shorthand.Eye(2), Shorthand.Eye(1))).OptimalGain;

        Exercise answer = Exercise.Check("12-horizons", (Func<int, ICostOracle> _, Matrix<double> _, int _) => best);

        Assert.Contains("no query", answer.Result.Text, StringComparison.Ordinal);
    }
}
