using static System.FormattableString;

namespace ExpLqr.Notebooks;

/// <summary>The checks of 11-project.</summary>
[Exercises]
internal static class ProjectExercises
{
    /// <summary>The relative cost error that a gain may have.</summary>
    public const double Target = 0.02;

    private const int NoiseQueries = 40;
    private const int TestPlants = 10;
    private const int PlantsToPass = 8;

    [Check("11-noise")]
    public static Verdict Noise(Func<ICostOracle, Matrix<double>, double> estimate)
    {
        var shares = new List<double>();
        foreach (ProjectRig rig in TestRigs())
        {
            shares.Add(estimate(rig, rig.InitialGain) / rig.Noise);
            if (rig.Queries is < 2 or > NoiseQueries)
            {
                return Verdict.Hint(
                    $"Use from 2 to {NoiseQueries} queries of the oracle that you are given. That used {rig.Queries}."
                );
            }
        }

        // One estimate from so few costs is rough, so the mean over the plants is judged.
        double share = shares.Average();
        return Math.Abs(share - 1) <= 0.2
            ? Verdict.Pass(
                $"Over {TestPlants} plants, your estimate is on average {Numbers.Short(share, 3)} times "
                    + "the true noise level."
            )
            : Verdict.Hint(
                $"On average that is {Numbers.Short(share, 3)} times the true noise level. "
                    + "Measure one gain many times. "
                    + "Take the standard deviation of the costs, which is the square root of their variance, "
                    + "and divide it by their mean."
            );
    }

    [Check("11-method")]
    public static Verdict Method(Func<ICostOracle, Matrix<double>, Matrix<double>> tune)
    {
        var errors = new List<double>();
        foreach (ProjectRig rig in TestRigs())
        {
            // The method gets the costs alone, and not the rig, which could tell it the true error.
            Matrix<double> gain = tune(CostOracle.From(rig.Cost), rig.InitialGain);
            if (Misshapen(gain, rig) is { } hint)
            {
                return hint;
            }

            errors.Add(rig.RelativeCostError(gain));
        }

        int reached = errors.Count(error => error <= Target);
        string result =
            $"Your method reaches the target on {reached} of {TestPlants} plants. "
            + $"The errors are {string.Join(", ", errors.Select(Shown))}.";
        return reached >= PlantsToPass
            ? Verdict.Pass(result)
            : Verdict.Hint(
                $"{result} It needs {PlantsToPass}. "
                    + (
                        errors.Count(double.IsInfinity) > TestPlants - PlantsToPass
                            ? "Limit the length of a step, and do not move to a gain that costs far more."
                            : "Compare the noise level with the change in cost that your perturbation causes."
                    )
            );
    }

    [Check("11-gain")]
    public static Verdict Gain((ProjectRig? Rig, Matrix<double>? Gain) answer)
    {
        if (answer is not ({ } rig, { } gain))
        {
            return Verdict.Blank;
        }

        Verdict verdict = Misshapen(gain, rig) ?? OnOwnPlant(rig, gain);
        return new(verdict.Status, verdict.Text) { Student = rig.StudentNumber };
    }

    private static Verdict OnOwnPlant(ProjectRig rig, Matrix<double> gain)
    {
        double error = rig.RelativeCostError(gain);
        string result = double.IsInfinity(error)
            ? $"This gain does not stabilise the plant of student {rig.StudentNumber}."
            : $"On the plant of student {rig.StudentNumber}, "
                + $"the relative cost error is {Shown(error)} after {rig.Queries} queries.";
        if (rig.Queries == 0)
        {
            return Verdict.Hint($"{result} This rig has answered no query. Learn the gain from it, in this cell.");
        }

        return error <= Target
            ? Verdict.Pass(result)
            : Verdict.Hint(
                $"{result} The target is {Shown(Target)}. Unlucky noise can make a good method miss it, so try once "
                    + $"with other noise: new ProjectRig(\"{rig.StudentNumber}\", seed: 1). "
                    + "If other seeds miss too, change the method."
            );
    }

    private static Verdict? Misshapen(Matrix<double> gain, ProjectRig rig) =>
        Answers.WrongShape(gain, rig.InitialGain.RowCount, rig.InitialGain.ColumnCount, "The gain");

    private static IEnumerable<ProjectRig> TestRigs() =>
        Enumerable.Range(1, TestPlants).Select(plant => new ProjectRig($"test-{plant}", plant));

    private static string Shown(double error) =>
        double.IsInfinity(error) ? "infinite (not stabilising)" : Invariant($"{100 * error:0.0}%");
}
