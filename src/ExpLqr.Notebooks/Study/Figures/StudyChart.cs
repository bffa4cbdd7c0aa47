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
        get =>
            field ??= JoinedBy is null ? ChartTable.SideBySide(panels) : ChartTable.Joined(JoinedBy, SeriesOf(panels));
        init;
    }

    /// <summary>The name of the one column of x, if its table is to have a row for each x.</summary>
    public string? JoinedBy { get; init; }

    public Figure ToFigure(Theme theme)
    {
        int columns = ColumnsIn(theme);
        return Figure.Grid(panels.Select((panel, index) => Finished(panel, index, columns)), columns);
    }

    private static Series[] SeriesOf(IEnumerable<Plot> plots) =>
        [.. plots.SelectMany(plot => plot.Layers).OfType<Series>()];

    /// <summary>How many panels stand side by side. A journal's column stacks two, and sets more in pairs.</summary>
    private int ColumnsIn(Theme theme) =>
        theme switch
        {
            { IsPrint: true, IsWide: true } => panels.Count <= MostSideBySide ? MostSideBySide : 3,
            { IsPrint: true } when panels.Count <= 2 => 1,
            _ => 2,
        };

    private Plot Finished(Plot panel, int index, int columns)
    {
        Series[] across = SeriesOf(SharesX ? panels : [panel]),
            upright = SeriesOf(SharesY ? panels : [panel]);
        Axis x = panel.X.Around(
            across.Where(series => series.Shape != Shape.Horizontal).SelectMany(series => series.X),
            padded: true
        );
        Axis y = ((SharesY ? panels.FirstOrDefault(other => other.Y.Range is not null) : null) ?? panel).Y.Around(
            upright.SelectMany(series => series.Y.Concat(series.Low ?? [])),
            padded: true
        );

        // A shorter logarithmic axis has ticks such as 3×10⁻⁶, for which the page's margin has no room.
        y = y.Log ? y.AtLeast(SharesY || index % columns == 0 ? 2.1 : 1) : y;
        var plot = Plot.Typeset(x, y, panels.Count == 1 ? panel.Title : $"({(char)('a' + index)}) {panel.Title}");

        // The crosses stand on a line that names them, since their height is no measurement.
        if (panel.Crosses().FirstOrDefault() is { } crosses)
        {
            plot.AddLabel(Shape.Horizontal, x.Low, crosses.Y[0], "Diverged");
        }

        plot.Layers.AddRange(panel.Layers);
        return plot;
    }
}
