using static ExpLqr.Notebooks.PgfPlots;

namespace ExpLqr.Notebooks;

/// <summary>The layers of one plot as pgfplots commands.</summary>
internal sealed class PgfLayers
{
    private const int MarksOnALine = 6;
    private const int MarkPhases = 4;
    private const int MapLevels = 24;

    /// <summary>
    /// TeX's lengths overflow some dozens of plots away, so a point beyond this many is pulled nearer.
    /// </summary>
    private const double Reach = 10;

    // As in the theme, by hue.
    private static readonly string[] Dashes =
    [
        "solid",
        "densely dashed",
        "densely dotted",
        "densely dashdotted",
        "solid",
        "densely dashed",
        "solid",
        "solid",
    ];

    private static readonly string[] Marks =
    [
        "*",
        "square*",
        "diamond*",
        "triangle*",
        "oplus*",
        "star",
        "pentagon*",
        "otimes*",
    ];

    private readonly Field[] _maps;
    private readonly ChartTable _table;
    private readonly string _file;

    public PgfLayers(Plot plot, Panel axes, Palette palette, ChartTable table, string file)
    {
        (Axes, Title, _maps, _table, _file) = (axes, plot.Title, [.. plot.Layers.OfType<Field>()], table, file);
        Func<Series, Hue> hueOf = palette.For(plot, axes.HasField);
        Drawn =
        [
            .. plot
                .Layers.OfType<Series>()
                .OrderBy(series => series.Shape == Shape.Mark)
                .Select(series => (series, hueOf(series))),
        ];
    }

    public Panel Axes { get; }

    public string Title { get; }

    public IReadOnlyList<(Series Series, Hue Hue)> Drawn { get; }

    /// <summary>The options that its axes need for what is drawn on them.</summary>
    public IEnumerable<string> Options =>
        [.. Axes.IsSquare ? ["axis equal image"] : Array.Empty<string>(), .. _maps.Take(1).Select(ColourBar)];

    public static string Colour(Hue hue) => $"plot{hue}";

    /// <summary>One of its labels, as LaTeX must be given it.</summary>
    public string Text(string label) => Axes.IsTypeset ? label : LatexText.Of(label);

    /// <summary>All that it draws, with the given legend.</summary>
    /// <param name="entries">
    /// The legend's entries, which need not all be of this plot; none if another plot has the legend.
    /// </param>
    public IEnumerable<string> Commands(IReadOnlyList<(Series Series, Hue Hue)> entries)
    {
        List<string> lines = [.. _maps.SelectMany(Map)];
        int entered = 0;
        foreach ((Series series, Hue hue) in Drawn)
        {
            // One with no point on the axes is left out, since pgfplots would give its entry to the next.
            bool isShown = series.Shape is Shape.Horizontal or Shape.Vertical || CountShown(series) > 0;
            bool takesEntry =
                isShown
                && series.Shape is Shape.Line or Shape.Points
                && entered < entries.Count
                && entries[entered].Series.Name == series.Name;
            lines.AddRange(isShown ? Command(series, hue, forget: entries.Count > 0 && !takesEntry) : []);
            if (takesEntry)
            {
                lines.Add(LegendEntry(entries[entered++].Series));
            }
        }

        return
        [
            .. lines,
            .. entries
                .Skip(entered)
                .Select(entry => $@"\addlegendimage{{{Style(entry.Series, entry.Hue)}}}{LegendEntry(entry.Series)}"),
        ];

        string LegendEntry(Series series) => $@"\addlegendentry{{{Text(series.Name)}}}";
    }

    private static bool IsWithinReach(Axis axis, double value) =>
        !axis.Shows(value) || (value >= axis.At(-Reach) && value <= axis.At(1 + Reach));

    private static string Near(Axis axis, double value) =>
        Number(Math.Clamp(value, axis.At(-Reach), axis.At(1 + Reach)));

    private static string Lines(string command) => string.Join("\n      ", Wrapped(command));

    private IEnumerable<string> Command(Series series, Hue hue, bool forget)
    {
        string style = Style(series, hue) + (forget ? ", forget plot" : "");
        ((double left, double right), (double bottom, double top)) = (Axes.X.Range!.Value, Axes.Y.Range!.Value);
        return series.Shape switch
        {
            Shape.Band => Band(series, hue),
            Shape.Horizontal when Axes.Y.Shows(series.Y[0]) =>
            [
                Rule(
                    Point(left, series.Y[0]),
                    Point(right, series.Y[0]),
                    (series.Y[0] > Axes.Y.At(0.85) ? "below" : "above")
                        + (double.IsNaN(series.X[0]) ? " left, pos=1" : " right, pos=0")
                ),
            ],
            Shape.Vertical when Axes.X.Shows(series.X[0]) =>
            [
                Rule(
                    Point(series.X[0], bottom),
                    Point(series.X[0], top),
                    series.X[0] > Axes.X.At(0.75) ? "below left, pos=1" : "below right, pos=1"
                ),
            ],
            Shape.Horizontal or Shape.Vertical => [],
            Shape.Mark =>
            [
                $@"\addplot[{style}] coordinates {{{Point(series.X[0], series.Y[0])}}} "
                    + $"node[above {(series.X[0] > Axes.X.At(0.75) ? "left" : "right")}, black] {{{Text(series.Label)}}};",
            ],
            _ =>
            [
                TableOf(series) is var (x, y)
                    ? $"\\addplot[{style}]\n      table[x={x}, y={y}] {{{_file}}};"
                    : Lines(
                        $@"\addplot[{style}, unbounded coords=jump] coordinates {{{string.Join(' ', series.X.Zip(series.Y, PointOrGap))}}};"
                    ),
            ],
        };

        string Rule(string from, string to, string side) =>
            $@"\draw[black!70, dashed] {from} -- {to} node[{side}, black] {{{Text(series.Label)}}};";

        string PointOrGap(double x, double y) => Axes.X.Shows(x) && Axes.Y.Shows(y) ? Point(x, y) : "(nan,nan)";
    }

