using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Numbers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The checks of 04-averaged-system.</summary>
[Exercises]
internal static class AveragingExercises
{
    private const double Amplitude = 0.05;

    [Check("04-door")]
    public static Verdict Door(double delay)
    {
        if (!double.IsFinite(delay))
        {
            return Verdict.Hint("The delay is a finite number of hours.");
        }

        // The averaged field is (resting temperature − χ), so its value at zero is that temperature.
        double rest = Averaging.Average((chi, k) => (1 + 0.8 * Sine(k - delay, 24)) * (10 + 8 * Sine(k, 24) - chi), 24)(
            Vec(0)
        )[0];
        return Math.Abs(rest - 8.4) < 0.05
            ? Verdict.Pass(
                "The timing of one signal against another decides the sign of the mean of their product. "
                    + "Demodulation uses this."
            )
            : Verdict.Hint(
                $"With that delay the cellar settles at {Short(rest, 3)} °C. "
                    + (
                        rest < 8.4
                            ? "That is too cold: the door is open too much in the coldest hours."
                            : "That is too warm. The mean of sun(k − d) sun(k) is cos(2πd / 24) / 2, "
                                + "with d in hours, and you need it lower."
                    )
            );
    }

    [Check("04-average")]
    public static Verdict Average(Func<Func<double, int, double>, int, double, double, int, double> averaged)
    {
        // Each averaged field is linear, rate · (target − χ), so the path is a geometric series.
        (string Name, Func<double, int, double> Field, int Period, double Rate, double Target)[] systems =
        [
            ("the cellar", (chi, k) => (1 + 0.8 * Sine(k, 24)) * (10 + 8 * Sine(k, 24) - chi), 24, 1, 13.2),
            ("a shop that takes a delivery every 7 days", (chi, k) => (k % 7 == 0 ? 21 : 0) - 0.5 * chi, 7, 0.5, 6),
            (
                "a dithered gain on the cost (K − 3)²",
                (gain, k) => -2 / 0.5 * Math.Pow(gain + 0.5 * Sine(k, 4) - 3, 2) * Sine(k, 4),
                4,
                2,
                3
            ),
        ];
        const double start = 22,
            step = 0.02;
        foreach (int iterations in new[] { 1, 30 })
        {
            foreach ((string name, Func<double, int, double> field, int period, double rate, double target) in systems)
            {
                double given = averaged(field, period, start, step, iterations);
                if (Near(given, After(iterations)))
                {
                    continue;
                }

                double move = After(1) - start;
                string advice = HintFor(
                    (
                        Near(given, After(iterations - 1)) || Near(given, After(iterations + 1)),
                        "That is one iteration out: count the outer loop."
                    ),
                    (
                        Near(given, start + period * move),
                        "You have summed the values of f over a period. Take their mean."
                    ),
                    (Near(given, start + move / step), "Multiply the mean of f by the step size."),
                    (
                        Near(given, start + step * field(start, 0)),
                        "That is the true system, with one value of f in each iteration. Use the mean of a period."
                    ),
                    (
                        Near(given, start + iterations * move),
                        "The mean of f depends on χ, so work it out again in every iteration."
                    )
                )
                    ?? "In each iteration keep χ fixed, start a new sum, average f(χ, k) over one period of k, "
                        + "and only then move χ.";
                return Verdict.Hint(
                    $"For {name}, from {start} with a step size of {Show(step)}, "
                        + $"the averaged system is at {Short(After(iterations))} "
                        + $"after iteration {iterations}, and you return {Short(given)}. {advice}"
                );

                double After(int count) => target + (start - target) * Math.Pow(1 - step * rate, count);
            }
        }

        return Verdict.Pass(
            "One of the systems that it averaged was a dithered gain on a parabola, "
                + "and the result was gradient descent."
        );
    }

    [Check("04-first-filter")]
    public static Verdict FirstFilter(double filter)
    {
        const double Step = 1e-3,
            WidestGap = 0.1;
        const long Iterations = 4000;
        if (!double.IsFinite(filter))
        {
            return Verdict.Hint("The filter's first value is a finite number, in the units of a cost.");
        }

        var learner = new ExpLqrIterator(Cart.InitialGain, Step, Amplitude, initialFilter: filter);
        RunResult real = learner.Run(Cart.Oracle(), Iterations, Draw.Periods(Iterations));
        if (real.StopReason == StopReason.Diverged)
        {
            return Verdict.Hint(
                "The run diverges. A z so far from the cost makes a ripple much larger than the dither."
            );
        }

        double gap = Draw.Gap(
            real,
            new AveragedSystem(Cart, Amplitude).Run(Step, Iterations, keep: Draw.Periods(Iterations))
        );
        bool isAboveMostCosts = filter > (Cart.Cost(Cart.InitialGain) + Cart.OptimalCost) / 2;
        string found = $"The gap is {Short(gap, 2)}.";
        return gap <= WidestGap
            ? Verdict.Pass($"{found} η changes sign on the way, so that its two turns partly cancel.")
            : Verdict.Hint(
                $"{found} For most of the descent z is {(isAboveMostCosts ? "above" : "below")} the cost, "
                    + "so η keeps one sign and turns the path one way. Could it have both signs in turn?"
            );
    }

    private static double Sine(double k, int period) => Math.Sin(Math.Tau * k / period);
}
