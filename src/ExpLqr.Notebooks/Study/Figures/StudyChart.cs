namespace ExpLqr.Notebooks;

/// <summary>
/// The panels of one of the study's figures, with their text in <see cref="Notation"/>. Where there are several, each
/// gets a letter.
/// </summary>
internal sealed class StudyChart(params IReadOnlyList<Plot> panels)
{
    private const int MostSideBySide = 4;

    /// <summary>Whether all panels have one horizontal range, or each the one that fits it.</summary>
    public bool SharesX { get; init; } = true;

    /// <summary>Likewise for the vertical range.</summary>
    public bool SharesY { get; init; } = true;

    /// <summary>Its data, as its CSV holds it. By default each series has columns of its own.</summary>
    public ChartTable Table
    {
        get => field ??= ChartTable.SideBySide(panels);
        init;
    }

    /// <summary>A chart whose table has one row for each x, under the given name.</summary>
    public static StudyChart Joined(string xName, params Plot[] plots) =>
        new(plots) { Table = ChartTable.Joined(xName, SeriesOf(plots)) };

    /// <summary>In print the caption explains the crosses, and on a screen the legend does.</summary>
    public Figure ToFigure(Theme theme)
    {
        int columns = ColumnsIn(theme);
        IEnumerable<Plot> plots = panels.Select((panel, index) => Finished(panel, index, columns));
        return Figure.Grid(theme.IsPrint ? plots : plots.Select(Charts.KeyCrosses), columns);
    }

    private static Series[] SeriesOf(IEnumerable<Plot> plots) =>
        [.. plots.SelectMany(plot => plot.Layers).OfType<Series>()];

    /// <summary>How many panels stand side by side. A journal's column stacks two, and sets more in pairs.</summary>
    private int ColumnsIn(Theme theme) =>
        theme switch
        {
            { IsPrint: true, IsWide: true } => MostSideBySide,
            { IsPrint: true } when panels.Count <= 2 => 1,
            _ => 2,
        };

    private Plot Finished(Plot panel, int index, int columns)
    {
        // Lines run from edge to edge, but a marker needs room beside it.
        Series[] across = SeriesOf(SharesX ? panels : [panel]),
            upright = SeriesOf(SharesY ? panels : [panel]);
        bool hasMarkers = across.Any(series =>
            series.Shape is Shape.Points or Shape.Cross || series.Stroke == Stroke.Marked
        );
        Axis x = panel.X.Around(
            across.Where(series => series.Shape != Shape.Horizontal).SelectMany(series => series.X),
            padded: hasMarkers
        );
        Axis y = ((SharesY ? panels.FirstOrDefault(other => other.Y.Range is not null) : null) ?? panel)
            .Y.Around(upright.SelectMany(series => series.Y.Concat(series.Low ?? [])), padded: true)
            .RoundedOut();
        bool repeatsLabel = index % columns > 0 && panels.All(other => other.Y.Label == y.Label);
        var plot = Plot.Typeset(
            x,
            repeatsLabel ? y with { Label = "" } : y,
            panels.Count == 1 ? panel.Title : $"({(char)('a' + index)}) {panel.Title}"
        );
        plot.Layers.AddRange(panel.Layers);
        return plot;
    }
}
