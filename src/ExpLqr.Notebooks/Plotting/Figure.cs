namespace ExpLqr.Notebooks;

/// <summary>
/// Something that a notebook shows as an interactive chart: a <see cref="Plot"/>, a grid of them, or a slider over
/// either.
/// </summary>
public class Figure
{
    private protected Figure() { }

    private Figure(IReadOnlyList<Frame> frames, int columns) => (Frames, Columns) = (frames, columns);

    internal virtual IReadOnlyList<Frame> Frames { get; } = [];

    internal int Columns { get; private protected init; } = 1;

    /// <summary>Whether all vertical axes have one label. In print it then stands only at the left of a row.</summary>
    internal bool SharesLabel => Frames[0].Panels.DistinctBy(plot => plot.Y.Label).Count() == 1;

    internal string? SliderName { get; private init; }

    /// <summary>The index of the frame that shows first, and in a static picture.</summary>
    internal int Start { get; private init; }

    /// <summary>Lays plots out row by row, with one legend. Series of one name get one colour.</summary>
    public static Figure Grid(IEnumerable<Plot> plots, int columns = 2)
    {
        Plot[] panels =
        [
            .. plots.SelectMany(plot => plot.Frames[0].Panels).DefaultIfEmpty(new("", "", "Nothing to draw")),
        ];
        Require.That(columns > 0, "A grid needs at least one column.");
        return new([new("", panels)], Math.Min(columns, panels.Length));
    }

    /// <summary>
    /// Draws a figure for each value, and lets a slider choose among them. The axes hold still, and it needs no live
    /// kernel.
    /// </summary>
    /// <param name="name">What the slider sets.</param>
    /// <param name="values">The slider's stops.</param>
    /// <param name="draw">Makes the plot or grid for one value.</param>
    /// <param name="start">The index of the value that shows first; the last, if there are too few.</param>
    public static Figure Slider<T>(string name, IEnumerable<T> values, Func<T, Figure> draw, int start = 0)
    {
        (string Label, Figure Figure)[] stops = [.. values.Select(value => (Numbers.Brief(value), draw(value)))];
        Require.That(start >= 0, $"A slider cannot start at index {start}.");
        if (stops.Length == 0)
        {
            return Grid([]);
        }

        Require.That(stops.All(stop => stop.Figure.SliderName is null), "A slider cannot hold another slider.");
        Frame[] frames = [.. stops.Select(stop => stop.Figure.Frames[0] with { Label = stop.Label })];
        Require.That(
            frames.All(frame => frame.Panels.Count == frames[0].Panels.Count),
            "Each value of a slider must give as many plots."
        );
        return new(frames, stops[0].Figure.Columns) { SliderName = name, Start = Math.Min(start, stops.Length - 1) };
    }

    /// <summary>The figure as a Plotly.NET chart, to restyle in ways that <see cref="Plot"/> does not offer.</summary>
    public Plotly.NET.GenericChart ToPlotly() => new PlotlyFigure(this, Theme.Screen).Build();

    /// <summary>The data and layout that plotly.js draws.</summary>
    internal string ToJson(Theme theme) =>
        Plotly.NET.GenericChart.toFigureJson(new PlotlyFigure(this, theme).Build(withNarrowLayout: !theme.IsPrint));

    internal sealed record Frame(string Label, IReadOnlyList<Plot> Panels);
}