    /// <summary>
    /// The columns from which to draw a series. It is written out instead if it has a gap, which pgfplots would close,
    /// or a point out of reach, or if the table holds a map's thousands of rows.
    /// </summary>
    private (string X, string Y)? TableOf(Series series)
    {
        bool[] shown = [.. series.X.Zip(series.Y, (x, y) => Axes.X.Shows(x) && Axes.Y.Shows(y))];
        bool hasGap =
            series.Shape == Shape.Line && shown.SkipWhile(point => !point).SkipWhile(point => point).Contains(true);
        bool isNear =
            series.X.All(x => IsWithinReach(Axes.X, x))
            && series.Y.Concat(series.Low ?? []).All(y => IsWithinReach(Axes.Y, y));
        return hasGap || !isNear || Axes.HasField ? null : _table.SourceOf(series);
    }

    private IEnumerable<string> Band(Series band, Hue hue)
    {
        string shade = $"{Colour(hue)}, opacity={Number(Theme.BandOpacity)}";
        bool hasEdges = Axes.IsTypeset && band.Stroke != Stroke.Faint;
        bool isPlain =
            band.X.SequenceEqual(band.X.Order())
            && band.Y.Concat(band.Low!).All(y => double.IsNaN(y) || Axes.Y.Shows(y));
        if (isPlain && TableOf(band) is var (x, stem))
        {
            string[] edges = hasEdges ? [ChartTable.Low, ChartTable.High] : [];
            return
            [
                $@"\band{{{shade}}}{{{x}}}{{{stem}}}",
                .. edges.Select(edge =>
                    $@"\addplot[{Colour(hue)}, forget plot] table[x={x}, y={stem}{edge}] {{{_file}}};"
                ),
            ];
        }

        int[] shown =
        [
            .. Enumerable
                .Range(0, band.X.Length)
                .Where(i => Axes.X.Shows(band.X[i]) && !double.IsNaN(band.Y[i]) && !double.IsNaN(band.Low![i])),
        ];
        IEnumerable<string> outline = shown
            .Select(i => Point(band.X[i], band.Y[i]))
            .Concat(shown.Reverse().Select(i => Point(band.X[i], band.Low![i])));
        return
        [
            Lines(
                $@"\addplot[draw=none, fill={shade}, forget plot] coordinates {{{string.Join(' ', outline)}}} -- cycle;"
            ),
        ];
    }

    private string Style(Series series, Hue hue)
    {
        // Curves that lie on one another take turns with their marks.
        int markEvery = series.Stroke == Stroke.Marked ? 1 : Math.Max(1, CountShown(series) / MarksOnALine);
        int firstMark = 1 + (int)hue % MarkPhases * markEvery / MarkPhases;
        string dashes = series.Stroke switch
        {
            Stroke.Dashed => Dashes[1],
            Stroke.Dotted => Dashes[2],
            _ => Dashes[(int)hue],
        };
        return $"{Colour(hue)}, "
            + series.Shape switch
            {
                Shape.Cross => "only marks, mark=x, mark size=3pt, mark options={thick}",
                Shape.Points or Shape.Mark =>
                    $"only marks, mark={Marks[(int)hue]}, mark options={{fill={Colour(hue)}}}",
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
            .Select(stop => $"rgb255=({string.Join(',', Convert.FromHexString($"{stop[1]}"[1..]))})");
        string label = (map.Log ? @"$\log_{10}$ " : "") + LatexText.Of(map.Name);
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
        (double[] across, double[] up, (double low, double high)) = (
            Axes.X.Edges(map.X),
            Axes.Y.Edges(map.Y),
            Axes.ColourRange
        );
        List<(int? Level, string Rectangle)> strips = [];
        foreach ((int row, double[] values) in map.Z.Index())
        {
            int?[] levels =
            [
                .. values.Select(value =>
                    double.IsNaN(value)
                        ? (int?)null
                        : Math.Min((int)((value - low) / (high - low) * MapLevels), MapLevels - 1)
                ),
            ];
            for (int from = 0, to = 1; from < levels.Length; from = to++)
            {
                while (to < levels.Length && levels[to] == levels[from])
                {
                    to++;
                }

                strips.Add(
                    (levels[from], $"{Point(across[from], up[row])} rectangle {Point(across[to], up[row + 1])}")
                );
            }
        }

        // pgfplots ignores the range of axes that have no plot.
        return strips
            .GroupBy(strip => strip.Level, strip => strip.Rectangle)
            .Select(level => Lines($@"\filldraw[{Fill(level.Key)}, line width=0.1pt] {string.Join(' ', level)};"))
            .Append(
                $@"\addplot[draw=none, forget plot] coordinates {{{Point(Axes.X.At(0), Axes.Y.At(0))} {Point(Axes.X.At(1), Axes.Y.At(1))}}};"
            );

        // A colour map runs from 0 to 1000.
        static string Fill(int? level) =>
            level is int step ? $"/pgfplots/color of colormap={(1000 * step + 500) / MapLevels}" : "black!19";
    }

    private string Point(double x, double y) => $"({Near(Axes.X, x)},{Near(Axes.Y, y)})";

    private int CountShown(Series series) =>
        series.X.Zip(series.Y).Count(point => Axes.X.Shows(point.First) && Axes.Y.Shows(point.Second));
}
