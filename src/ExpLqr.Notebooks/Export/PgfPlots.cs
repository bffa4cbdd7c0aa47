namespace ExpLqr.Notebooks;

/// <summary>
/// A figure as pgfplots source for people to edit. It reads the figure's CSV, and needs no package but pgfplots and
/// none of its libraries.
/// </summary>
internal sealed class PgfPlots
{
    /// <summary>
    /// Points for the labels left of the first panel, as wide as 10⁻¹², and for the overhang of a tick at the right
    /// end.
    /// </summary>
    private const int Margins = 54;

    /// <summary>
    /// Points by which the middle of the panels lies right of the figure's, where a legend as wide as the figure must
    /// stand.
    /// </summary>
    private const int OffCentre = 14;

    /// <summary>
    /// Points between panels that stand side by side, without and with a label of the right one's own.
    /// </summary>
    private const int Gap = 32,
        LabelledGap = 48;

    private const int ColourBar = 52;
    private const int MostTicks = 8;
    private const int SpareTicks = 4;
    private const int LineLength = 90;

    private readonly string _name;
    private readonly Theme _theme;
    private readonly string _width;
    private readonly int _columns;
    private readonly PgfLayers[] _panels;
    private readonly bool _sharesLabel;
    private readonly int _gap;

    /// <param name="name">The figure's name, which is also that of its CSV.</param>
    /// <param name="figure">What to draw, with no slider.</param>
    /// <param name="table">What the CSV holds.</param>
    /// <param name="width">The whole figure's width.</param>
    public PgfPlots(string name, Figure figure, ChartTable table, FigureWidth width)
    {
        (_name, _theme, _width, _columns) = (name, width.Theme, width.Latex, figure.Columns);
        var palette = new Palette();
        _panels =
        [
            .. figure
                .Frames[0]
                .Panels.Select((plot, index) => new PgfLayers(plot, new(index, [plot]), palette, table, $"{name}.csv")),
        ];
        _sharesLabel = _panels.All(panel =>
            panel.Axes.Y.Label.Length == 0 || panel.Axes.Y.Label == _panels[0].Axes.Y.Label
        );
        _gap = (_sharesLabel ? Gap : LabelledGap) + BarWidth;
    }

    private int BarWidth => _panels.Any(panel => panel.Axes.HasField) ? ColourBar : 0;

    private string PanelWidth =>
        _columns == 1
            ? $"{_width}-{Margins + BarWidth}pt"
            : $"({_width}-{Margins + BarWidth + (_columns - 1) * _gap}pt)/{_columns}";

    private string[] BandMacro =>
        [
            @"% \band{style}{x}{NAME} shades what lies both under NAME_high and over NAME_low.",
            @"\def\band#1#2#3{",
            @"  \addplot[draw=none, forget plot, save path=\under]",
            $@"    table[x=#2, y=#3_high] {{{_name}.csv}} \closedcycle;",
            @"  \begin{scope} \clip[use path=\under];",
            @"    \addplot[draw=none, fill=#1, forget plot]",
            $@"      table[x=#2, y=#3_low] {{{_name}.csv}} |- (rel axis cs:0,1) |- cycle;",
            @"  \end{scope}}",
        ];

    /// <summary>The comment at the top of a LaTeX file, which says how to use it.</summary>
    /// <param name="name">The file's name, less its extension.</param>
    /// <param name="needs">What the document must have.</param>
    /// <param name="isWide">Whether it spans both columns.</param>
    /// <param name="caption">LaTeX that is ready to be copied, if there is a caption.</param>
    public static IEnumerable<string> Heading(string name, string needs, bool isWide, string? caption) =>
        [
            $"% Needs {needs}. In a figure{(isWide ? "*" : "")}:",
            $@"%   \input{{{name}}}",
            .. (caption is null ? [] : Wrapped($@"\caption{{{caption}}}")).Select(line => $"%   {line}"),
        ];

    public static List<string> Wrapped(string text) => PlotlyText.Wrap(text, LineLength);

    public static string Number(double value) => Notation.Typed(value, "G7");

    public string Source(string? caption)
    {
        // The options on which all panels agree are set once.
        List<string>[] options = [.. _panels.Select(AxisOptions)];
        string[] shared = [.. options[0].Where(option => options.All(own => own.Contains(option)))];
        string[] body = [.. _panels.SelectMany((_, index) => Panel(index, options[index].Except(shared)))];
        return string.Join(
            '\n',
            [
                .. Heading(
                    _name,
                    $@"\usepackage{{pgfplots}}, and {_name}.csv beside this file",
                    _theme.IsWide,
                    caption
                ),
                @"\begin{tikzpicture}[font=\footnotesize]",
                .. Indented([
                    .. Preamble(shared),
                    .. _panels.Any(panel => panel.UsesBandMacro) ? BandMacro : [],
                    .. body,
                ]),
                @"\end{tikzpicture}%",
                "",
            ]
        );
    }

