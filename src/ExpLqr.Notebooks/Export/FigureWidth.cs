using System.Globalization;
using static System.FormattableString;

namespace ExpLqr.Notebooks;

/// <summary>How wide the printed figures are, in inches and as LaTeX reads it.</summary>
internal sealed record FigureWidth(double Inches, string Latex)
{
    private const double Narrowest = 2.5;
    private const double Widest = 20;

    /// <summary>IEEE's column. The LaTeX source takes the width of whatever line it is set in.</summary>
    public static FigureWidth OneColumn { get; } = new(3.5, @"\linewidth");

    public static FigureWidth TwoColumns { get; } = new(7.16, @"\linewidth");

    public Theme Theme => Theme.PrintAt(Inches);

    /// <summary>No figure fits in 1 or 2 inches, so those numbers mean columns.</summary>
    public static FigureWidth Of(double width) =>
        width switch
        {
            1 => OneColumn,
            2 => TwoColumns,
            >= Narrowest and <= Widest => new(width, Invariant($"{width}in")),
            _ => throw new InvalidInputException(
                Invariant(
                    $"The width must be 1 or 2, for columns, or inches from {Narrowest} to {Widest}; but is {width}."
                )
            ),
        };

    /// <summary>The width as <c>--width</c> gives it.</summary>
    public static FigureWidth Parse(string? text) =>
        text?.Trim().ToLowerInvariant() switch
        {
            null or "one" or "1" => OneColumn,
            "two" or "2" => TwoColumns,
            string length when InchesIn(length) is >= Narrowest and <= Widest and double inches => Of(inches),
            _ => throw new InvalidInputException(
                Invariant(
                    $"--width needs 'one' or 'two', for columns, or inches from {Narrowest} to {Widest}, such as 4.5in; but is '{text}'."
                )
            ),
        };

    private static double InchesIn(string length)
    {
        string number = length.EndsWith("in", StringComparison.Ordinal) ? length[..^2] : length;
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double inches)
            ? inches
            : double.NaN;
    }
}
