using ExpLqr.Notebooks;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Tests;

/// <summary>What the checks of notebooks 03 and 04 say must fit the answer that they were given.</summary>
public class DitherAndAveragingHintTests
{
    private const string OddHarmonics = "[1 1 3; 3 5 5; 7 7 9]";

    [Theory]
    [InlineData(18, OddHarmonics, "[0 90 0; 90 0 90; 0 90 45]", true, "in 18 queries")]
    [InlineData(19, "[1 2 3; 4 5 6; 7 8 9]", "[0 0 0; 0 0 0; 0 0 0]", true, "in 19 queries")]
    [InlineData(18, OddHarmonics, "[0 90 0; 90 0 90; 0 90 0]", false, "45°")]
    [InlineData(18, OddHarmonics, "[0 90 0; 90 0 90; 0 90 90]", false, "45°")]
    [InlineData(18, OddHarmonics, "[0 0 0; 90 0 90; 0 90 45]", false, "share a harmonic")]
    [InlineData(18, "[1 1 3; 3 5 5; 7 7 18]", "[0 90 0; 90 0 90; 0 90 0]", false, "never moves")]
    [InlineData(19, OddHarmonics, "[0 90 0; 90 0 90; 0 90 0]", false, "period is even")]
    public void The_shortest_dither_is_judged_by_its_own_period_and_flaw(
        int period,
        string harmonics,
        string degrees,
        bool right,
        string words
    )
    {
        var dither = Dither.Custom(Mat(harmonics).Map(harmonic => period / harmonic), Mat(degrees) * Math.PI / 180);

        AssertVerdict(Exercise.Check("03-shortest", dither), right, words);
    }

    [Theory]
    [InlineData(4.2, false, "above the cost")]
    [InlineData(2, false, "below the cost")]
    [InlineData(100, false, "diverges")]
    [InlineData(2.8, true, "changes sign")]
    public void A_first_filter_value_is_told_on_which_side_of_the_cost_it_lies(double z, bool right, string words) =>
        AssertVerdict(Exercise.Check("04-first-filter", z), right, words);

    [Fact]
    public void The_library_averages_as_the_exercise_asks()
    {
        var answer = (Func<double, int, double> field, int period, double start, double step, int count) =>
            Averaging.AveragedPath((chi, k) => Vec(field(chi[0], k)), period, Vec(start), step, count)[^1][0];

        AssertVerdict(Exercise.Check("04-average", answer), right: true, "gradient descent");
    }

    [Theory]
    [InlineData("sums", "Take their mean")]
    [InlineData("forgets the step", "by the step size")]
    [InlineData("averages once", "in every iteration")]
    [InlineData("runs over", "one iteration out")]
    public void Each_slip_in_averaging_gets_its_own_hint(string slip, string words)
    {
        AssertVerdict(Exercise.Check("04-average", Averaged), right: false, words);

        double Averaged(Func<double, int, double> field, int period, double start, double step, int count)
        {
            double chi = start;
            for (int iteration = 0; iteration < (slip == "runs over" ? count + 1 : count); iteration++)
            {
                double sum = Enumerable.Range(0, period).Sum(k => field(slip == "averages once" ? start : chi, k));
                chi += (slip == "forgets the step" ? 1 : step) * sum / (slip == "sums" ? 1 : period);
            }

            return chi;
        }
    }

    private static void AssertVerdict(Exercise answer, bool right, string words)
    {
        Assert.Equal(right, answer.Passed);
        Assert.Contains(words, answer.Result.Text, StringComparison.Ordinal);
    }
}
