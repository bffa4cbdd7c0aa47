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
    Cross,
    Arrow,
}

/// <summary>One thing drawn on a plot.</summary>
internal abstract record Layer(double[] X, double[] Y, string Name);

internal sealed record Series(Shape Shape, double[] X, double[] Y, string Name, Hue? Hue) : Layer(X, Y, Name)
{
    public Stroke Stroke { get; init; }

    /// <summary>A band's lower edge.</summary>
    public double[]? Low { get; init; }

    /// <summary>Text drawn on the plot, where a name goes in the legend.</summary>
    public string Label { get; init; } = "";

    /// <summary>
    /// The name of its column in a saved table, where that is not to be made from <see cref="Layer.Name"/>.
    /// </summary>
    public string Column { get; init; } = "";
}
