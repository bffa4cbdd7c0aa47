using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;

namespace ExpLqr.Tests;

/// <summary>The hints of 02-horizon and 05-tune name the slip that was really made.</summary>
public class HorizonAndTuningHintTests
{
    [Theory]
    [InlineData("estimate, rounded up", "estimate from ρ^2T")]
    [InlineData("estimate, rounded down", "estimate from ρ^2T")]
    [InlineData("absolute error", "share is relative")]
    [InlineData("one more", "one too high")]
    [InlineData("one fewer", "one too low")]
    [InlineData("a guess", "Count upwards")]
    public void A_wrong_horizon_is_traced_to_its_slip(string slip, string hint)
    {
        ExerciseResult result = Exercise.Check("02-horizon", Answer).Result;

        Assert.Equal(ExerciseStatus.Wrong, result.Status);
        Assert.Contains(hint, result.Text, StringComparison.Ordinal);

        int Answer(LqrProblem problem, Matrix<double> gain, double share)
        {
            double cost = problem.Cost(gain);
            double estimate = Math.Log(share) / (2 * Math.Log(problem.Plant.SpectralRadius(gain)));
            return slip switch
            {
                "estimate, rounded up" => (int)Math.Ceiling(estimate),
                "estimate, rounded down" => (int)estimate,
                "absolute error" => FirstWithin(share),
                "one more" => FirstWithin(share * cost) + 1,
                "one fewer" => FirstWithin(share * cost) - 1,
                _ => 500,
            };

            int FirstWithin(double error) =>
                Enumerable.Range(1, 10_000).First(horizon => cost - problem.Oracle(horizon).Cost(gain) <= error);
        }
    }

    [Theory]
    [InlineData(6.3e-3, 0.37)] // Diverges with the paper's filter.
    [InlineData(2.7e-3, 0.32)] // A third of the calibrated step and amplitude.
    public void Settings_that_reach_the_target_with_either_filter_pass(double step, double amplitude)
    {
        var answer = Exercise.Check("05-tune", (step, amplitude, 20));

        Assert.True(answer.Passed, answer.ToString());
    }

    [Theory]
    [InlineData(8e-3, 0.97, 20, "amplitude sets an error floor")]
    [InlineData(0.5, 0.3, 20, "larger than the dither")]
    [InlineData(1e-2, 15, 20, "dither itself")]
    [InlineData(1e-3, 0.3, 3, "horizon is too short")]
    [InlineData(1e-6, 0.3, 20, "still falling")]
    [InlineData(2e-4, 0.05, 60, "still falling")] // The cart's settings.
    [InlineData(5e-4, 0.05, 20, "still falling")]
    public void Wrong_settings_are_traced_to_the_number_at_fault(
        double step,
        double amplitude,
        int horizon,
        string hint
    )
    {
        ExerciseResult result = Exercise.Check("05-tune", (step, amplitude, horizon)).Result;

        Assert.Equal(ExerciseStatus.Wrong, result.Status);
        Assert.Contains(hint, result.Text, StringComparison.Ordinal);
    }
}
