using static ExpLqr.Notebooks.Answers;

namespace ExpLqr.Notebooks;

/// <summary>The checks of notebook 03.</summary>
[Exercises]
internal static class DitherExercises
{
    [Check("03-demodulate")]
    public static Verdict Demodulate(Func<double[], double[], double, double> slope)
    {
        // On a parabola a whole period of any sinusoid gives the slope exactly.
        foreach (
            (int period, double phase, double amplitude, double right) in new[]
            {
                (8, 0, 0.1, 3),
                (5, 1, 0.02, -0.7),
                (12, 2.5, 0.5, 40.0),
            }
        )
        {
            double[] dither = [.. Enumerable.Range(0, period).Select(k => Math.Sin(Math.Tau * k / period + phase))];
            double[] costs = [.. dither.Select(d => 50 + right * amplitude * d + 4 * Math.Pow(amplitude * d, 2))];
            double given = slope(dither, costs, amplitude);
            if (!Near(given, right, 1e-6))
            {
                string advice = HintFor(
                    (
                        Near(2 * given, right, 1e-6),
                        "That is half of it: a squared sine averages to 1/2, so multiply by 2."
                    ),
                    (Near(given, right * period, 1e-6), "You have summed over the period. Take the mean."),
                    (
                        Near(given, right * amplitude, 1e-6),
                        "The wave in the cost has the size δ times the slope, so divide by the amplitude."
                    )
                ) ?? "Multiply each cost by the dither at the same k, take the mean, and multiply by 2/δ.";
                return Verdict.Hint(
                    $"For a period of {period} and a true slope of {Show(right)} you return {Show(given)}. {advice}"
                );
            }
        }

        return Verdict.Pass("It works for any period from 4 up and any phase, and it never needed to know the gain.");
    }

    [Check("03-alias")]
    public static Verdict Alias(Func<int, int, int> alias)
    {
        foreach (int period in new[] { 8, 19, 5, 32 })
        {
            foreach (int harmonic in Enumerable.Range(0, 4 * period))
            {
                int given = alias(harmonic, period);
                string said = $"For harmonic {harmonic} of the period {period} you return {given}";
                if (given < 0 || given > period / 2)
                {
                    return Verdict.Hint(
                        $"{said}, which is not between 0 and N/2. "
                            + "Harmonics h and N − h are mirror images: take the lower."
                    );
                }

                if (Enumerable.Range(0, period).Any(k => Math.Abs(Cosine(given, k) - Cosine(harmonic, k)) > 1e-9))
                {
                    return Verdict.Hint(
                        $"{said}, but their samples differ. "
                            + "Remove the multiples of N first, and then compare with the mirror image."
                    );
                }

                double Cosine(int cycles, int k) => Math.Cos(Math.Tau * cycles * k / period);
            }
        }

        return Verdict.Pass("With a period of N, every harmonic is an alias of one from 0 to N/2.");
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
