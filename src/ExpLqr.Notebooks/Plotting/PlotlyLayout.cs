namespace ExpLqr.Notebooks;

/// <summary>
/// Places, from the top down: the slider, the rows of titled panels, and the legend. Lengths are in pixels.
/// </summary>
internal sealed class PlotlyLayout
{
    /// <summary>The toolbar of plotly.js, which appears in the top right corner of a live chart.</summary>
    private const double ToolbarHeight = 20;

    private readonly Figure _figure;
    private readonly Panel[] _panels;
    private readonly Theme _theme;
    private readonly int _titleLength;
    private readonly double _titleHeight;
    private readonly double _gridHeight;
    private readonly double _rightMargin;

    /// <summary>Works out the sizes, and tells each panel its place.</summary>
    public PlotlyLayout(Figure figure, Panel[] panels, Theme theme, int columns)
    {
        (_figure, _panels, _theme) = (figure, panels, theme);
        int rows = (panels.Length + columns - 1) / columns;
        _rightMargin = Math.Max(ColourBars(lastColumn: true), 1.5 * Em);
        double gridWidth = theme.Width - LeftMargin - _rightMargin,
            gap = LeftMargin + ColourBars(lastColumn: false);
        gap += theme.IsPrint && !figure.SharesLabel ? 1.2 * Em : 0;
        double width = (gridWidth - (columns - 1) * gap) / columns;
        double height = theme.PlotHeight * (panels.Any(panel => panel.IsSquare || panel.HasField) ? 1.25 : 1);
        height = Math.Min(height * (rows > 1 && theme != Theme.Narrow ? 0.64 : 1), width);
        _titleLength = (int)((width + gap / 2) / (theme.LetterWidth * 1.08));
        _titleHeight =
            Em * (0.7 + 1.35 * figure.Frames.SelectMany(frame => frame.Panels).Max(plot => Title(plot).Count));
        double rowPitch = height + AxisHeight + _titleHeight;
        _gridHeight = height + (rows - 1) * rowPitch;
        for (int index = 0; index < panels.Length; index++)
        {
            (double left, double top) = (index % columns * (width + gap), _gridHeight - index / columns * rowPitch);
            bool fillsRow = panels[index].IsTypeset && index == panels.Length - 1;
            panels[index].Across = (left / gridWidth, fillsRow ? 1 : Math.Min(1, (left + width) / gridWidth));
            panels[index].Up = (Math.Max(0, (top - height) / _gridHeight), top / _gridHeight);
        }

        double ColourBars(bool lastColumn) =>
            panels.Where((_, index) => (index % columns == columns - 1) == lastColumn).Any(panel => panel.HasField)
                ? 6.2 * Em
                : 0;
    }

    private double Em => _theme.FontSize;

    private double LeftMargin => Em * (_theme.IsPrint ? 4.2 : 5.4);

    private double AxisHeight => Em * (_theme.IsPrint ? 3.2 : 4);

    /// <summary>The layout's properties, given which traces each frame shows.</summary>
    public Properties Build(Func<int, bool[]> visibleIn)
    {
        double toolbar = _theme.IsPrint ? 0 : ToolbarHeight;
        double controls = _figure.SliderName is null ? toolbar : 6 * Em;

        // plotly.js drops the top tick's label unless there is room above the plot for its exponent.
        double top = Math.Max(_titleHeight + controls, 1.3 * Em),
            bottom = AxisHeight + LegendHeight();
        var layout = new Properties().With(
            new
            {
                height = Math.Round(top + _gridHeight + bottom),
                margin = new
                {
                    l = LeftMargin,
                    r = _rightMargin,
                    t = top,
                    b = bottom,

                    // plotly.js would leave a blank strip under a printed legend.
                    autoexpand = !_theme.IsPrint,
                },
                font = new
                {
                    family = _theme.FontFamily,
                    size = Em,
                    color = Theme.Ink,
                },
                paper_bgcolor = "white",
                plot_bgcolor = "white",
                hovermode = "closest",
                hoverlabel = new { namelength = -1 },
                showlegend = true,
                legend = new
                {
                    orientation = "h",
                    x = _theme.IsPrint ? 0.5 : 0,
                    xanchor = _theme.IsPrint ? "center" : "left",
                    y = -(AxisHeight - 0.3 * Em) / _gridHeight,
                    yanchor = "top",
                    traceorder = "normal",
                    font = new { size = Em * (_theme.IsPrint ? 0.9 : 1) },
                },
                annotations = Titles(_figure.Frames[_figure.Start]),
                shapes = _panels.Where(panel => panel.HasBlanks).Select(Ground),
            }
        );
        foreach (Panel panel in _panels)
        {
            layout["xaxis" + panel.Suffix] = Axis(panel, isUpright: false);
            layout["yaxis" + panel.Suffix] = Axis(panel, isUpright: true);
        }

        if (_figure.SliderName is { } name)
        {
            layout["sliders"] = new[] { Slider(name, visibleIn) };
        }

        return layout;
    }