    private static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => "  " + line);

    private static string Letter(int index) => index < 26 ? $"{(char)('a' + index)}" : $"panel{index + 1}";

    private static List<string> AxisOptions(PgfLayers panel) =>
        [
            $"xlabel={{{panel.Text(panel.Axes.X.Label)}}}",
            Ends("x", panel.Axes.X),
            $"ylabel={{{panel.Text(panel.Axes.Y.Label)}}}",
            Ends("y", panel.Axes.Y),
            .. panel.Options,
        ];

    /// <summary>
    /// An axis's range and ticks. A long logarithmic one has ticks at whole powers only, and some beyond its ends for
    /// an author who widens it.
    /// </summary>
    private static string Ends(string letter, Axis axis)
    {
        string ends =
            $"{letter}min={Number(axis.Low)}, {letter}max={Number(axis.High)}"
            + (axis.Reversed ? $", {letter} dir=reverse" : "");
        if (axis.Log && axis.Span >= 1)
        {
            double stride = Math.Max(1, Math.Ceiling(axis.Span / MostTicks));
            double first = stride * (Math.Floor(axis.ToScale(axis.Low) / stride) - SpareTicks),
                last = first + stride * (MostTicks + 2 * SpareTicks);
            return $"{ends}, {letter}tickten={{{Number(first)},{Number(first + stride)},...,{Number(last)}}}";
        }

        if (axis.Ticks(formal: true) is not var (values, _))
        {
            return ends;
        }

        IEnumerable<string> labels = axis.Categories?.Select(LatexText.Of)
            ?? values.Select(value => $"${Notation.Number(value)}$");
        return $"{ends}, {letter}tick={{{string.Join(',', values.Select(Number))}}},\n      "
            + $"{letter}ticklabels={{{{{string.Join("},{", labels)}}}{(values.Length == 1 ? "," : "")}}}";
    }

    private IEnumerable<string> Preamble(string[] shared)
    {
        bool isStacked = _panels.Length > _columns;
        int height = (isStacked, _columns) switch
        {
            (false, <= 2) => 140,
            (true, 1) => 95,
            _ => 75,
        };
        return
        [
            .. _panels
                .SelectMany(panel => panel.Drawn)
                .Select(drawn => drawn.Hue)
                .Distinct()
                .Select(hue => $@"\definecolor{{{PgfLayers.Colour(hue)}}}{{HTML}}{{{_theme.Hex(hue)}}}"),
            @"\providecommand\CurrentFilePath{.}",
            @"\pgfplotsset{compat=1.16, filter discard warning=false,",
            @"  table/col sep=comma, table/search path={\CurrentFilePath,.},",
            @"  every axis/.append style={",
            $"    scale only axis, log origin=infty, width={{{PanelWidth}}}, height={height}pt,",
            "    minor tick length=0pt, mark size=1.4pt, mark options={solid, thin, fill=white}},",
            "  panel/.style={grid=major, grid style={black!10}, title style={yshift=-5pt},",
            .. shared.Select(option => $"    {option},"),
            "  }}",
        ];
    }

    private IEnumerable<string> Panel(int index, IEnumerable<string> own)
    {
        // The legend hangs from the first panel of the last row, and has the entries of all.
        PgfLayers panel = _panels[index];
        (Series Series, Hue Hue)[] entries =
        [
            .. _panels
                .SelectMany(other => other.Drawn)
                .Where(drawn => drawn.Series.Name.Length > 0)
                .DistinctBy(drawn => drawn.Series.Name),
        ];
        bool hasLegend = index == (_panels.Length - 1) / _columns * _columns && entries.Length > 0;
        string environment = (panel.Axes.X.Log, panel.Axes.Y.Log) switch
        {
            (true, true) => "loglogaxis",
            (true, false) => "semilogxaxis",
            (false, true) => "semilogyaxis",
            _ => "axis",
        };
        bool isBeside = index % _columns > 0;
        string?[] options =
        [
            "panel",
            _panels.Length > 1 ? $"name={Letter(index)}" : null,
            panel.Plot.Title.Length > 0 ? $"title={{{panel.Text(panel.Plot.Title)}}}" : null,
            panel.Plot.Title.Length > 0 && !panel.Axes.IsTypeset
                ? $"title style={{align=center, text width={{{PanelWidth}}}}}"
                : null,
            .. own,
            isBeside ? $"at={{({Letter(index - 1)}.south east)}}, xshift={_gap}pt" : null,
            !isBeside && index > 0
                ? $"at={{({Letter(index - _columns)}.below south west)}}, anchor=above north west"
                : null,
            isBeside && _sharesLabel && panel.Axes.Y.Label.Length > 0 ? "ylabel={}" : null,
            hasLegend ? Legend([.. entries.Select(entry => panel.Plot.Plain(entry.Series.Name))]) : null,
        ];
        return
        [
            $@"\begin{{{environment}}}[{string.Join(",\n      ", options.OfType<string>())}]",
            .. Indented(panel.Commands(hasLegend ? entries : [])),
            $@"\end{{{environment}}}",
        ];
    }

    private string Legend(string[] entries)
    {
        const int SampleLength = 7;
        const int LettersAcross = 66;
        int fit = Math.Max(
            1,
            LettersAcross * _theme.Width / Theme.Print.Width / (entries.Max(entry => entry.Length) + SampleLength)
        );
        double rows = Math.Ceiling((double)entries.Length / fit);
        int shift = ((_columns - 1) * _gap + BarWidth) / 2 - OffCentre;
        return $"legend columns={Number(Math.Ceiling(entries.Length / rows))}, legend cell align=left,\n      "
            + $"legend style={{at={{({Number(_columns / 2.0)},0)}}, xshift={shift}pt, yshift=-25pt, "
            + "anchor=north, draw=none, column sep=2pt}";
    }
}
