global using Properties = System.Collections.Generic.Dictionary<string, object?>;

namespace ExpLqr.Notebooks;

/// <summary>Turns the layers of one panel into the properties of plotly.js traces.</summary>
internal sealed class PlotlyTraces(Panel panel, Theme theme)
{
    private const int PrintMarkers = 6;

    public IEnumerable<Properties> Of(Field field)
    {
        (double low, double high) = panel.ColourRange;
        var ticks = field.Log ? Axis.LogTicks(Math.Pow(10, low), Math.Pow(10, high)) : null;
        IEnumerable<double> tickPlaces = ticks?.Values.Select(Math.Log10) ?? [low, high];
        string[] stops = Theme.Scale(field.IsContour, panel.IsSigned);
        var trace = new Properties
        {
            ["type"] = field.IsContour ? "contour" : "heatmap",
            ["x"] = (field.IsContour ? field.X : panel.X.Edges(field.X)).Select(panel.X.Drawable),
            ["y"] = (field.IsContour ? field.Y : panel.Y.Edges(field.Y)).Select(panel.Y.Drawable),
            ["z"] = field.Painted().Select(row => row.Select(Numbers.Finite)),
            ["text"] = field.Z.Select(row =>
                row.Select(value =>
                    double.IsNaN(value)
                        ? PlotlyText.Escape(field.Blank)
                        : Numbers.Short(field.Log ? Math.Pow(10, value) : value, 4)
                )
            ),
            ["hovertemplate"] = "(%{x:.4g}, %{y:.4g}): %{text}<extra></extra>",
            ["hoverongaps"] = false,
            ["connectgaps"] = false,
            ["zmin"] = low,
            ["zmax"] = high,
            ["colorscale"] = stops.Select((colour, index) => new object[] { index / (stops.Length - 1.0), colour }),
            ["colorbar"] = new
            {
                title = new
                {
                    text = PlotlyText.Escape(field.Name),
                    side = "right",
                    font = new { size = theme.FontSize },
                },
                x = panel.Across.Right,
                y = (panel.Up.Bottom + panel.Up.Top) / 2,
                len = panel.Up.Top - panel.Up.Bottom,
                thickness = theme.FontSize,
                outlinewidth = 0,
                ypad = 0,
                exponentformat = "power",
                tickvals = field.Log ? tickPlaces : null,
                ticktext = ticks?.Texts ?? [.. tickPlaces.Select(place => Numbers.Short(Math.Pow(10, place), 3))],
            },
        };
        if (field.IsContour)
        {
            trace["contours"] = new
            {
                start = low + (high - low) / 64,
                end = high,
                size = (high - low) / 16,
            };
            trace["line"] = new { width = 0.5, color = "rgba(0,0,0,0.3)" };
        }

        yield return trace;
        if (field.Region is { } region)
        {
            Properties cover = Paths(region.Outlines),
                edge = Paths(region.Edges);
            (cover["fill"], cover["fillcolor"], cover["line"]) = ("toself", Theme.BlankColour, new { width = 0 });
            edge["line"] = new { color = Theme.RuleColour, width = theme.LineWidth * 0.6 };
            yield return cover;
            yield return edge;
        }

        if (field.Blank.Length > 0 && panel.HasBlanks)
        {
            Properties key = Scatter([double.NaN], [double.NaN], "markers", field.Blank);
            key["marker"] = new
            {
                symbol = "square",
                size = theme.FontSize,
                color = Theme.BlankColour,
            };
            yield return key;
        }
    }

