using MathNet.Numerics;

namespace ExpLqr.Notebooks;

/// <summary>
/// An axis as the user set it. Its ends are worked out here, since those of plotly.js would move with a slider.
/// </summary>
internal sealed record Axis(string Label)
{
    /// <summary>
    /// The size beyond which a value counts as off any chart, so that differences of values stay finite.
    /// </summary>
    public const double Largest = 1e290;

    private const double Padding = 0.04;

    /// <summary>The share of an axis that a tick's label takes.</summary>
    private const double LabelHeight = 0.08;

    /// <summary>Values that differ by less than this share of their size are one value to a browser.</summary>
    private const double Resolution = 1e-13;

    public bool Log { get; init; }

    public bool Reversed { get; init; }

    /// <summary>Whether only whole numbers mean anything on it.</summary>
    public bool Whole { get; init; }

    /// <summary>Where the crosses of runs that diverged stand. A logarithmic axis calls that place ∞.</summary>
    public double? Divergence { get; init; }

    public string[]? Categories { get; init; }

    /// <summary>
    /// The ends. Until <see cref="Around"/> has set them, either may be NaN, which leaves it to the data.
    /// </summary>
    public (double Low, double High)? Range { get; init; }

    public double Low => Range?.Low ?? double.NaN;

    public double High => Range?.High ?? double.NaN;

    public double Span => ToScale(High) - ToScale(Low);

    /// <summary>The value at a fraction of the way from the low end to the high one.</summary>
    public double At(double fraction) => FromScale(ToScale(Low) + fraction * Span);

    /// <summary>This axis, widened about its middle if it spans less.</summary>
    public Axis AtLeast(double span)
    {
        double extra = Math.Max(0, span - Span) / 2;
        return this with { Range = (FromScale(ToScale(Low) - extra), FromScale(ToScale(High) + extra)) };
    }

    /// <summary>
    /// This axis with fixed ends. Those computed from a diverged run may be equal or not finite, and are left to the
    /// data.
    /// </summary>
    public Axis Between(double low, double high)
    {
        (low, high) = (Usable(low), Usable(high));
        Require.That(!(low > high), FormattableString.Invariant($"An axis cannot run from {low} to {high}."));
        return this with { Range = low == high ? null : (low, high) };

        static double Usable(double end) => Math.Abs(end) <= Largest ? end : double.NaN;
    }

    public bool Shows(double value) => double.IsFinite(value) && (!Log || value > 0);

    /// <summary>
    /// Null for a gap. A value absurdly far outside the axis is pulled nearer, though still far out of sight, since a
    /// browser puts a marker whose position overflows in the plot's corner.
    /// </summary>
    public double? Drawable(double value) => Shows(value) ? Math.Clamp(value, At(-1e4), At(1e4)) : null;

    public double ToScale(double value) => Log ? Math.Log10(value) : value;

    public double FromScale(double position) =>
        Log ? Math.Clamp(Math.Pow(10, position), 1 / Largest, Largest) : Math.Clamp(position, -Largest, Largest);

    /// <summary>This axis with ends that hold the given values, where it has none already.</summary>
    public Axis Around(IEnumerable<double> values, bool padded)
    {
        Require.That(!Log || !(Low <= 0 || High <= 0), $"The logarithmic axis \"{Label}\" must start above zero.");
        double[] positions =
        [
            .. values
                .Where(value => !(value < Low || value > High))
                .Append(Low)
                .Append(High)
                .Where(value => Math.Abs(value) <= Largest && (!Log || value >= 1 / Largest))
                .Select(ToScale)
                .DefaultIfEmpty(0),
        ];
        (double least, double most) = (positions.Min(), positions.Max());
        double margin = padded ? Padding * (most - least) : 0;
        if (most - least <= Resolution * Math.Abs(least))
        {
            margin = Math.Max(Math.Abs(least) / 10, 0.5);
        }

        return this with
        {
            Range = (
                double.IsNaN(Low) ? FromScale(least - margin) : Low,
                double.IsNaN(High) ? FromScale(most + margin) : High
            ),
        };
    }

    /// <summary>The borders of cells with the given centres.</summary>
    public double[] Edges(double[] centres)
    {
        double[] at = [.. centres.Select(ToScale)];
        (double first, double last) = at.Length == 1 ? (1, 1) : (at[1] - at[0], at[^1] - at[^2]);
        double[] edges =
        [
            at[0] - first / 2,
            .. at.Zip(at.Skip(1), (left, right) => (left + right) / 2),
            at[^1] + last / 2,
        ];
        return [.. edges.Select(FromScale)];
    }

    /// <summary>
    /// Where to put ticks and what to write, in <see cref="Notation"/>; null to leave it to the writer.
    /// </summary>
    /// <param name="formal">Write 1 and 10 as powers too, as a journal would.</param>
    public Tick[]? Ticks(bool formal)
    {
        if (Categories is not null)
        {
            return [.. Categories.Select((name, index) => new Tick(index, name))];
        }

        if (Whole && High - Low <= 10)
        {
            int first = (int)Math.Ceiling(Low);
            return [.. Generate.LinearRange(first, first + (int)(High - Low)).Select(PlainTick)];
        }

        if (!Log)
        {
            return null;
        }

        return Divergence is double top
            ? [.. LogTicks(Low, FromScale(ToScale(top) - LabelHeight * Span), formal) ?? [], new(top, @"$\infty$")]
            : LogTicks(Low, High, formal);
    }

    /// <summary>
    /// Powers of ten, with some digits between them on a short axis; null on one too short even for those.
    /// </summary>
    public static Tick[]? LogTicks(double low, double high, bool formal = false)
    {
        (int first, double decades) = ((int)Math.Floor(Math.Log10(low)), Math.Log10(high) - Math.Log10(low));
        int stride = (int)Math.Ceiling(decades / 9);
        int[] digits = decades switch
        {
            > 2 => [1],
            > 0.9 when formal => [1, 3],
            _ => [1, 2, 5],
        };
        Tick[] ticks =
        [
            .. from power in Enumerable.Range(first, Math.Max(0, (int)decades + 2))
            from digit in digits
            let value = digit * Math.Pow(10, power)
            where power % Math.Max(stride, 1) == 0 && value >= low * 0.999 && value <= high * 1.001
            let plain = (!formal && power is 0 or 1) || (digits.Length > 1 && Math.Abs(power) < 4)
            let factor = digit == 1 ? "" : $@"{digit}{{\times}}"
            select plain ? PlainTick(value) : new(value, $"${factor}10^{{{Numbers.Short(power)}}}$"),
        ];
        return ticks.Length < 2 ? null : ticks;
    }

    private static Tick PlainTick(double value) => new(value, Numbers.Short(value));
}

internal sealed record Tick(double Value, string Text);
