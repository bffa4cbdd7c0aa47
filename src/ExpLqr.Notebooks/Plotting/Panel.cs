namespace ExpLqr.Notebooks;

/// <summary>One place in a figure's grid, with axes and a colour range that fit what every frame draws there.</summary>
internal sealed class Panel
{
    public Panel(int index, IReadOnlyList<Plot> frames)
    {
        (Plot first, Suffix) = (frames[0], index == 0 ? "" : $"{index + 1}");
        Layer[] layers = [.. frames.SelectMany(plot => plot.Layers)];
        Field[] fields = [.. layers.OfType<Field>()];
        (HasField, IsSquare, IsTypeset) = (fields.Length > 0, first.IsSquare, first.IsTypeset);
        IEnumerable<double> cells = fields.SelectMany(field => field.Values);
        HasBlanks = cells.Any(double.IsNaN);

        // A map fills its plot, and what is drawn over it does not widen the view.
        IEnumerable<Layer> measured = HasField ? fields : layers;
        X = first.X.Around(measured.SelectMany(layer => Extent(layer, first.X, layer.X, upright: false)), !HasField);
        Y = first.Y.Around(measured.SelectMany(layer => Extent(layer, first.Y, layer.Y, upright: true)), !HasField);
        if (first.Y.Range is null && !HasField && layers.Any(IsLabelledLevelAtTop))
        {
            Y = Y.Between(Y.Low, Y.At(1.07));
        }

        Y = Y with { Divergence = layers.OfType<Series>().FirstOrDefault(series => series.Shape == Shape.Cross)?.Y[0] };
        if (IsSquare && !HasField)
        {
            // Equal units would squeeze tall or flat data into a sliver.
            (X, Y) = (first.X.Range is null ? X.AtLeast(Y.Span) : X, first.Y.Range is null ? Y.AtLeast(X.Span / 2) : Y);
        }

        IEnumerable<double> values = cells.Where(double.IsFinite).DefaultIfEmpty(0);
        (double least, double most) = (values.Min(), values.Max());
        double reach = Math.Max(-least, most);
        IsSigned = fields.Any(field => !field.Log) && least < -1e-9 * reach;
        ColourRange = IsSigned ? (-reach, reach) : (least, most > least ? most : least + 1);
    }

    /// <summary>What plotly.js appends to "x" and "y" to name this panel's axes.</summary>
    public string Suffix { get; }

    public Axis X { get; }

    public Axis Y { get; }

    public bool IsSquare { get; }

    public bool IsTypeset { get; }

    public bool HasField { get; }

    public bool HasBlanks { get; }

    public bool IsSigned { get; }

    public (double Low, double High) ColourRange { get; }

    /// <summary>The panel's share of the figure's width.</summary>
    public (double Left, double Right) Across { get; set; }

    /// <summary>The panel's share of the figure's height.</summary>
    public (double Bottom, double Top) Up { get; set; }

    public bool Shows(double x, double y) => X.Shows(x) && Y.Shows(y);

    /// <summary>
    /// The corners of a band: along its upper edge, and back along its lower one. One edge may be infinite, and then
    /// runs off the plot.
    /// </summary>
    public (double X, double Y)[] Outline(Series band)
    {
        (double X, double Low, double High)[] places = [.. band.X.Zip(band.Low!, band.Y)];
        places = Array.FindAll(places, at =>
            !double.IsNaN(at.Low) && !double.IsNaN(at.High) && (Shows(at.X, at.Low) || Shows(at.X, at.High))
        );
        return [.. places.Select(at => (at.X, at.High)), .. places.Reverse().Select(at => (at.X, at.Low))];
    }

    /// <summary>Such a line needs room above it for its label.</summary>
    private bool IsLabelledLevelAtTop(Layer layer) =>
        layer is Series { Shape: Shape.Horizontal, Label.Length: > 0 } && layer.Y[0] > Y.At(0.92);

    private static double[] Extent(Layer layer, Axis axis, double[] values, bool upright) =>
        layer switch
        {
            Field { IsContour: false } => axis.Edges(values),
            Series { Shape: Shape.Bars } when upright =>
            [
                .. values,
                axis.Log ? values.Where(axis.Shows).DefaultIfEmpty(1).Min() / 3 : 0,
            ],
            Series { Shape: Shape.Bars } => [-0.4, values.Length - 0.6],
            Series { Low: { } low } when upright => [.. values, .. low],
            _ => values,
        };
}
