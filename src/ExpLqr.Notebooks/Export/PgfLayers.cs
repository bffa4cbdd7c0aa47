using static ExpLqr.Notebooks.PgfPlots;

namespace ExpLqr.Notebooks;

/// <summary>The layers of one plot as pgfplots commands.</summary>
internal sealed class PgfLayers(Plot plot, Panel axes, Palette palette, ChartTable table, string file)
{
    private const int MarksOnALine = 6;
    private const int MarkPhases = 4;
    private const int MapLevels = 24;

    /// <summary>
    /// TeX's lengths overflow some dozens of plots away, so a point beyond this many is pulled nearer.
    /// </summary>
    private const double Reach = 10;

    /// <summary>In the order of <see cref="Theme.DashIndex"/>.</summary>
    private static readonly string[] Dashes = ["solid", "densely dashed", "densely dotted", "densely dashdotted"];

    /// <summary>As in the theme, by hue.</summary>
    private static readonly string[] Marks =
    [
        "*",
        "square*",
        "diamond*",
        "triangle*",
        "triangle*, mark options={solid, thin, fill=white, rotate=180}",
        "star",
        "pentagon*",
        "otimes*",
    ];

    public Panel Axes { get; } = axes;

    public Plot Plot { get; } = plot;

    public (Series Series, Hue Hue)[] Drawn { get; } =
    [
        .. from drawn in palette.Colour(plot, axes.HasField)
        where drawn.Layer is Series
        select ((Series)drawn.Layer, drawn.Hue),
    ];

    /// <summary>The options that its axes need for what is drawn on them.</summary>
    public IEnumerable<string> Options =>
        [
            .. Axes.IsSquare ? ["axis equal image"] : Array.Empty<string>(),
            .. Plot.Layers.OfType<Field>().Take(1).Select(ColourBar),
        ];

    public static string Colour(Hue hue) => $"plot{hue}";

    /// <summary>All that it draws, with the given legend.</summary>
    /// <param name="entries">
    /// The legend's entries, which need not all be of this plot; none if another plot has the legend.
    /// </param>
    public IEnumerable<string> Commands(IReadOnlyList<(Series Series, Hue Hue)> entries)
    {
        List<string> lines = [.. Plot.Layers.OfType<Field>().SelectMany(Map)];
        Queue<(Series Series, Hue Hue)> waiting = new(entries);

        // One with no point on the axes is left out, since pgfplots would give its entry to the next.
        foreach ((Series series, Hue hue) in Drawn.Where(drawn => IsShown(drawn.Series)))
        {
            bool takesEntry =
                series.Shape is Shape.Line or Shape.Points
                && waiting.TryPeek(out var next)
                && next.Series.Name == series.Name;
            lines.AddRange(Command(series, hue, forget: entries.Count > 0 && !takesEntry));
            if (takesEntry)
            {
                lines.Add(LegendEntry(waiting.Dequeue().Series));
            }
        }

        return lines.Concat(
            waiting.Select(entry => $@"\addlegendimage{{{Style(entry.Series, entry.Hue)}}}{LegendEntry(entry.Series)}")
        );

        bool IsShown(Series series) =>
            series.Shape switch
            {
                Shape.Horizontal => Axes.Y.Shows(series.Y[0]),
                Shape.Vertical => Axes.X.Shows(series.X[0]),
                _ => CountShown(series) > 0,
            };

        string LegendEntry(Series series) => $@"\addlegendentry{{{LatexText.Label(series.Name)}}}";
    }

    private static double Near(Axis axis, double value) => Math.Clamp(value, axis.At(-Reach), axis.At(1 + Reach));

    private static bool IsWithinReach(Axis axis, double value) => !axis.Shows(value) || Near(axis, value) == value;

    private static string Coordinates(string style, params IEnumerable<string> points) =>
        $@"\addplot[{style}] coordinates {{{string.Join(' ', points)}}}";

    private static string Lines(string command) => string.Join("\n      ", Wrapped(command));

