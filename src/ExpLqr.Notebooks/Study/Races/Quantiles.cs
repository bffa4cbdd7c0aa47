namespace ExpLqr.Notebooks;

/// <summary>
/// Order statistics in which an infinite value counts as a large one. Those of MathNet would turn it into NaN.
/// </summary>
internal static class Quantiles
{
    public static double Median(IEnumerable<double> values) => Of(values, 0.5);

    /// <summary>
    /// The mean of the two values beside the given share of the way from the least to the greatest; NaN if there are
    /// none.
    /// </summary>
    public static double Of(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order().DefaultIfEmpty(double.NaN)];
        double place = share * (sorted.Length - 1);
        return (sorted[(int)Math.Floor(place)] + sorted[(int)Math.Ceiling(place)]) / 2;
    }
}
