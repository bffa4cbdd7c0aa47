namespace ExpLqr.Notebooks;

/// <summary>
/// Draws errors. A run often diverges between two samples of its history, straight from its best gain, so its cross
/// stands above all the curves and a thin line rises to it: at the end of the curve it would read as convergence.
/// </summary>
internal static class ErrorSeries
{
    /// <summary>How many times the greatest finite error the crosses stand at.</summary>
    private const double CrossHeight = 4;

    public static Plot AddErrors(this Plot plot, params ErrorCurve[] curves)
    {
        double earlier = plot.Layers.OfType<Series>()
            .Max(series => series.Shape == Shape.Cross && series.Y.Length > 0 ? (double?)series.Y[0] : null)
            ?? 0;
        double top = Math.Max(earlier, Top(curves));
        return Of(curves, top).Aggregate(plot, (drawn, series) => drawn.Add(series));
    }

    /// <summary>The height of the crosses.</summary>
    public static double Top(IEnumerable<ErrorCurve> curves) =>
        CrossHeight
        * curves
            .SelectMany(curve => curve.Y.Concat(curve.Band?.High ?? []))
            .Where(error => error < Axis.Largest / CrossHeight)
            .DefaultIfEmpty(1)
            .Max();

    /// <summary>The bands beneath all lines, and each line followed by its divergences.</summary>
    public static IEnumerable<Series> Of(IReadOnlyList<ErrorCurve> curves, double top) =>
        [
            .. curves.SelectMany(Band).Where(band => !band.Y.SequenceEqual(band.Low!)),
            .. curves.SelectMany(curve =>
                (IEnumerable<Series>)[Line(curve), .. Rises(curve, top), .. Crosses(curve, top)]
            ),
        ];

    /// <summary>
    /// All that a figure's table holds of the curves: also a band with no width, and the points that means are drawn in
    /// place of.
    /// </summary>
    public static IEnumerable<Series> Columns(IEnumerable<ErrorCurve> curves, double top) =>
        curves.SelectMany(curve =>
            (IEnumerable<Series>)
                [
                    Line(curve with { Smoothed = null }),
                    .. curve.Smoothed is null ? [] : new[] { Line(curve) },
                    .. Band(curve),
                    .. Crosses(curve, top),
                ]
        );

    private static Series Line(ErrorCurve curve) =>
        new(Shape.Line, curve.Smoothed?.X ?? curve.X, curve.Smoothed?.Y ?? curve.Y, curve.Name, curve.Hue)
        {
            Stroke = curve.Stroke,
            Column = curve.Smoothed is null ? curve.Column : ChartTable.Part(curve.Column, ChartTable.Mean),
        };

    private static Series[] Band(ErrorCurve curve) =>
        curve.Band is var (x, low, high)
            ?
            [
                new(Shape.Band, x, high, "", curve.Hue)
                {
                    Low = low,
                    Stroke = Stroke.Faint,
                    Column = curve.Column,
                },
            ]
            : [];

    private static Series[] Crosses(ErrorCurve curve, double top) =>
        curve.Divergences.Length == 0
            ? []
            :
            [
                new(Shape.Cross, curve.Divergences, [.. curve.Divergences.Select(_ => top)], "", curve.Hue)
                {
                    Column = ChartTable.Part(curve.Column, ChartTable.Diverged),
                },
            ];

    /// <summary>
    /// The line from the last finite error to the top, for a curve that ends by diverging or on a gain that does not
    /// stabilise.
    /// </summary>
    private static Series[] Rises(ErrorCurve curve, double top)
    {
        Series line = Line(curve);
        int last = Array.FindLastIndex(line.Y, double.IsFinite);
        bool endsFinite = last == line.Y.Length - 1;
        if (last < 0 || (endsFinite && !(curve.IsOneRun && curve.Divergences.Length > 0)))
        {
            return [];
        }

        double next = endsFinite || curve.IsOneRun ? double.PositiveInfinity : line.X[last + 1];
        double end = curve
            .Divergences.Where(x => x >= line.X[last] && x <= next)
            .DefaultIfEmpty(line.X[endsFinite ? last : last + 1])
            .Max();
        return [new(Shape.Line, [line.X[last], end], [line.Y[last], top], "", curve.Hue) { Stroke = Stroke.Faint }];
    }
}
