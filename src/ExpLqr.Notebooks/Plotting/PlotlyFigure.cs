using Plotly.NET;

namespace ExpLqr.Notebooks;

/// <summary>
/// Assembles a figure as a Plotly.NET chart. Every frame's traces are in it, and the slider switches their visibility.
/// </summary>
internal sealed class PlotlyFigure(Figure figure, Theme theme)
{
    private readonly Palette _palette = new();

    /// <param name="withNarrowLayout">
    /// Also carry a layout with the panels stacked, to which chart.js switches in a narrow window, and the colours for
    /// a dark page.
    /// </param>
    public GenericChart Build(bool withNarrowLayout = false)
    {
        Panel[] panels = Panels();
        var layout = new PlotlyLayout(figure, panels, theme, figure.Columns);
        Properties[][] traces = [.. figure.Frames.Select(frame => Traces(frame, panels).ToArray())];
        IEnumerable<Trace> built = traces
            .SelectMany(own => own)
            .Zip(VisibleIn(figure.Start), Trace (trace, isVisible) =>
                Fill(new Trace2D((string)trace["type"]!), new(trace) { ["visible"] = isVisible })
            );
        Properties properties = layout.Build(VisibleIn);
        if (withNarrowLayout)
        {
            properties["meta"] = new
            {
                narrow = new PlotlyLayout(figure, Panels(), Theme.Narrow, columns: 1).Build(VisibleIn),
                dark = Theme.DarkTwins,
            };
        }

        return GenericChart.setLayout(Fill(new Layout(), properties), GenericChart.ofTraceObjects(false, built));

        bool[] VisibleIn(int frame) => [.. traces.SelectMany((own, index) => own.Select(_ => index == frame))];
    }

    private Panel[] Panels() =>
        [
            .. figure
                .Frames[0]
                .Panels.Select((_, index) => new Panel(index, [.. figure.Frames.Select(frame => frame.Panels[index])])),
        ];

    private static T Fill<T>(T target, Properties properties)
        where T : DynamicObj.DynamicObj
    {
        foreach ((string name, object? value) in properties.Where(property => property.Key != "type"))
        {
            target.SetProperty(name, value);
        }

        return target;
    }

    private IEnumerable<Properties> Traces(Figure.Frame frame, Panel[] panels)
    {
        HashSet<string> inLegend = [];
        foreach ((Plot plot, Panel panel) in frame.Panels.Zip(panels))
        {
            var traces = new PlotlyTraces(panel, theme);
            var drawn = _palette
                .Colour(plot, panel.HasField)
                .SelectMany(each =>
                    each.Layer is Series series ? [traces.Of(series, each.Hue)] : traces.Of((Field)each.Layer)
                );
            foreach (Properties trace in drawn)
            {
                string name = trace.GetValueOrDefault("name") as string ?? "";
                yield return trace.With(
                    new
                    {
                        xaxis = "x" + panel.Suffix,
                        yaxis = "y" + panel.Suffix,
                        legendgroup = name,
                        showlegend = name.Length > 0 && inLegend.Add(name),
                    }
                );
            }
        }
    }
}