    public Properties Of(Series series, Hue hue)
    {
        string colour = theme.Colour(hue);
        double size = theme.FontSize * 0.55;
        Properties trace = Scatter(series.X, series.Y, "markers", series.Name);
        trace["line"] = new { color = colour, width = theme.LineWidth };
        trace["marker"] = new
        {
            color = colour,
            size = series.X.Length > 150 ? size * 0.6 : size,
            symbol = Theme.Symbol(hue),
        };
        switch (series.Shape)
        {
            case Shape.Line:
                StyleLine(trace, series, hue);
                break;
            case Shape.Band:
                var outline = panel.Outline(series);
                trace = Scatter(
                    outline.Select(corner => corner.X),
                    outline.Select(corner => InView(corner.Y)),
                    "lines",
                    series.Name
                );
                (trace["fill"], trace["fillcolor"], trace["hoveron"]) = (
                    "toself",
                    theme.Colour(hue, Theme.BandOpacity),
                    "points"
                );
                trace["line"] = new
                {
                    color = colour,
                    width = panel.IsTypeset && series.Stroke != Stroke.Faint ? 0.6 * theme.LineWidth : 0,
                };
                break;
            case Shape.Bars:
                (trace["type"], trace["marker"]) = ("bar", new { color = colour });
                break;
            case Shape.Horizontal when panel.Y.Shows(series.Y[0]):
            case Shape.Vertical when panel.X.Shows(series.X[0]):
                trace = Reference(series);
                break;
            case Shape.Mark:
                trace["mode"] = "markers+text";
                (trace["text"], trace["textposition"]) = (panel.Markup(series.Label), Beside(series.X[0], series.Y[0]));
                trace["marker"] = new
                {
                    color = colour,
                    size = size * 1.4,
                    line = new { color = "white", width = 1 },
                };
                break;
            case Shape.Cross:
                trace["cliponaxis"] = !panel.IsTypeset;
                trace["marker"] = new
                {
                    symbol = "x-thin",
                    size = size * 1.3,
                    line = new { color = colour, width = theme.LineWidth * 1.3 },
                };
                break;
            case Shape.Arrow:
                trace["mode"] = "lines+markers";
                trace["marker"] = new
                {
                    color = colour,
                    symbol = "arrow",
                    angleref = "previous",
                    size = new[] { 0, size * 1.7 },
                    opacity = 1,
                };
                break;
        }

        return trace;
    }

    private double InView(double y) => Math.Clamp(y, panel.Y.At(-0.1), panel.Y.At(1.1));

    /// <summary>Paths over a map as one trace.</summary>
    private Properties Paths(IEnumerable<(double X, double Y)[]> paths)
    {
        (double X, double Y)[] points = [.. paths.SelectMany(path => path.Append((double.NaN, double.NaN)))];
        Properties trace = Scatter(points.Select(point => point.X), points.Select(point => point.Y), "lines");
        trace["hoverinfo"] = "skip";
        return trace;
    }

    private void StyleLine(Properties trace, Series series, Hue hue)
    {
        bool faint = series.Stroke == Stroke.Faint,
            marked = series.Stroke == Stroke.Marked;
        trace["mode"] = marked ? "lines+markers" : "lines";
        trace["line"] = new
        {
            color = theme.Colour(hue, faint ? 0.45 : 1),
            width = theme.LineWidth
                * series.Stroke switch
                {
                    Stroke.Faint => 0.55,
                    Stroke.Marked => 0.7,
                    _ => 1,
                },
            dash = faint ? "solid" : theme.Dash(series.Stroke, hue),
        };
        if (theme.IsPrint && !faint)
        {
            trace["mode"] = "lines+markers";
            trace["marker"] = new
            {
                color = "white",
                line = new { color = theme.Colour(hue), width = 0.8 },
                symbol = Theme.Symbol(hue),
                size = 4.5,
                maxdisplayed = marked ? 0 : PrintMarkers,
            };
        }
    }

    private Properties Reference(Series series)
    {
        bool level = series.Shape == Shape.Horizontal;
        (double x, double y) = (
            double.IsNaN(series.X[0]) ? panel.X.At(0.99) : series.X[0],
            level ? series.Y[0] : panel.Y.At(0.98)
        );
        Properties trace = Scatter(
            level ? [panel.X.Low, x, panel.X.High] : [x, x, x],
            level ? [y, y, y] : [panel.Y.Low, y, panel.Y.High],
            "lines+text"
        );
        trace["line"] = new
        {
            color = Theme.RuleColour,
            width = theme.LineWidth / 2,
            dash = theme.Dash(Stroke.Dashed, Hue.Black),
        };
        trace["text"] = new[] { "", $"\u00a0{panel.Markup(series.Label)}\u00a0", "" };
        (trace["textposition"], trace["hoverinfo"]) = (Beside(x, y), "skip");
        return trace;
    }

    /// <summary>The side of a point on which its label stays inside the plot.</summary>
    private string Beside(double x, double y) =>
        (y > panel.Y.At(0.92) ? "bottom" : "top") + (x > panel.X.At(0.75) ? " left" : " right");

    private Properties Scatter(IEnumerable<double> x, IEnumerable<double> y, string mode, string name = "") =>
        new()
        {
            ["type"] = "scatter",
            ["x"] = x.Select(panel.X.Drawable),
            ["y"] = y.Select(panel.Y.Drawable),
            ["mode"] = mode,
            ["name"] = panel.Markup(name),
            ["hoverinfo"] = name.Length > 0 ? "x+y+name" : "x+y",
        };
}
