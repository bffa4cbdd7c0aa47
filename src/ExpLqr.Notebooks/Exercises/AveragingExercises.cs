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

    [Check("04-step")]
    public static Verdict Step(double step)
    {
        const double narrowest = 0.002,
            widest = 0.003;
        if (step is >= narrowest and <= widest)
        {
            return Verdict.Hint(
                "That is the gap that we want, not the step size. "
                    + "The table's last column is the gap divided by the step size."
            );
        }

        if (step is not (>= 4e-6 and <= 1e-2))
        {
            return Verdict.Hint(
                step is > 0 and < 1
                    ? $"That is far too {(step > widest ? "large" : "small")}. "
                        + "The gap is γ times the table's last column, so solve for γ."
                    : "The step size is a small positive number, such as those in the table."
            );
        }

        // The gap is widest early on, while the filter lags most.
        long iterations = (long)Math.Round(1 / step);
        RunResult real = new ExpLqrIterator(Cart.InitialGain, step, Amplitude).Run(Cart.Oracle(), iterations);
        RunResult mean = new AveragedSystem(Cart, Amplitude).Run(step, iterations);
        if (real.StopReason == StopReason.Diverged)
        {
            return Verdict.Hint("EXP-LQR diverges at that step size. A smaller gap needs a smaller one.");
        }

        double gap = real.History.Zip(mean.History, (x, y) => (x.Gain - y.Gain).FrobeniusNorm()).Max();
        string found = $"The largest gap is {Short(gap, 3)}.";
        return gap switch
        {
            < narrowest => Verdict.Hint(
                $"{found} That is closer than was asked, and half the step size needs twice the experiments."
            ),
            <= widest => Verdict.Pass($"{found} One unit of slow time now takes {Count(iterations)} iterations."),
            _ => Verdict.Hint(
                $"{found} That is too wide. For small γ the gap is in proportion to γ, so scale the table's last row."
            ),
        };
    }

    [Check("04-lambda")]
    public static Verdict Lambda(double lambda)
    {
        if (lambda < 1 || !double.IsFinite(lambda))
        {
            return Verdict.Hint("The weight w is a finite number, 1 or more.");
        }

        var averaged = new AveragedSystem(Cart.With(initialGain: Mat("[-4 -1.5]")), Amplitude);
        RunResult run = averaged.Run(1e-3, 3000);
        if (FirstRise(lambda) is long k)
        {
            return Verdict.Hint(
                $"L still rises at iteration {Count(k)}. "
                    + "This gain costs more, so the lag is larger and needs a larger weight."
            );
        }

        return FirstRise(lambda / 2) is null
            ? Verdict.Hint("L falls, but it would with half that weight too. Try a smaller one.")
            : Verdict.Pass(
                "A worse initial gain needs a larger weight. "
                    + "That is why the constants of the proof depend on the initial gain."
            );

        long? FirstRise(double weight)
        {
            double[] values =
            [
                .. run.History.Select(at => averaged.LyapunovFunction(at.Filter!.Value, at.Gain, weight)),
            ];
            return run
                .History.Skip(1)
                .Where((_, before) => values[before + 1] > values[before])
                .FirstOrDefault()
                ?.Iteration;
        }
    }

    [Check("04-filter")]
    public static Verdict Filter(Func<double[], double> best)
    {
        double[][] periods =
        [
            [4.2, 4.7, 4.3, 3.9],
            [1, 1, 1, 9],
            [130, 101, 104, 100, 102, 160, 99, 100],
        ];
        foreach (double[] costs in periods)
        {
            double z = best([.. costs]);
            if (!double.IsFinite(z))
            {
                return Verdict.Hint("The function should give a finite number, in the units of a cost.");
            }

            if (SumOfSquares(z) > (1 + 1e-6) * SumOfSquares(costs.Average()))
            {
                return Verdict.Hint(
                    $"For the costs {string.Join(", ", costs.Select(cost => Short(cost)))} you chose {Short(z)}, but a "
                        + $"{(z < costs.Average() ? "larger" : "smaller")} z gives a smaller sum. "
                        + "Differentiate the sum of (y − z)² with respect to z, and set the result to zero."
                );
            }

            double SumOfSquares(double level) => costs.Sum(cost => (cost - level) * (cost - level));
        }

        return Verdict.Pass(
            "The best z is the mean cost over a period, J_av(K), which is the value that the filter approaches."
        );
    }

    private static double Sine(double k, int period) => Math.Sin(Math.Tau * k / period);
}
