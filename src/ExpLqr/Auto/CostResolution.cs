using System.Globalization;

namespace ExpLqr.Auto;

/// <summary>What some costs reveal about the sensor that they were read from.</summary>
internal static class CostResolution
{
    /// <summary>Derived. A double holds nearly 16 digits, so a cost that needs this many was not rounded.</summary>
    private const int AllDigits = 15;

    /// <summary>
    /// Half a unit in the last place of a cost, if it has as many significant digits as the longest of some readings.
    /// </summary>
    public static double RoundingError(double cost, IEnumerable<double> readings) =>
        Math.Pow(10, Math.Floor(Math.Log10(cost)) + 1 - readings.Where(double.IsFinite).Max(Digits)) / 2;

    /// <summary>
    /// The least gap between two different values, or zero if all are equal. A sensor's step is no larger.
    /// </summary>
    public static double LeastGap(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Distinct().Order().ToArray() is { Length: > 1 } sorted
            ? sorted.Zip(sorted[1..], (low, high) => high - low).Min()
            : 0;

    private static int Digits(double value) =>
        Enumerable
            .Range(1, AllDigits)
            .FirstOrDefault(
                digits =>
                    double.Parse(
                        value.ToString($"G{digits}", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture
                    ) == value,
                AllDigits
            );
}
