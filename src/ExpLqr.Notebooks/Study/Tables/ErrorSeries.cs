namespace ExpLqr.Notebooks;

/// <summary>
/// Draws errors. A run often diverges between two samples of its history, straight from its best gain, so its cross
/// stands above all the curves and a thin line rises to it: at the end of the curve it would read as convergence.
/// </summary>
internal static class ErrorSeries
{
    /// <summary>How many times the greatest finite error the crosses stand at.</summary>
    private const double CrossHeight = 4;

    /// <summary>Adds the bands beneath all lines, and each line followed by its divergences.</summary>
    public static Plot AddErrors(this Plot plot, params IEnumerable<ErrorCurve> errors)
    {
        ErrorCurve[] curves = [.. errors];
        double top = plot.Crosses().SelectMany(crosses => crosses.Y).Append(Top(curves)).Max();
        plot.Layers.AddRange(curves.SelectMany(Band).Where(band => !band.Y.SequenceEqual(band.Low)));
        foreach (ErrorCurve curve in curves)
        {
            plot.Layers.AddRange([Line(curve), .. BelowZero(curve), .. Rise(curve, top), .. Crosses(curve, top)]);
        }

        return plot;
    }

    /// <summary>
    /// All that a figure's table holds of the curves of one plot: also a band with no width, and the points that means
    /// are drawn in place of.
    /// </summary>
    public static IEnumerable<Series> Columns(ErrorCurve[] curves) =>
        curves.SelectMany<ErrorCurve, Series>(curve =>
            [curve, .. curve.Means is null ? [] : new[] { Line(curve) }, .. Band(curve), .. Crosses(curve, Top(curves))]
        );

    /// <summary>The height of the crosses.</summary>
    private static double Top(ErrorCurve[] curves) =>
        CrossHeight
        * curves
            .SelectMany(curve => curve.Y.Concat(curve.Band?.Y ?? []))
            .Select(Math.Abs)
            .Where(error => error < Axis.Largest / CrossHeight)
            .DefaultIfEmpty(1)
            .Max();

    private static ErrorCurve Line(ErrorCurve curve) =>
        curve.Means is { } means
            ? curve with
            {
                X = means.X,
                Y = means.Y,
                Column = curve.ColumnOf(ChartTable.Mean),
            }
            : curve;

    private static Series[] Band(ErrorCurve curve) =>
        curve.Band is null ? [] : [curve.Band with { Hue = curve.Hue, Column = curve.Column }];

    /// <summary>
    /// A gain can cost less than a reference that is only a local minimum, or a user's estimate. A logarithmic axis has
    /// no place for such errors, so they are drawn at their size, under a name that says so.
    /// </summary>
    private static Series[] BelowZero(ErrorCurve curve)
    {
        // The band's lower edge shows a seed that is below zero where the median is not.
        Series below = ErrorCurve
            .Through(
                from point in curve.X.Zip(curve.Y).Union(curve.Band?.X.Zip(curve.Band.Low!) ?? [])
                where point.Second < 0
                select (point.First, -point.Second)
            )
            .As($"{curve.Name} below the reference, by this much", curve.Hue);
        return below.X is [] ? [] : [below with { Shape = Shape.Points }];
    }

    private static Series[] Crosses(ErrorCurve curve, double top) =>
        curve.Divergences.Length == 0 ? [] : [curve.CrossesAt(curve.Divergences, top)];

    /// <summary>
    /// The line from the last finite error to the top, for a curve that ends by diverging or on a gain that does not
    /// stabilise.
    /// </summary>
    private static Series[] Rise(ErrorCurve curve, double top)
    {
        Series line = Line(curve);
        int last = Array.FindLastIndex(line.Y, double.IsFinite);

        // One run rises to its cross, and anything else to its first infinite error.
        double end = (curve.IsOneRun ? curve.Divergences : []).Concat(line.X.Skip(last + 1)).FirstOrDefault(double.NaN);
        if (last < 0 || double.IsNaN(end))
        {
            return [];
        }

        return [new(Shape.Line, [line.X[last], end], [line.Y[last], top], "", curve.Hue) { Stroke = Stroke.Faint }];
    }
}
