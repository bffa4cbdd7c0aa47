using Plotly.NET;

namespace ExpLqr.Notebooks;

/// <summary>
/// Assembles a figure as a Plotly.NET chart. Every frame's traces are in it, and the slider switches their visibility.
/// </summary>
internal sealed class PlotlyFigure(Figure figure, Theme theme)
{
    private readonly Palette _palette = new();

    /// <param name="withNarrowLayout">
    /// Also carry a layout with the panels stacked, to which chart.js switches in a narrow window.
    /// </param>
    public GenericChart Build(bool withNarrowLayout = false)
    {
        Panel[] panels = Panels();
        var layout = new PlotlyLayout(figure, panels, theme, figure.Columns);
        (int Frame, Properties Trace)[] traces =
        [
            .. figure.Frames.SelectMany((frame, index) => Traces(frame, panels).Select(trace => (index, trace))),
        ];
        Trace[] built =
        [
            .. traces.Select(item =>
                Fill(
                    new Trace2D((string)item.Trace["type"]!),
                    new(item.Trace) { ["visible"] = item.Frame == figure.Start }
                )
            ),
        ];
        Properties properties = layout.Build(VisibleIn);
        if (withNarrowLayout)
        {
            properties["meta"] = new
            {
                narrow = new PlotlyLayout(figure, Panels(), Theme.Narrow, columns: 1).Build(VisibleIn),
            };
        }

        return GenericChart.setLayout(Fill(new Layout(), properties), GenericChart.ofTraceObjects(false, built));

        bool[] VisibleIn(int frame) => [.. traces.Select(item => item.Frame == frame)];
    }

    private Panel[] Panels() =>
        [
            .. Enumerable
                .Range(0, figure.Frames[0].Panels.Count)
                .Select(index => new Panel(index, [.. figure.Frames.Select(frame => frame.Panels[index])])),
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
            Func<Series, Hue> hueOf = _palette.For(plot, panel.HasField);
            foreach (
                Properties trace in plot
                    .Layers.OrderBy(layer => layer is Series { Shape: Shape.Mark })
                    .SelectMany(layer =>
                        layer is Series series ? traces.Of(series, hueOf(series)) : traces.Of((Field)layer)
                    )
            )
            {
                string name = trace.GetValueOrDefault("name") as string ?? "";
                (trace["xaxis"], trace["yaxis"]) = ("x" + panel.Suffix, "y" + panel.Suffix);
                (trace["legendgroup"], trace["showlegend"]) = (name, name.Length > 0 && inLegend.Add(name));
                yield return trace;
            }
        }
    }
}
