using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 03.
public static partial class Draw
{
    /// <summary>
    /// The gains that a wave tries, beside the changes of the gain and the cost, with a slider for the gain.
    /// </summary>
    public static Figure Perturbing(LqrProblem reactor, Func<double, double> cost, Func<int, double> wave)
    {
        double growth = reactor.Plant.A[0, 0];
        double[] factors = [-0.4, -0.2, 0, 0.2, growth + reactor.OptimalGain[0, 0], 0.55, 0.65, 0.75];
        return Figure.Slider(
            "gain",
            factors.Select(factor => factor - growth),
            gain =>
            {
                int[] steps = UpTo(24);
                return Pair(
                    new Plot("gain", "cost", "the gains that are tried")
                        .Line(Linspace(-0.6 - growth, 0.9 - growth), cost, hue: Hue.Grey)
                        .Points(steps.Select(Tried), cost, hue: Hue.Black),
                    new Plot("iteration k", "change from the centre", "the two changes")
                        .Line(steps, k => Tried(k) - gain, "gain", Hue.Blue, Stroke.Marked)
                        .Line(steps, k => cost(Tried(k)) - cost(gain), "cost", Hue.Red, Stroke.Marked)
                );

                double Tried(int k) => gain + 0.1 * wave(k);
            },
            start: 1
        );
    }

    /// <summary>The terms of a demodulation, from the cost and from its deviation, on one scale.</summary>
    public static Figure Terms(double[] fromCost, double[] fromDeviation)
    {
        double tallest = 1.1 * fromCost.Where(double.IsFinite).Append(1).Max(Math.Abs);
        return Pair(Bars("from the cost", fromCost), Bars("from the deviation", fromDeviation));

        Plot Bars(string name, double[] terms) =>
            new Plot(
                "iteration k",
                "term",
                double.IsFinite(terms.Sum())
                    ? Invariant($"{name}: mean {terms.Average():0.000}")
                    : $"{name}: no finite mean"
            )
                .Bars(terms.Select((_, k) => $"{k}"), terms)
                .RangeY(-tallest, tallest);
    }

    /// <summary>An error against the amplitude on logarithmic axes, with a curve for each case.</summary>
    /// <param name="quantity">What the error is.</param>
    /// <param name="error">The error of a case at an amplitude.</param>
    /// <param name="amplitudes">Where the points are.</param>
    /// <param name="cases">Each case, such as a dither, with its name for the legend.</param>
    public static Plot AgainstAmplitude<T>(
        string quantity,
        Func<T, double, double> error,
        double[] amplitudes,
        params (string Name, T Case)[] cases
    ) =>
        cases.Aggregate(LogLog("amplitude δ", quantity), (plot, each) =>
            plot.Line(amplitudes, amplitude => error(each.Case, amplitude), each.Name, stroke: Stroke.Marked)
        );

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
                return new Plot("iteration k", "D(k)", $"The sine at harmonic {harmonic} {result}")
                    .Line(Linspace(0, 8, 401), k => Wave(harmonic, k), "asked for", Hue.Blue, Stroke.Faint)
                    .Line(Linspace(0, 8), k => Wave(alias, k), "slowest", Hue.Red, Stroke.Dashed)
                    .Points(UpTo(8), k => Wave(harmonic, k), "values used", Hue.Black);
            },
            start: 6
        );

        static double Wave(int harmonic, double k) => Math.Sin(Math.Tau * harmonic * k / 8);
    }

    /// <summary>
    /// The four waves of the exact dither for a 2×2 gain, with the halves of the period in two colours.
    /// </summary>
    public static Figure ExactWaves()
    {
        string[] names = ["sine, h = 1", "cosine, h = 1", "sine, h = 3", "cosine, h = 3"];
        return Figure.Grid(
            names.Select(
                (name, entry) =>
                {
                    return new Plot("iteration k", "D(k)", $"entry {entry}: {name}")
                        .Line([0, 1, 2, 3], Value, "first half", Hue.Blue, Stroke.Marked)
                        .Line([4, 5, 6, 7], Value, "second half", Hue.Red, Stroke.Marked);

                    double Value(int k) => Dither.Exact(2, 2).At(k)[entry / 2, entry % 2];
                }
            )
        );
    }
}