    /// <summary>Draws a series that has at least one point.</summary>
    private IEnumerable<string> Command(Series series, Hue hue, bool forget)
    {
        string style = Style(series, hue) + (forget ? ", forget plot" : "");
        (double x, double y) = (series.X[0], series.Y[0]);
        string side = x > Axes.X.At(0.75) ? "left" : "right";

        string level = (y > Axes.Y.At(0.85) ? "below" : "above") + (double.IsNaN(x) ? " left, pos=1" : " right, pos=0");
        return series.Shape switch
        {
            Shape.Band => Band(series, hue),
            Shape.Horizontal => [Rule(Point(Axes.X.Low, y), Point(Axes.X.High, y), level)],
            Shape.Vertical => [Rule(Point(x, Axes.Y.Low), Point(x, Axes.Y.High), $"below {side}, pos=1")],
            Shape.Mark => [$"{Coordinates(style, Point(x, y))} {Label($"above {side}")}"],
            Shape.Note => [$@"\path {Point(x, y)} {Label("below right")}"],
            _ when TableOf(series) is var (xColumn, yColumn) =>
            [
                $"\\addplot[{style}]\n      table[x={xColumn}, y={yColumn}] {{{file}}};",
            ],
            _ => [Lines(Coordinates($"{style}, unbounded coords=jump", series.X.Zip(series.Y, PointOrGap)) + ";")],
        };

        string Label(string place) => $"node[{place}, black] {{{LatexText.Label(series.Label)}}};";

        string Rule(string from, string to, string place) => $@"\draw[black!70, dashed] {from} -- {to} {Label(place)}";

        string PointOrGap(double x, double y) => Axes.Shows(x, y) ? Point(x, y) : "(nan,nan)";
    }

    /// <summary>
    /// The columns from which to draw a series. It is written out instead if it has a gap, which pgfplots would close,
    /// or a point out of reach, or if the table holds a map's thousands of rows.
    /// </summary>
    private (string X, string Y)? TableOf(Series series)
    {
        bool[] shown = [.. series.X.Zip(series.Y, Axes.Shows)];
        bool hasGap =
            series.Shape == Shape.Line && shown.SkipWhile(point => !point).SkipWhile(point => point).Contains(true);
        bool isNear =
            series.X.All(x => IsWithinReach(Axes.X, x))
            && series.Y.Concat(series.Low ?? []).All(y => IsWithinReach(Axes.Y, y));
        return hasGap || !isNear || Axes.HasField ? null : table.SourceOf(series);
    }

    private IEnumerable<string> Band(Series band, Hue hue)
    {
        string shade = $"{Colour(hue)}, fill opacity={Number(Theme.BandOpacity)}";
        bool isPlain =
            band.X.SequenceEqual(band.X.Order())
            && band.Y.Concat(band.Low!).All(y => double.IsNaN(y) || Axes.Y.Shows(y));
        if (isPlain && TableOf(band) is var (x, stem))
        {
            string[] edges = band.HasEdges ? [ChartTable.Low, ChartTable.High] : [];
            return
            [
                $@"\band{{{shade}}}{{{x}}}{{{stem}}}",
                .. edges.Select(edge =>
                    $@"\addplot[{Colour(hue)}, forget plot] table[x={x}, y={stem}{edge}] {{{file}}};"
                ),
            ];
        }

        var outline = Axes.Outline(band).Select(corner => Point(corner.X, corner.Y));
        return
        [
            Lines(
                Coordinates($"draw={(band.HasEdges ? Colour(hue) : "none")}, fill={shade}, forget plot", outline)
                    + " -- cycle;"
            ),
        ];
    }

