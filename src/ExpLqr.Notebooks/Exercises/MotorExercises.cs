using Microsoft.Data.Analysis;
using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Numbers;

namespace ExpLqr.Notebooks;

/// <summary>The exercises of 06-dfim.</summary>
[Exercises]
internal static class MotorExercises
{
    [Check("06-sample-time")]
    public static Verdict SampleTime(double sampleTime)
    {
        if (!(sampleTime > 0 && sampleTime <= 1))
        {
            return Verdict.Hint("Give a positive time in seconds, well below the paper's 0.01.");
        }

        double radius = RadiusAt(sampleTime);
        if (radius >= 1)
        {
            return Verdict.Hint(
                $"Euler's motor is still unstable there, with radius {Short(radius)}. Choose a shorter sample time."
            );
        }

        return RadiusAt(2 * sampleTime) < 1
            ? Verdict.Hint("That is stable, but so is twice that time. Choose a longer one.")
            : Verdict.Pass($"That is {Short(Dfim.SampleTime / sampleTime, 3)} samples for each one of the paper's.");

        static double RadiusAt(double time) => Dfim.Motor().Model().ForwardEuler(time).SpectralRadius();
    }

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

    [Check("06-table")]
    public static Verdict Table(Func<DataFrame, double, DataFrame> risky)
    {
        LqrProblem cart = Cart;
        RunResult run = new ExpLqrIterator(cart.InitialGain, step: 5e-4, amplitude: 0.05).Run(cart.Oracle(), 5000);
        foreach (double limit in new[] { 0.8, 0.6, 1.0 })
        {
            DataFrame? given = risky(run.ToDataFrame(cart), limit);
            if (given is null || given.Columns.IndexOf("iteration") < 0)
            {
                return Verdict.Hint("Return the table that Filter gives, with all its columns.");
            }

            long[] kept = [.. given["iteration"].Cast<long>().Order()];
            long[] right = Iterations(gain => cart.Plant.SpectralRadius(gain) > limit);
            if (!kept.SequenceEqual(right))
            {
                string advice = HintFor(
                    (
                        kept.Length == run.History.Count,
                        "That is every row. Filter returns a new table, and leaves the old one as it was."
                    ),
                    (
                        kept.SequenceEqual(Iterations(gain => cart.Plant.SpectralRadius(gain) < limit)),
                        "Those are the rows below the limit."
                    )
                ) ?? "Compare the column spectralRadius with the limit that you are given.";
                return Verdict.Hint(
                    $"In a run on the cart, {right.Length} rows have a radius above {Short(limit)}, "
                        + $"and you keep {kept.Length}. {advice}"
                );
            }
        }

        return Verdict.Pass(
            "Try it on the motor: Risky(table, 0.5) shows that the large radii all come early in the run."
        );

        long[] Iterations(Func<Matrix<double>, bool> wanted) =>
            [.. run.History.Where(at => wanted(at.Gain)).Select(at => at.Iteration)];
    }
}
