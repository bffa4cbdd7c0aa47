namespace ExpLqr.Notebooks;

/// <summary>
/// A figure as pgfplots source for people to edit. It reads the figure's CSV, and needs no package but pgfplots and
/// none of its libraries.
/// </summary>
/// <param name="name">The figure's name, which is also that of its CSV.</param>
/// <param name="figure">What to draw, with no slider.</param>
/// <param name="table">What the CSV holds.</param>
/// <param name="size">The whole figure's width.</param>
internal sealed class PgfPlots(string name, Figure figure, ChartTable table, FigureWidth size)
{
    /// <summary>
    /// Points for the labels left of the first panel, as wide as 10⁻¹², and for the overhang of a tick at the right
    /// end.
    /// </summary>
    private const int Margins = 54;

    /// <summary>The part of those that lies left of the panels.</summary>
    private const int LeftMargin = 41;

    /// <summary>
    /// Points between panels that stand side by side, without and with a label of the right one's own.
    /// </summary>
    private const int Gap = 32,
        LabelledGap = 54;

    private const int ColourBar = 52;
    private const int LineLength = 90;

    private readonly Palette _palette = new();

    private PgfLayers[] Panels =>
        field ??= [
            .. figure
                .Frames[0]
                .Panels.Select(
                    (plot, index) => new PgfLayers(plot, new(index, [plot]), _palette, table, $"{name}.csv")
                ),
        ];

    private int Spacing => (figure.SharesLabel ? Gap : LabelledGap) + BarWidth;

    private int Columns => figure.Columns;

    private int BarWidth => Panels.Any(panel => panel.Axes.HasField) ? ColourBar : 0;

    private string[] BandMacro =>
        [
            @"% \band{style}{x}{NAME} shades what lies both under NAME_high and over NAME_low.",
            @"\def\band#1#2#3{",
            @"  \addplot[draw=none, forget plot, save path=\under]",
            $@"    table[x=#2, y=#3_high] {{{name}.csv}} \closedcycle;",
            @"  \begin{scope} \clip[use path=\under];",
            @"    \addplot[draw=none, fill=#1, forget plot]",
            $@"      table[x=#2, y=#3_low] {{{name}.csv}} |- (rel axis cs:0,1) |- cycle;",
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
        string[] body = [.. Enumerable.Range(0, Panels.Length).SelectMany(Panel)];
        return string.Join(
            '\n',
            [
                .. Heading(
                    name,
                    $@"\usepackage{{pgfplots}}, and {name}.csv beside this file",
                    size.Theme.IsWide,
                    caption
                ),
                @"\begin{tikzpicture}[font=\footnotesize]",
                .. Indented([.. Preamble(), .. body.Any(line => line.Contains(@"\band")) ? BandMacro : [], .. body]),
                @"\end{tikzpicture}%",
                "",
            ]
        );
    }

    private static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => "  " + line);

    /// <summary>An axis's label, range and ticks.</summary>
    private static string AxisOptions(string letter, Axis axis)
    {
        string ends =
            $"{letter}label={{{LatexText.Label(axis.Label)}}},\n      {letter}min={Number(axis.Low)}, "
            + $"{letter}max={Number(axis.High)}"
            + (axis.Reversed ? $", {letter} dir=reverse" : "");
        if (axis.Ticks(formal: true) is not { } ticks)
        {
            return ends;
        }

        return $"{ends}, {letter}tick={{{string.Join(',', ticks.Select(tick => Number(tick.Value)))}}},\n      "
            + $"{letter}ticklabels={{{string.Concat(ticks.Select(tick => $"{{{LatexText.Label(tick.Text)}}},"))}}}";
    }

    private IEnumerable<string> Preamble()
    {
        bool isStacked = Panels.Length > Columns;
        int height = (isStacked, Columns) switch
        {
            (false, <= 2) => 140,
            (true, 1) => 95,
            _ => 75,
        };
        return
        [
            .. Panels
                .SelectMany(panel => panel.Drawn)
                .Select(drawn => drawn.Hue)
                .Distinct()
                .Select(hue => $@"\definecolor{{{PgfLayers.Colour(hue)}}}{{HTML}}{{{size.Theme.Hex(hue)}}}"),
            @"\providecommand\CurrentFilePath{.}",
            @"\pgfplotsset{compat=1.16, filter discard warning=false,",
            @"  table/col sep=comma, table/search path={\CurrentFilePath,.},",
            @"  every axis/.append style={",
            $"    scale only axis, log origin=infty, height={height}pt,",
            "    minor tick length=0pt, mark size=1.4pt, mark options={solid, thin, fill=white}},",
            "  panel/.style={grid=major, grid style={black!10}, title style={yshift=-5pt, align=flush center}}}",
        ];
    }

    private IEnumerable<string> Panel(int index)
    {
        // The legend hangs from the first panel of the last row, and has the entries of all.
        PgfLayers panel = Panels[index];
        (Series Series, Hue Hue)[] entries =
        [
            .. Panels
                .SelectMany(other => other.Drawn)
                .Where(drawn => drawn.Series.Name.Length > 0)
                .DistinctBy(drawn => drawn.Series.Name),
        ];
        bool hasLegend = index == (Panels.Length - 1) / Columns * Columns && entries.Length > 0;
        string environment = (panel.Axes.X.Log, panel.Axes.Y.Log) switch
        {
            (true, true) => "loglogaxis",
            (true, false) => "semilogxaxis",
            (false, true) => "semilogyaxis",
            _ => "axis",
        };
        bool isBeside = index % Columns > 0;
        bool fillsRow = panel.Axes.IsTypeset && index == Panels.Length - 1;
        int spanned = fillsRow ? Columns - index % Columns : 1;
        string width = $"({size.Latex}-{Margins + BarWidth - Spacing}pt)/{Columns}*{spanned}-{Spacing}pt";
        string?[] options =
        [
            "panel",
            $"name=panel{index}",
            $"width={{{width}}}",
            panel.Plot.Title == ""
                ? null
                : $"title={{{LatexText.Label(panel.Plot.Title)}}}, title style={{text width={{{width}}}}}",
            AxisOptions("x", panel.Axes.X),
            AxisOptions("y", panel.Axes.Y),
            isBeside && figure.SharesLabel ? "ylabel={}" : null,
            .. panel.Options,
            isBeside ? $"at={{(panel{index - 1}.south east)}}, xshift={Spacing}pt" : null,
            !isBeside && index > 0
                ? $"at={{(panel{index - Columns}.below south west)}}, anchor=above north west"
                : null,
            hasLegend ? Legend([.. entries.Select(entry => Notation.ToText(entry.Series.Name))]) : null,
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
            LettersAcross * size.Theme.Width / Theme.Print.Width / (entries.Max(entry => entry.Length) + SampleLength)
        );
        double rows = Math.Ceiling((double)entries.Length / fit);
        return $"legend columns={Number(Math.Ceiling(entries.Length / rows))}, legend cell align=left,\n      "
            + $"legend style={{at={{(0,0)}}, xshift={{{size.Latex}/2-{LeftMargin}pt}}, yshift=-25pt, "
            + "anchor=north, draw=none, column sep=2pt}";
    }
}
