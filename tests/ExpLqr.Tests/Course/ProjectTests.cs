namespace ExpLqr.Tests;

public class ProjectTests
{
    // Work that was handed in must be marked on the plant that it was done on, so this number may never change.
    [Fact]
    public void A_number_gives_the_plant_that_it_gave_in_version_1_2_however_it_is_typed()
    {
        var rig = new ProjectRig(" Exam ple", seed: 7);

        Assert.Equal(1.1976341862, rig.RelativeCostError(rig.InitialGain), 1e-9);
    }

    [Fact]
    public void In_a_class_of_sixty_each_optimal_gain_passes_for_its_own_student_alone()
    {
        ProjectRig[] rigs = [.. Enumerable.Range(20260001, 60).Select(number => new ProjectRig($"{number}"))];
        foreach (ProjectRig rig in rigs)
        {
            rig.Cost(rig.InitialGain);

            Assert.Equal(
                [rig],
                rigs.Where(friend => Exercise.Check("11-gain", (rig, friend.Problem.OptimalGain)).Passed)
            );
        }
    }

    [Fact]
    public void A_pasted_gain_does_not_pass_with_the_number_that_it_came_with()
    {
        var rig = new ProjectRig("20260001");

        ExerciseResult result = Exercise.Check("11-gain", (rig, rig.Problem.OptimalGain)).Result;

        Assert.Equal((ExerciseStatus.Wrong, "20260001"), (result.Status, result.Student));
    }

    [Fact]
    public void A_gain_that_misses_the_target_is_told_what_to_try()
    {
        var rig = new ProjectRig("s4471902");
        rig.Cost(rig.InitialGain);

        Assert.Contains(
            "new ProjectRig(\"S4471902\", seed: 1)",
            Exercise.Check("11-gain", (rig, rig.InitialGain)).Result.Text
        );
    }

    [Fact]
    public void The_notebooks_hints_are_enough_to_pass()
    {
        static Matrix<double> Descend(ICostOracle oracle, Matrix<double> gain)
        {
            for (int iteration = 0; iteration < 25; iteration++)
            {
                double amplitude = iteration < 3 ? 0.02 : 0.08;
                var gradient = Matrix<double>.Build.Dense(2, 4);
                for (int entry = 0; entry < 8; entry++)
                {
                    var change = Matrix<double>.Build.Dense(2, 4);
                    change[entry / 4, entry % 4] = amplitude;
                    gradient[entry / 4, entry % 4] =
                        Math.Log(oracle.Cost(gain + change) / oracle.Cost(gain - change)) / (2 * amplitude);
                }

                gain -= 0.1 * gradient / Math.Max(1, gradient.FrobeniusNorm());
            }

            return gain;
        }

        Exercise exercise = Exercise.Check("11-method", Descend);

        Assert.True(exercise.Passed, exercise.ToString());
    }

    [Fact]
    public void A_method_that_overspends_is_told_so()
    {
        static Matrix<double> Greedy(ICostOracle oracle, Matrix<double> gain)
        {
            for (int query = 0; query <= ProjectRig.Budget; query++)
            {
                oracle.Cost(gain);
            }

            return gain;
        }

        Assert.Contains("budget of 400 queries is spent", Exercise.Check("11-method", Greedy).Result.Text);
    }
}
