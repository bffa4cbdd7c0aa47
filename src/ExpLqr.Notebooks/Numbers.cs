using System.Globalization;

namespace ExpLqr.Notebooks;

internal static class Numbers
{
    /// <summary>A number for people to read, the same in every culture: 404.021, 20,000, 1.06e-6, ∞.</summary>
    public static string Short(double value, int digits = 6)
    {
        double size = Math.Abs(value);
        return value switch
        {
            double.NaN => "NaN",
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "-∞",
            0 => "0",
            _ when size is < 1e-3 or >= 1e7 => Scientific(value, digits),
            _ => Rounded(value, digits)
                .ToString(size < 1e4 ? "0.############" : "#,0.####", CultureInfo.InvariantCulture),
        };
    }

    /// <summary>Any value as a label, with a real number cut to three digits.</summary>
    public static string Brief(object? value) =>
        value is double number ? Short(number, 3) : FormattableString.Invariant($"{value}");

    public static string Scientific(double value, int digits) =>
        value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);

    /// <summary>The nearest number with so many significant digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Null for what JSON cannot hold, and a table shows as an empty cell.</summary>
    public static double? Finite(double value) => double.IsFinite(value) ? value : null;

    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);
}
