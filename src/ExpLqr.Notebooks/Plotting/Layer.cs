namespace ExpLqr.Notebooks;

internal enum Shape
{
    Line,
    Points,
    Band,
    Bars,
    Horizontal,
    Vertical,
    Mark,
    Note,
    Cross,
    Arrow,
}

/// <summary>One thing drawn on a plot.</summary>
internal abstract record Layer(double[] X, double[] Y, string Name);

internal record Series(Shape Shape, double[] X, double[] Y, string Name = "", Hue? Hue = null) : Layer(X, Y, Name)
{
    /// <summary>Ends the name of the column that holds the places of a curve's crosses.</summary>
    public const string Diverged = "_diverged";

    public Stroke Stroke { get; init; }

    /// <summary>A band's lower edge.</summary>
    public double[]? Low { get; init; }

    /// <summary>Whether a band is outlined, so that it shows even where it has no width.</summary>
    public bool HasEdges { get; init; }

    /// <summary>Text drawn on the plot, where a name goes in the legend.</summary>
    public string Label { get; init; } = "";

    /// <summary>Where a note's text stands beside its point, in the words of plotly.js.</summary>
    public string Side { get; init; } = "bottom right";

    /// <summary>
    /// The name of its column in a saved table, where that is not to be made from <see cref="Layer.Name"/>.
    /// </summary>
    public string Column { get; init; } = "";

    /// <summary>The name of a column that belongs to this series; none if the series has none.</summary>
    public string ColumnOf(string suffix) => Column.Length == 0 ? "" : Column + suffix;

    /// <summary>A band from the least to the greatest of the values at each place.</summary>
    public static Series BandOver(List<(double X, double[] Values)> places) =>
        new(Shape.Band, [.. places.Select(place => place.X)], [.. places.Select(place => place.Values.Max())])
        {
            Low = [.. places.Select(place => place.Values.Min())],
        };

    /// <summary>Crosses at one height, which mark where the runs of this series diverged.</summary>
    public Series CrossesAt(double[] x, double height) =>
        new(Shape.Cross, x, [.. x.Select(_ => height)], "", Hue) { Column = ColumnOf(Diverged) };
}
