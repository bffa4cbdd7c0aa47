using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace ExpLqr.Notebooks;

/// <summary>
/// Short names that keep notebook cells about the idea. The set-up cell imports them with <c>using static</c>.
/// </summary>
public static class Shorthand
{
    /// <summary>
    /// A matrix typed as in MATLAB: <c>Mat("[1 0.1; 0 1]")</c>. Entries are plain numbers, not expressions.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The rows differ in length, or an entry is not a finite number.
    /// </exception>
    public static Matrix<double> Mat(string text) => MatrixText.Parse(text);

    /// <summary>A matrix from its rows: <c>Mat([1, dt], [0, 1])</c>.</summary>
    public static Matrix<double> Mat(params double[][] rows)
    {
        Require.That(
            rows.Length > 0 && rows.All(row => row.Length == rows[0].Length),
            "A matrix needs rows that are all of one length."
        );
        return CreateMatrix.DenseOfRowArrays(rows);
    }

    /// <summary>A vector from its entries.</summary>
    public static Vector<double> Vec(params double[] entries) => CreateVector.DenseOfArray(entries);

    /// <summary>The identity matrix.</summary>
    public static Matrix<double> Eye(int size) => CreateMatrix.DenseIdentity<double>(size);

    /// <summary>Evenly spaced numbers, both ends included.</summary>
    public static double[] Linspace(double first, double last, int count = 101) =>
        Generate.LinearSpaced(count, first, last);

    /// <summary>
    /// Numbers in a constant ratio, both ends included. The ends are the numbers themselves, not their exponents.
    /// </summary>
    public static double[] Geomspace(double first, double last, int count = 41) =>
        Generate.LogSpaced(
            count,
            Math.Log10(Require.Positive(first, "first number")),
            Math.Log10(Require.Positive(last, "last number"))
        );

    /// <summary>
    /// Checks something that the text says, so that text and code cannot drift apart. In a notebook a false claim is a
    /// note under the cell, and the cell goes on. <c>explqr notebooks</c> fails on such a note in the course.
    /// </summary>
    /// <param name="condition">Whether the text is right.</param>
    /// <param name="code">What the text says, in a few words. By default it is the condition's code.</param>
    /// <exception cref="InvalidOperationException">It is false, and no notebook is there to show that.</exception>
    public static void Claim(bool condition, [CallerArgumentExpression(nameof(condition))] string code = "")
    {
        if (!condition && !ClaimNote.TryShow(code))
        {
            throw new InvalidOperationException($"This claim of the text is not so here: {code}.");
        }
    }

    /// <summary>A <see cref="Claim"/> about a number that the text quotes.</summary>
    /// <param name="value">The number as it was computed.</param>
    /// <param name="quoted">The number as the text gives it.</param>
    /// <param name="tolerance">How far apart they may be, relative to <paramref name="quoted"/>.</param>
    /// <param name="code">What the number is, in a few words. By default it is the value's code.</param>
    /// <exception cref="InvalidOperationException">
    /// It is further off, and no notebook is there to show that.
    /// </exception>
    public static void ClaimNear(
        double value,
        double quoted,
        double tolerance = 0.05,
        [CallerArgumentExpression(nameof(value))] string code = ""
    ) =>
        Claim(
            Math.Abs(value - quoted) <= tolerance * Math.Abs(quoted),
            $"{code} (now {Numbers.Short(value)}), where the text has {Numbers.Short(quoted)}"
        );
}
