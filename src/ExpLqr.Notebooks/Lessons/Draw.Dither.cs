using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 03.
public static partial class Draw
{
    /// <summary>
    /// The values that a wave tries for the first entry of a cart's gain, beside the changes of that entry and of the
    /// cost, with a slider for the entry.
    /// </summary>
    public static Figure Perturbing(Func<double, double> cost, Func<int, double> wave) =>
        Figure.Slider(
            "gain, first entry",
            [-1.4, -1.2, -1, -0.8, -0.65, -0.5, -0.4, -0.3],
            gain =>
            {
                int[] steps = UpTo(24);
                return Pair(
                    new Plot("gain, first entry", "cost", "the gains that are tried")
                        .Line(Linspace(-1.6, -0.2), cost, hue: Hue.Grey)
                        .Points(steps.Select(Tried), cost, hue: Hue.Black),
                    new Plot("iteration k", "change from the centre", "the two waves")
                        .Line(steps, k => Tried(k) - gain, "gain", Hue.Blue, Stroke.Marked)
                        .Line(steps, k => cost(Tried(k)) - cost(gain), "cost", Hue.Red, Stroke.Marked)
                        .Labelled("gain", 3, "top center")
                        .Labelled("cost", 15, "top center")
                        .RangeY(-0.3, 0.3)
                );

                double Tried(int k) => gain + 0.05 * wave(k);
            },
            start: 7
        );

    /// <summary>The terms of a demodulation, from the cost and from its deviation, on one scale.</summary>
    public static Figure Terms(double[] fromCost, double[] fromDeviation)
    {
        double tallest = 1.1 * fromCost.Where(double.IsFinite).Append(1).Max(Math.Abs);
        return Pair(Bars("raw costs", fromCost), Bars("mean subtracted", fromDeviation));

        Plot Bars(string name, double[] terms) =>
            new Plot(
                "iteration k",
                "term",
                double.IsFinite(terms.Sum())
                    ? Invariant($"{name}: slope {terms.Average():0.00}")
                    : $"{name}: no finite slope"
            )
                .Bars(terms.Select((_, k) => $"{k}"), terms)
                .Horizontal(terms.Average(), "mean")
                .RangeY(-tallest, tallest);
    }

    /// <summary>An error against the amplitude on logarithmic axes, with a curve for each case.</summary>
    /// <param name="quantity">What the error is.</param>
    /// <param name="error">The error of a case at an amplitude.</param>
    /// <param name="amplitudes">Where the points are.</param>
    /// <param name="cases">Each case, such as a dither, with the name to write beside its curve.</param>
    public static Plot AgainstAmplitude<T>(
        string quantity,
        Func<T, double, double> error,
        double[] amplitudes,
        params (string Name, T Case)[] cases
    )
    {
        const double ClearRise = 1.1,
            RoomForAName = 0.07;
        Plot plot = LogLog("amplitude δ", quantity);

        // The curves lie furthest apart at the start, and a name goes on the side that its curve moves away from.
        foreach ((string name, T each) in cases)
        {
            double[] errors = [.. amplitudes.Select(amplitude => error(each, amplitude))];
            bool rises = errors.ElementAtOrDefault(1) > ClearRise * errors[0];
            plot.Line(amplitudes, errors, name, stroke: Stroke.Marked)
                .Labelled(name, amplitudes[0], rises ? "bottom right" : "top right");
        }

        Axis fitted = new Panel(0, [plot]).Y;
        return plot.RangeY(fitted.At(-RoomForAName), fitted.At(1 + RoomForAName));
    }

    /// <summary>
    /// A sine of period 8 and the slowest sine through the same values, with a slider for its harmonic.
    /// </summary>
    public static Figure Aliases()
    {
        // A negative harmonic is that sine with the opposite sign.
        int[] slowest = [0, 1, 2, 3, 0, -3, -2, -1, 0, 1, 2];
        return Figure.Slider(
            "harmonic h",
            UpTo(10)[1..],
            harmonic =>
            {
                int alias = slowest[harmonic];
                string result = alias switch
                {
                    0 => "is zero at every iteration",
                    < 0 => $"gives the negative of harmonic {-alias}",
                    _ when alias == harmonic => "is the slowest sine through its dots",
                    _ => $"gives the same values as harmonic {alias}",
                };
                return new Plot("iteration k", "D(k)", $"Harmonic {harmonic} {result}")
                    .Line(Linspace(0, 8, 401), k => Wave(harmonic, k), "asked for", Hue.Blue, Stroke.Faint)
                    .Line(Linspace(0, 8), k => Wave(alias, k), "slowest sine through the dots", Hue.Red, Stroke.Dashed)
                    .Points(UpTo(8), k => Wave(harmonic, k), "values used", Hue.Black);
            },
            start: 6
        );

        static double Wave(int harmonic, double k) => Math.Sin(Math.Tau * harmonic * k / 8);
    }
}
