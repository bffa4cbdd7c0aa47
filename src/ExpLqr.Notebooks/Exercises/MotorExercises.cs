using Microsoft.Data.Analysis;
using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Numbers;

namespace ExpLqr.Notebooks;

/// <summary>The exercises of 06-dfim.</summary>
[Exercises]
internal static class MotorExercises
{
    [Check("06-start")]
    public static Verdict Start(Func<LinearPlant, double, Matrix<double>> start)
    {
        foreach (
            (LinearPlant plant, double wanted) in new[]
            {
                (Dfim.Reference().Plant, 0.6),
                (Dfim.Reference(asPrinted: true).Plant, 0.25),
            }
        )
        {
            double radius = plant.SpectralRadius(start(plant, wanted));
            if (!(Math.Abs(radius - wanted) < 1e-4))
            {
                return Verdict.Hint(
                    Math.Abs(plant.SpectralRadius(-start(plant, wanted)) - wanted) < 1e-4
                        ? "The negative of your gain works. Here u = +Kx, so the loop is A + BK."
                        : $"Asked for the radius {Short(wanted)}, your gain gives {Short(radius, 4)}. "
                            + "Solve A + BK = (radius / ρ(A)) A for K."
                );
            }
        }

        return Verdict.Pass(
            "This needed the model. On a real plant, the initial gain is usually the controller that is already in use."
        );
    }

    [Check("06-tuning")]
    public static Verdict Tuning(Func<Matrix<double>, ExpLqrIterator> learner)
    {
        LqrProblem motor = Dfim.Reference();
        ExpLqrIterator iterator = learner(motor.InitialGain);
        if (iterator.Queries > 0 || !iterator.Gain.Equals(motor.InitialGain))
        {
            return Verdict.Hint("Return a new iterator that starts from the gain you are given.");
        }

        RunResult run = iterator.Run(motor.Oracle(), 500_000);
        double error = motor.RelativeCostError(run.Gain);
        if (run.StopReason == StopReason.Diverged)
        {
            return Verdict.Hint(
                $"It diverged at iteration {Count(run.Iterations)}. "
                    + "Give the filter a larger filterStep, or lower the step size."
            );
        }

        return error < 1e-4
            ? Verdict.Pass(
                $"The error is {Short(error, 2)}. When z follows the cost closely, a larger step size is safe."
            )
            : Verdict.Hint(
                $"It ends at {Short(error, 2)}. "
                    + "Raise the step size, and give the filter a much larger step size of its own."
            );
    }

    [Check("06-arrival")]
    public static Verdict Arrival(Func<DataFrame, double, long> arrival)
    {
        // An error that dips below each target, and comes back once.
        double[] errors = [1, 0.05, 0.2, 0.003, 0.04, 0.002];
        foreach ((double target, long right) in new[] { (0.1, 30), (0.01, 50) })
        {
            var table = new DataFrame(
                DataFrameColumn.Create<long>("queries", [10, 20, 30, 40, 50, 60]),
                DataFrameColumn.Create("relativeCostError", errors)
            );
            long given = arrival(table, target);
            if (given != right)
            {
                return Verdict.Hint(
                    $"After 10, 20, … queries the errors are {string.Join(", ", errors.Select(error => Short(error)))}. "
                        + $"The last above {Short(target)} comes at {right}, and you return {given}."
                );
            }
        }

        return Verdict.Pass("Now compare Arrival(table, target) with the first row above.");
    }
}