    private string Style(Series series, Hue hue)
    {
        // Curves that lie on one another take turns with their marks.
        int markEvery = series.Stroke == Stroke.Marked ? 1 : Math.Max(1, CountShown(series) / MarksOnALine);
        int firstMark = 1 + (int)hue % MarkPhases * markEvery / MarkPhases;
        string dashes = Dashes[Theme.DashIndex(series.Stroke, hue)];
        return $"{Colour(hue)}, "
            + series.Shape switch
            {
                Shape.Cross => "only marks, mark=x, mark size=3pt, mark options={thick}",
                Shape.Points or Shape.Mark =>
                    $"only marks, mark={Marks[(int)hue]}, every mark/.append style={{fill={Colour(hue)}}}",
                Shape.Band => $"area legend, draw=none, fill={Colour(hue)}, opacity={Number(Theme.BandOpacity)}",
                Shape.Bars => Bars(series, hue),
                Shape.Arrow => "thick, -latex",
                _ when series.Stroke == Stroke.Faint => "opacity=0.45",
                _ => $"thick, {dashes}, mark={Marks[(int)hue]}, mark repeat={markEvery}, mark phase={firstMark}",
            };
    }

    private string Bars(Series series, Hue hue)
    {
        const double GroupWidth = 0.8;
        List<Series> group = [.. Drawn.Select(drawn => drawn.Series).Where(other => other.Shape == Shape.Bars)];
        double width = GroupWidth / Math.Max(1, group.Count);
        double shift = width * (group.IndexOf(series) + 0.5) - GroupWidth / 2;
        return $"ybar, area legend, fill={Colour(hue)}, bar width={Number(width)}, bar shift={Number(shift)}";
    }

    private string ColourBar(Field map)
    {
        IEnumerable<string> stops = Theme
            .Scale(map.IsContour, Axes.IsSigned)
            .Select(stop => $"rgb255=({Theme.Channels(stop)})");
        string label = (map.Log ? @"$\log_{10}$ " : "") + LatexText.Label(map.Name);
        return $"grid=none, axis on top, colormap={{map}}{{{string.Join(' ', stops)}}},\n      "
            + $"point meta min={Number(Axes.ColourRange.Low)}, point meta max={Number(Axes.ColourRange.High)}, "
            + $"colorbar, colorbar style={{width=6pt, ylabel={{{label}}}}}";
    }

    /// <summary>
    /// A map as rectangles in a few levels of colour. Neighbours of one level are merged, since TeX has no memory for
    /// every cell.
    /// </summary>
    private IEnumerable<string> Map(Field map)
    {
        (double[] across, double[] up) = (Axes.X.Edges(map.X), Axes.Y.Edges(map.Y));
        (double low, double high) = Axes.ColourRange;
        List<(string Fill, string Rectangle)> strips = [];
        foreach ((int row, double[] values) in map.Z.Index())
        {
            string[] fills = Array.ConvertAll(values, Fill);
            for (int from = 0, to; from < fills.Length; from = to)
            {
                to = from + fills.Skip(from).TakeWhile(fills[from].Equals).Count();
                strips.Add((fills[from], $"{Point(across[from], up[row])} rectangle {Point(across[to], up[row + 1])}"));
            }
        }

        // pgfplots ignores the range of axes that have no plot.
        return strips
            .GroupBy(strip => strip.Fill, strip => strip.Rectangle)
            .Select(level => Lines($@"\filldraw[{level.Key}, line width=0.1pt] {string.Join(' ', level)};"))
            .Append(
                Coordinates("draw=none, forget plot", Point(Axes.X.Low, Axes.Y.Low), Point(Axes.X.High, Axes.Y.High))
                    + ";"
            );

        string Fill(double value)
        {
            // A colour map runs from 0 to 1000.
            int level = Math.Min((int)((value - low) / (high - low) * MapLevels), MapLevels - 1);
            return double.IsNaN(value) ? "black!19" : $"/pgfplots/color of colormap={(1000 * level + 500) / MapLevels}";
        }
    }

    private string Point(double x, double y) => $"({Number(Near(Axes.X, x))},{Number(Near(Axes.Y, y))})";

    private int CountShown(Series series) => series.X.Zip(series.Y, Axes.Shows).Count(isShown => isShown);
}