    /// <summary>The grey that shows through a map's blank cells.</summary>
    private static object Ground(Panel panel) =>
        new
        {
            type = "rect",
            layer = "below",
            xref = $"x{panel.Suffix} domain",
            yref = $"y{panel.Suffix} domain",
            x0 = 0,
            x1 = 1,
            y0 = 0,
            y1 = 1,
            fillcolor = Theme.BlankColour,
            line = new { width = 0 },
        };

    private object Axis(Panel panel, bool isUpright)
    {
        Axis axis = isUpright ? panel.Y : panel.X;
        (double start, double end) = isUpright ? panel.Up : panel.Across;
        (double low, double high) = (axis.ToScale(axis.Low), axis.ToScale(axis.High));
        string anchor = (isUpright ? "x" : "y") + panel.Suffix;
        string side = panel.HasField ? "right" : "center";
        bool repeatsLabel = isUpright && _theme.IsPrint && _figure.SharesLabel && panel.Across.Left > 0;
        var ticks = axis.Ticks(formal: panel.IsTypeset);
        return new
        {
            title = new
            {
                text = repeatsLabel ? "" : Notation.ToHtml(axis.Label),
                font = new { size = Em },
                standoff = Em * (_theme.IsPrint ? 0.2 : 0.5),
            },
            type = axis.Log ? "log" : "linear",
            range = axis.Reversed ? new[] { high, low } : [low, high],
            domain = new[] { start, end },
            anchor,
            constrain = "domain",
            constraintoward = isUpright ? "top" : side,
            tickvals = ticks?.Select(tick => tick.Value),
            ticktext = ticks?.Select(tick => Notation.ToHtml(tick.Text)),
            nticks = _theme.IsPrint && isUpright ? 7 : 0,
            ticks = "outside",
            ticklen = Em / 4,
            exponentformat = "power",
            minexponent = 5,
            hoverformat = ".5~g",
            showgrid = !panel.HasField && axis.Categories is null,
            gridcolor = Theme.GridColour,
            gridwidth = _theme.LineWidth / 2,
            zeroline = false,
            showline = true,
            mirror = true,
            linecolor = _theme.IsPrint ? Theme.Ink : "#777777",
            linewidth = _theme.LineWidth / 2,
            scaleanchor = isUpright && panel.IsSquare ? anchor : null,
        };
    }

    private object Slider(string name, Func<int, bool[]> visibleIn) =>
        new
        {
            name = "explqr",
            active = _figure.Start,
            y = 1 + _titleHeight / _gridHeight,
            yanchor = "bottom",
            pad = new
            {
                t = 0,
                b = Em / 2,
                r = Math.Max(0, _figure.Frames[^1].Label.Length * _theme.LetterWidth / 2 - _rightMargin),
            },
            ticklen = 3,
            minorticklen = 2,
            font = new { size = Em * 0.85 },
            currentvalue = new
            {
                prefix = Notation.ToHtml(name) + ": ",
                font = new { size = Em },
                offset = 4,
            },
            steps = _figure.Frames.Select(
                (frame, index) =>
                    new
                    {
                        label = Notation.ToHtml(frame.Label),
                        method = "update",
                        args = new object[] { new { visible = visibleIn(index) }, new { annotations = Titles(frame) } },
                    }
            ),
        };

    /// <summary>The lines of a title, as HTML. Its tags take no room, so a line may be that much longer.</summary>
    private List<string> Title(Plot plot)
    {
        string html = Notation.ToHtml(plot.Title);
        return PlotlyText.Wrap(html, _titleLength + html.Length - Notation.ToText(plot.Title).Length);
    }

    private object[] Titles(Figure.Frame frame) =>
        [
            .. frame
                .Panels.Zip(_panels)
                .Where(pair => pair.First.Title.Length > 0)
                .Select(pair => new
                {
                    text = string.Join("<br>", Title(pair.First)),
                    xref = $"x{pair.Second.Suffix} domain",
                    yref = $"y{pair.Second.Suffix} domain",
                    x = 0.5,
                    y = 1,
                    yshift = Em / 5,
                    xanchor = "center",
                    yanchor = "bottom",
                    showarrow = false,
                    font = new { size = Em * (_theme.IsPrint ? 1 : 1.08) },
                }),
        ];

    private static IEnumerable<string> LegendEntries(Plot plot) =>
        plot.Layers.Select(layer => layer is Field field ? field.Blank : Notation.ToText(layer.Name));

    /// <summary>
    /// plotly.js sets a legend on one line if it fits, and otherwise in columns as wide as its widest entry.
    /// </summary>
    private double LegendHeight() =>
        _figure.Frames.Max(frame =>
        {
            double[] widths =
            [
                .. frame
                    .Panels.SelectMany(LegendEntries)
                    .Where(name => name.Length > 0)
                    .Distinct()
                    .Select(name => 45 + name.Replace(" ", "").Length * _theme.LetterWidth),
            ];
            double room = _theme.Width - LeftMargin - _rightMargin;
            double rows =
                widths.Sum() <= room
                    ? Math.Min(widths.Length, 1)
                    : Math.Ceiling(widths.Length / Math.Max(1, Math.Floor(room / widths.Max())));
            return rows == 0 ? 0 : (_theme.IsPrint ? 5 : 8) + rows * Math.Max(19, 1.5 * Em);
        });
}
