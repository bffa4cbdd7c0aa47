using static System.FormattableString;

namespace ExpLqr.Notebooks;

/// <summary>How wide the printed figures are, in inches and as LaTeX reads it.</summary>
internal sealed record FigureWidth(double Inches, string Latex)
{
    private const double Narrowest = 2.5;
    private const double Widest = 20;

    public Theme Theme => Theme.PrintAt(Inches);

    /// <summary>
    /// No figure fits in 1 or 2 inches, so those numbers mean the columns of an IEEE page. The LaTeX source then takes
    /// the width of whatever line it is set in.
    /// </summary>
    public static FigureWidth Of(double width) =>
        width switch
        {
            1 => new(3.5, @"\linewidth"),
            2 => new(7.16, @"\linewidth"),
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
            null or "one" or "1" => Of(1),
            "two" or "2" => Of(2),
            string length when InchesIn(length) is >= Narrowest and <= Widest and double inches => Of(inches),
            _ => throw new InvalidInputException(
                Invariant($"--width needs 'one' or 'two', for columns, or inches from {Narrowest} to {Widest}, ")
                    + $"such as 4.5in; but is '{text}'."
            ),
        };

    private static double? InchesIn(string length) =>
        NumberText.Value(length is [.. var number, 'i', 'n'] ? number.Trim() : length);
}
