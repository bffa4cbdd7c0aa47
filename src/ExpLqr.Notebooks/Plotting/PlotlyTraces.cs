namespace ExpLqr.Notebooks;

/// <summary>Turns the layers of one panel into the properties of plotly.js traces.</summary>
internal sealed class PlotlyTraces(Panel panel, Theme theme)
{
    private const int PrintMarkers = 6;

    /// <summary>An unseen marker, which holds a label off its line.</summary>
    private object Spacer => new { size = theme.FontSize / 2, opacity = 0 };

    public IEnumerable<Properties> Of(Field field)
    {
        (double low, double high) = panel.ColourRange;
        var ticks = field.Log ? Axis.LogTicks(Math.Pow(10, low), Math.Pow(10, high)) : null;
        IEnumerable<double> tickPlaces = ticks?.Select(tick => Math.Log10(tick.Value)) ?? [low, high];
        string[] stops = Theme.Scale(field.IsContour, panel.IsSigned);
        var trace = new Properties().With(
            new
            {
                type = field.IsContour ? "contour" : "heatmap",
                x = (field.IsContour ? field.X : panel.X.Edges(field.X)).Select(panel.X.Drawable),
                y = (field.IsContour ? field.Y : panel.Y.Edges(field.Y)).Select(panel.Y.Drawable),
                z = field.Painted().Select(row => row.Select(Numbers.Finite)),
                text = field.Z.Select(row =>
                    row.Select(value =>
                        double.IsNaN(value)
                            ? PlotlyText.Escape(field.Blank)
                            : Numbers.Short(field.Log ? Math.Pow(10, value) : value, 4)
                    )
                ),
                hovertemplate = "(%{x:.4g}, %{y:.4g}): %{text}<extra></extra>",
                hoverongaps = false,
                connectgaps = false,
                zmin = low,
                zmax = high,
                colorscale = stops.Select((colour, index) => new object[] { index / (stops.Length - 1.0), colour }),
                colorbar = new
                {
                    title = new
                    {
                        text = Notation.ToHtml(field.Name),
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
                    ticktext = ticks?.Select(tick => Notation.ToHtml(tick.Text))
                        ?? tickPlaces.Select(place => Numbers.Short(Math.Pow(10, place), 3)),
                },
            }
        );
        yield return field.IsContour
            ? trace.With(
                new
                {
                    contours = new
                    {
                        start = low + (high - low) / 64,
                        end = high,
                        size = (high - low) / 16,
                    },
                    line = new { width = 0.5, color = "rgba(0,0,0,0.3)" },
                }
            )
            : trace;
        if (field.Region is { } region)
        {
            yield return Paths(region.Outlines)
                .With(
                    new
                    {
                        fill = "toself",
                        fillcolor = Theme.BlankColour,
                        line = new { width = 0 },
                    }
                );
            yield return Paths(region.Edges)
                .With(new { line = new { color = Theme.RuleColour, width = theme.LineWidth * 0.6 } });
        }

        if (field.Blank.Length > 0 && panel.HasBlanks)
        {
            yield return Scatter([(double.NaN, double.NaN)], field.Blank)
                .With(
                    new
                    {
                        mode = "markers",
                        marker = new
                        {
                            symbol = "square",
                            size = theme.FontSize,
                            color = Theme.BlankColour,
                        },
                    }
                );
        }
    }

    public Properties Of(Series series, Hue hue)
    {
        string color = theme.Colour(hue);
        double size = theme.FontSize * 0.55;
        Properties trace = Scatter(series.X.Zip(series.Y), series.Name)
            .With(
                new
                {
                    mode = "markers",
                    text = Notation.ToHtml(series.Label),
                    line = new { color, width = theme.LineWidth },
                    marker = new
                    {
                        color,
                        size = series.X.Length > 150 ? size * 0.6 : size,
                        symbol = Theme.Symbol(hue),
                    },
                }
            );
        return series.Shape switch
        {
            Shape.Line => Line(trace, series.Stroke, hue),
            Shape.Band => Band(series, hue),
            Shape.Bars => trace.With(new { type = "bar", marker = new { color } }),
            Shape.Horizontal or Shape.Vertical => Reference(series),
            Shape.Mark => trace.With(
                new
                {
                    mode = "markers+text",
                    textposition = Beside(series.X[0], series.Y[0]),
                    marker = new
                    {
                        color,
                        size = size * 1.4,
                        line = new { color = "white", width = 1 },
                    },
                }
            ),
            Shape.Note => trace.With(
                new
                {
                    mode = "markers+text",
                    textposition = series.Side,
                    textfont = new { color },
                    marker = Spacer,
                }
            ),
            Shape.Cross => trace.With(
                new
                {
                    cliponaxis = !panel.IsTypeset,
                    marker = new
                    {
                        symbol = "x-thin",
                        size = size * 1.3,
                        line = new { color, width = theme.LineWidth * 1.3 },
                    },
                }
            ),
            Shape.Arrow => trace.With(
                new
                {
                    mode = "lines+markers",
                    marker = new
                    {
                        color,
                        symbol = "arrow",
                        angleref = "previous",
                        size = new[] { 0, size * 1.7 },
                        opacity = 1,
                    },
                }
            ),
            _ => trace,
        };
    }

    private Properties Band(Series band, Hue hue) =>
        Scatter(
                panel
                    .Outline(band)
                    .Select(corner => (corner.X, Math.Clamp(corner.Y, panel.Y.At(-0.1), panel.Y.At(1.1)))),
                band.Name
            )
            .With(
                new
                {
                    fill = "toself",
                    fillcolor = theme.Colour(hue, Theme.BandOpacity),
                    hoveron = "points",
                    line = new { color = theme.Colour(hue), width = band.HasEdges ? 0.6 * theme.LineWidth : 0 },
                }
            );

    /// <summary>Paths over a map as one trace.</summary>
    private Properties Paths(IEnumerable<(double X, double Y)[]> paths) =>
        Scatter(paths.SelectMany(path => path.Append((double.NaN, double.NaN)))).With(new { hoverinfo = "skip" });

    private Properties Line(Properties trace, Stroke stroke, Hue hue)
    {
        bool faint = stroke == Stroke.Faint,
            marked = stroke == Stroke.Marked,
            isPrinted = theme.IsPrint && !faint;
        trace.With(
            new
            {
                mode = marked || isPrinted ? "lines+markers" : "lines",
                line = new
                {
                    color = theme.Colour(hue, faint ? 0.45 : 1),
                    width = theme.LineWidth
                        * stroke switch
                        {
                            Stroke.Faint => 0.55,
                            Stroke.Marked => 0.7,
                            _ => 1,
                        },
                    dash = faint ? "solid" : theme.Dash(stroke, hue),
                },
            }
        );
        if (isPrinted)
        {
            trace["marker"] = new
            {
                color = "white",
                line = new { color = theme.Colour(hue), width = 0.8 },
                symbol = Theme.Symbol(hue),
                size = 4.5,
                maxdisplayed = marked ? 0 : PrintMarkers,
            };
        }

        return trace;
    }

    /// <summary>A line across the plot with its label. One at a place that the axis cannot show is all gaps.</summary>
    private Properties Reference(Series series)
    {
        bool level = series.Shape == Shape.Horizontal;
        double x = level && double.IsNaN(series.X[0]) ? panel.X.At(0.99) : series.X[0];
        double y = level ? series.Y[0] : panel.Y.At(0.98);
        return Scatter(
                level ? [(panel.X.Low, y), (x, y), (panel.X.High, y)] : [(x, panel.Y.Low), (x, y), (x, panel.Y.High)]
            )
            .With(
                new
                {
                    mode = "lines+markers+text",
                    marker = Spacer,
                    line = new
                    {
                        color = Theme.RuleColour,
                        width = theme.LineWidth / 2,
                        dash = theme.Dash(Stroke.Dashed, Hue.Black),
                    },
                    text = new[] { "", Notation.ToHtml(series.Label), "" },
                    textposition = Beside(x, y),
                    hoverinfo = "skip",
                }
            );
    }

    /// <summary>The side of a point on which its label stays inside the plot.</summary>
    private string Beside(double x, double y) =>
        (y > panel.Y.At(0.92) ? "bottom" : "top") + (x > panel.X.At(0.75) ? " left" : " right");

    private Properties Scatter(IEnumerable<(double X, double Y)> points, string name = "") =>
        new Properties().With(
            new
            {
                type = "scatter",
                x = points.Select(point => panel.X.Drawable(point.X)),
                y = points.Select(point => panel.Y.Drawable(point.Y)),
                mode = "lines",
                name = Notation.ToHtml(name),
                hoverinfo = name.Length > 0 ? "x+y+name" : "x+y",
            }
        );
}
