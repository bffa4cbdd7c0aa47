using static ExpLqr.Notebooks.Answers;

namespace ExpLqr.Notebooks;

/// <summary>The checks of notebook 03.</summary>
[Exercises]
internal static class DitherExercises
{
    [Check("03-any-wave")]
    public static Verdict AnyWave(Func<double[], double[], double, double> slope)
    {
        // On a parabola, a wave that takes each value with both signs gives the slope exactly.
        (string Name, double[] Dither, double Amplitude, double Slope)[] trials =
        [
            ("sine", [0, 1, 0, -1], 0.1, 3),
            ("square", [1, 1, 1, -1, -1, -1], 0.02, -0.7),
            ("triangular", [1, 2, 1, 0, -1, -2, -1, 0], 0.5, 40),
        ];
        foreach ((string name, double[] dither, double amplitude, double right) in trials)
        {
            double[] costs = [.. dither.Select(d => 50 + right * amplitude * d + 4 * Math.Pow(amplitude * d, 2))];
            double meanSquare = dither.Average(d => d * d),
                given = slope(dither, costs, amplitude);
            if (!Near(given, right, 1e-6))
            {
                string advice = HintFor(
                    (
                        Near(given, 2 * meanSquare * right, 1e-6),
                        "The factor 2 belongs to a sine, whose square has the mean 1/2. What is that mean for this wave?"
                    ),
                    (Near(given, right * dither.Length, 1e-6), "You have summed over the period. Take the mean."),
                    (
                        Near(given, right * amplitude, 1e-6),
                        "The wave in the cost has the size δ times the slope, so divide by the amplitude."
                    )
                ) ?? "The mean of cost × dither is δ times the slope times the mean square of the dither.";
                return Verdict.Hint(
                    $"For a {name} wave and a true slope of {Show(right)} you return {Show(given)}. {advice}"
                );
            }
        }

        return Verdict.Pass("It works for sine, square and triangular waves, and it never needed to know the gain.");
    }

    [Check("03-design")]
    public static Verdict Design(Dither dither) =>
        WrongShape(dither.At(0), 2, 2, "The dither")
        ?? (
            dither.Period == 15
                ? null
                : Verdict.Hint($"Your dither repeats after {dither.Period} iterations, and it should take 15.")
        )
        ?? BrokenCondition(
            dither,
            "Make sure that no sum or difference of two harmonics, nor twice one, aliases to a harmonic in use."
        )
        ?? Verdict.Pass("All three conditions hold, so the bias of its gradient is proportional to δ².");

    [Check("03-shortest")]
    public static Verdict Shortest(Dither dither) =>
        WrongShape(dither.At(0), 3, 3, "The dither")
        ?? (
            dither.Period <= 19
                ? null
                : Verdict.Hint($"Your dither repeats after {dither.Period} iterations, and 19 is the most allowed.")
        )
        ?? BrokenCondition(
            dither,
            "Odd harmonics are safe when the period is even, and harmonic N/2 can serve the ninth entry."
        )
        ?? Verdict.Pass(
            $"Nine entries in {dither.Period} queries, with all three conditions met, where the exact dither takes 20."
                + (dither.Period > 18 ? " It can be done in 18, too." : "")
        );

    private static Verdict? BrokenCondition(Dither dither, string adviceOnTriples) =>
        dither.Check() switch
        {
            { ZeroMean: [var first, ..] } => Verdict.Hint(
                $"The first condition fails: {first}. No harmonic may be a multiple of the period."
            ),
            { Orthogonality: [{ Entries: [int i, int j] } first, ..] } when i == j => Verdict.Hint(
                $"The second condition fails: {first}. "
                    + (
                        dither.Harmonics[i] == 0
                            ? "That wave never moves: no harmonic may be a multiple of the period."
                            : "That wave is at harmonic N/2, where only a phase such as 45° gives a mean square of 1/2."
                    )
            ),
            { Orthogonality: [var first, ..] } => Verdict.Hint(
                $"The second condition fails: {first}. Those entries share a harmonic, or its alias. "
                    + "A harmonic can serve one sine and one cosine, and harmonic N/2 just one wave."
            ),
            { TripleProducts: [var first, ..] } => Verdict.Hint(
                $"The third condition fails: {first}. {adviceOnTriples}"
            ),
            _ => null,
        };
}
