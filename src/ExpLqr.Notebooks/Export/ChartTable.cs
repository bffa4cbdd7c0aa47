using System.Globalization;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// The numbers of a chart as columns, with a record of which columns hold each series. A cell with no value is NaN.
/// </summary>
internal sealed partial class ChartTable
{
    /// <summary>Ends the name of a band's lower edge.</summary>
    public const string Low = "_low";

    /// <summary>Ends the name of a band's upper edge.</summary>
    public const string High = "_high";

    /// <summary>Ends the name of a curve's means over a dither period.</summary>
    public const string Mean = "_mean";

    private readonly OrderedDictionary<string, double[]> _columns = [];

    /// <summary>
    /// The columns of x in a joined table. Each serves the columns whose names begin with its prefix.
    /// </summary>
    private readonly List<(string Name, string Prefix)> _abscissas = [];
    private readonly Dictionary<Layer, (string X, string Y)> _sources = new(ReferenceEqualityComparer.Instance);

    private ChartTable() { }

    /// <summary>A row for each x, and a column for each series that names one.</summary>
    public static ChartTable Joined(string xName, IEnumerable<Series> series)
    {
        Series[] named = [.. series.Where(own => own.Column.Length > 0)];
        double[] xs = [.. named.SelectMany(own => own.X).Distinct().Order()];
        var table = new ChartTable();
        table._columns.Add(xName, xs);
        table._abscissas.Add((xName, ""));
        foreach (Series own in named)
        {
            foreach ((string suffix, double[] values) in Heights(own))
            {
                // A series may be drawn in two panels.
                table._columns.TryAdd(
                    own.Column + suffix,
                    [.. xs.Select(x => Array.LastIndexOf(own.X, x) is >= 0 and int at ? values[at] : double.NaN)]
                );
            }
        }

        return table;
    }

    /// <summary>
    /// Each series from the first row down, in columns that are named after it. Series at the same places share their
    /// column of x. A map has a row for each cell.
    /// </summary>
    public static ChartTable SideBySide(IEnumerable<Plot> plots)
    {
        var table = new ChartTable();
        List<string> abscissas = [];
        foreach (Plot plot in plots)
        {
            // A band with no name belongs to the named line of its colour.
            Series[] all = [.. plot.Layers.OfType<Series>()];
            foreach (Series series in all.Where(HoldsData))
            {
                string owner =
                    series.Name.Length > 0
                        ? series.Name
                        : all.FirstOrDefault(other =>
                            other.Name.Length > 0 && other.Hue is not null && other.Hue == series.Hue
                        )?.Name
                            ?? plot.Y.Label;
                string stem =
                    series.Column.Length > 0
                        ? series.Column
                        : Slug(owner) + (series.Shape == Shape.Cross ? Series.Diverged : "");
                stem = table.Unused(stem, Heights(series).Select(height => height.Suffix));
                string? x = abscissas.Find(name => table._columns[name].SequenceEqual(series.X));
                if (x is null)
                {
                    x = table.Unused(stem + "_x", [""]);
                    table._columns.Add(x, series.X);
                    abscissas.Add(x);
                }

                Array.ForEach(Heights(series), height => table._columns.Add(stem + height.Suffix, height.Values));
                table._sources[series] = (x, stem);
            }

            foreach (Field map in plot.Layers.OfType<Field>())
            {
                string stem = table.Unused(Slug(map.Name), ["_x", "_y", ""]);
                table._columns.Add(stem + "_x", [.. map.Y.SelectMany(_ => map.X)]);
                table._columns.Add(stem + "_y", [.. map.Y.SelectMany(y => map.X.Select(_ => y))]);
                table._columns.Add(stem, [.. map.Values.Select(value => map.Log ? Math.Pow(10, value) : value)]);
            }
        }

        return table;

        static bool HoldsData(Series series) =>
            series.Shape is Shape.Line or Shape.Points or Shape.Band or Shape.Bars or Shape.Cross
            && series.X.Any(x => !double.IsNaN(x));
    }

    /// <summary>
    /// Adds to a joined table a column that is a function of its first, for the columns whose names have the prefix.
    /// </summary>
    public ChartTable WithAbscissa(string name, Func<double, double> convert, string prefix)
    {
        _columns.Add(name, [.. _columns.GetAt(0).Value.Select(convert)]);
        _abscissas.Add((name, prefix));
        return this;
    }

    /// <summary>
    /// The columns of a series, or null if the table does not hold it. That of a band's y is the stem of its two edges'
    /// names.
    /// </summary>
    public (string X, string Y)? SourceOf(Series series)
    {
        if (_abscissas.Count > 0 && series.Column.Length > 0)
        {
            return (
                _abscissas.FindLast(x => series.Column.StartsWith(x.Prefix, StringComparison.Ordinal)).Name,
                series.Column
            );
        }

        return _sources.TryGetValue(series, out (string, string) source) ? source : null;
    }

    /// <summary>
    /// Full precision, with pgfplots' spellings nan and inf. The only text is the names of the columns, which begin
    /// with a letter.
    /// </summary>
    public string ToCsv()
    {
        var format = new NumberFormatInfo
        {
            NaNSymbol = "nan",
            PositiveInfinitySymbol = "inf",
            NegativeInfinitySymbol = "-inf",
        };
        IEnumerable<string> rows = Enumerable
            .Range(0, _columns.Values.Select(column => column.Length).DefaultIfEmpty(0).Max())
            .Select(row =>
                string.Join(
                    ',',
                    _columns.Values.Select(column =>
                        (row < column.Length ? column[row] : double.NaN).ToString(format).Replace('E', 'e')
                    )
                )
            );
        return string.Join('\n', [string.Join(',', _columns.Keys), .. rows, ""]);
    }

    private static (string Suffix, double[] Values)[] Heights(Series series) =>
        series.Low is { } low ? [(Low, low), (High, series.Y)] : [("", series.Y)];

    /// <summary>
    /// A name that LaTeX, a spreadsheet and any program read as plain text: "MFPG, two-point" gives mfpg_two_point.
    /// </summary>
    private static string Slug(string name)
    {
        string slug = NotInName().Replace(name.ToLowerInvariant(), "_").Trim('_');
        return slug is [>= 'a' and <= 'z', ..] ? slug : $"y_{slug}".TrimEnd('_');
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInName();

    private string Unused(string stem, IEnumerable<string> suffixes) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(count => count == 1 ? stem : $"{stem}_{count}")
            .First(name => !suffixes.Any(suffix => _columns.ContainsKey(name + suffix)));
}
