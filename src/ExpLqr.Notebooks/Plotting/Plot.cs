using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExpLqr.Notebooks;

/// <summary>
/// One pair of labelled axes in the course's theme. Each method adds to the plot and returns it. Labels are plain text
/// with formulas between dollars, as in <c>$\gamma = 10^{-7}$</c>, a series with no name stays out of the legend, and a
/// value that is not finite leaves a gap.
/// </summary>
/// <param name="xLabel">What the horizontal axis measures.</param>
/// <param name="yLabel">What the vertical axis measures.</param>
/// <param name="title">A line above the plot.</param>
public sealed class Plot(string xLabel, string yLabel, string title = "") : Figure
{
    internal override IReadOnlyList<Frame> Frames => [new("", Facets is [] ? [this] : [.. Facets.Select(Over)])];

    /// <summary>If there are any, the plot is drawn once over each of them.</summary>
    private Plot[] Facets { get; init; } = [];

    internal string Title { get; private set; } = title;

    internal Axis X { get; private set; } = new(xLabel);

    internal Axis Y { get; set; } = new(yLabel);

    internal bool IsSquare { get; private set; }

    /// <summary>Whether it is a panel of one of the study's figures, which are set as a journal would.</summary>
    internal bool IsTypeset { get; private init; }

    internal List<Layer> Layers { get; private init; } = [];

    /// <summary>Joins the points (x, y).</summary>
    public Plot Line<TX>(
        IEnumerable<TX> x,
        IEnumerable<double> y,
        string name = "",
        Hue? hue = null,
        Stroke stroke = Stroke.Solid
    )
        where TX : INumber<TX> => Add(new Series(Shape.Line, Doubles(x), Given(y), name, hue) { Stroke = stroke });

    /// <summary>Joins the values of a function at each x.</summary>
    public Plot Line<TX>(
        IEnumerable<TX> x,
        Func<TX, double> y,
        string name = "",
        Hue? hue = null,
        Stroke stroke = Stroke.Solid
    )
        where TX : INumber<TX>
    {
        TX[] places = Given(x);
        return Line(places, places.Select(y), name, hue, stroke);
    }

    /// <summary>Puts a marker at each point (x, y).</summary>
    public Plot Points<TX>(IEnumerable<TX> x, IEnumerable<double> y, string name = "", Hue? hue = null)
        where TX : INumber<TX> => Add(new Series(Shape.Points, Doubles(x), Given(y), name, hue));

    /// <summary>Puts a marker at the value of a function at each x.</summary>
    public Plot Points<TX>(IEnumerable<TX> x, Func<TX, double> y, string name = "", Hue? hue = null)
        where TX : INumber<TX>
    {
        TX[] places = Given(x);
        return Points(places, places.Select(y), name, hue);
    }

    /// <summary>Shades between two curves.</summary>
    public Plot Band<TX>(
        IEnumerable<TX> x,
        IEnumerable<double> low,
        IEnumerable<double> high,
        string name = "",
        Hue? hue = null
    )
        where TX : INumber<TX> => Add(new Series(Shape.Band, Doubles(x), Given(high), name, hue) { Low = Given(low) });

    /// <summary>A bar for each label. Several calls with the same labels stand side by side.</summary>
    public Plot Bars(IEnumerable<string> labels, IEnumerable<double> heights, string name = "", Hue? hue = null)
    {
        X = X with { Categories = Given(labels) };
        return Add(new Series(Shape.Bars, Indices(X.Categories.Length), Given(heights), name, hue));
    }

    /// <summary>Colours a cell for each pair of x and y. A larger value is darker.</summary>
    /// <param name="x">The cells' centres, in rising order.</param>
    /// <param name="y">Likewise.</param>
    /// <param name="z">The value of a cell.</param>
    /// <param name="name">What the colour measures.</param>
    /// <param name="log">Colour by the logarithm.</param>
    /// <param name="max">Larger values get this one's colour.</param>
    /// <param name="blank">
    /// What a value that is not finite means, such as "unstable". Such places are grey. A contour also calls the
    /// function between the grid's points, to find their edge.
    /// </param>
    public Plot Heatmap(
        IEnumerable<double> x,
        IEnumerable<double> y,
        Func<double, double, double> z,
        string name,
        bool log = false,
        double? max = null,
        string blank = ""
    ) => Add(Field.Of(x, y, z, name, log, max, blank));

    /// <summary>Shows a matrix as it is written, with rows and columns numbered from 0.</summary>
    public Plot Heatmap(Matrix<double> matrix, string name = "")
    {
        X = X with { Whole = true };
        Y = Y with { Whole = true, Reversed = true };
        IsSquare = matrix.RowCount == matrix.ColumnCount;
        return Heatmap(
            Indices(matrix.ColumnCount),
            Indices(matrix.RowCount),
            (column, row) => matrix[(int)row, (int)column],
            name
        );
    }

    /// <summary>Draws level curves in pale colours, so that paths drawn over them stand out.</summary>
    /// <inheritdoc cref="Heatmap(IEnumerable{double}, IEnumerable{double}, Func{double, double, double}, string, bool,
    /// double?, string)"/>
    public Plot Contour(
        IEnumerable<double> x,
        IEnumerable<double> y,
        Func<double, double, double> z,
        string name,
        bool log = false,
        double? max = null,
        string blank = ""
    ) => Add(Field.Of(x, y, z, name, log, max, blank).AsContour(z));

    /// <summary>A dashed reference line at a height.</summary>
    public Plot Horizontal(double y, string label = "") => AddLabel(Shape.Horizontal, double.NaN, y, label);

    /// <summary>A dashed upright reference line.</summary>
    public Plot Vertical(double x, string label = "") => AddLabel(Shape.Vertical, x, double.NaN, label);

    /// <summary>One point, with its label beside it.</summary>
    public Plot Mark(double x, double y, string label = "", Hue hue = Hue.Black) =>
        AddLabel(Shape.Mark, x, y, label, hue);

    /// <summary>An arrow from (x, y) to (x + dx, y + dy).</summary>
    public Plot Arrow(double x, double y, double dx, double dy, string name = "", Hue? hue = null) =>
        Add(new Series(Shape.Arrow, [x, x + dx], [y, y + dy], name, hue));

    /// <summary>Makes the horizontal axis logarithmic.</summary>
    public Plot LogX() => After(() => X = X with { Log = true });

    /// <summary>Makes the vertical axis logarithmic.</summary>
    public Plot LogY() => After(() => Y = Y with { Log = true });

    /// <summary>Fixes the ends of the horizontal axis. An end that is not finite is left to the data.</summary>
    public Plot RangeX(double low, double high) => After(() => X = X.Between(low, high));

    /// <summary>Fixes the ends of the vertical axis. An end that is not finite is left to the data.</summary>
    public Plot RangeY(double low, double high) => After(() => Y = Y.Between(low, high));

    /// <summary>Gives a unit the same length on both axes, so that circles and angles are true.</summary>
    public Plot EqualAxes() => After(() => IsSquare = true);

    /// <summary>Replaces the title.</summary>
    public Plot Titled(string title) => After(() => Title = title);

    /// <summary>Panels with the same axes, to all of which a later call applies. One alone needs no title.</summary>
    internal static Plot Faceted(Plot[] panels) =>
        panels is [Plot only]
            ? only.Titled("")
            : new("", "")
            {
                X = panels[0].X,
                Y = panels[0].Y,
                Facets = panels,
                Columns = 2,
            };

    internal static Plot Typeset(Axis x, Axis y, string title = "") =>
        new("", "", title)
        {
            X = x,
            Y = y,
            IsTypeset = true,
        };

    /// <summary>Adds a rule, a mark or a note, whose text stands at (x, y) and not in the legend.</summary>
    internal Plot AddLabel(Shape shape, double x, double y, string label, Hue hue = Hue.Black) =>
        Add(new Series(shape, [x], [y], "", hue) { Label = label });

    internal Plot Add(Layer layer)
    {
        bool isEmpty = layer.X.Length == 0 || layer.Y.Length == 0;
        if (layer is Series series)
        {
            int ys = series.Y.Length == series.X.Length ? (series.Low ?? series.Y).Length : series.Y.Length;
            Require.That(
                isEmpty || ys == series.X.Length,
                $"The series \"{series.Name}\" has {series.X.Length} values of x but {ys} of y."
            );

            // An empty series keeps its name and colour, so that the others look the same with it and without.
            Layers.Add(isEmpty ? series with { X = [], Y = [], Low = series.Low?[..0] } : series);
        }
        else if (!isEmpty)
        {
            Layers.Add(layer);
        }

        return this;
    }

    private static T[] Given<T>(IEnumerable<T>? values, [CallerArgumentExpression(nameof(values))] string name = "") =>
        [.. values ?? throw new InvalidInputException($"There is nothing to draw: {name} is null.")];

    private static double[] Doubles<T>(IEnumerable<T> x)
        where T : INumber<T> => [.. Given(x).Select(double.CreateChecked)];

    private static double[] Indices(int count) => Doubles(Enumerable.Range(0, count));

    private Plot Over(Plot facet) =>
        new("", "", Sentences.Join(Title, facet.Title))
        {
            X = X,
            Y = Y,
            Layers = [.. facet.Layers, .. Layers],
        };

    private Plot After(Action change)
    {
        change();
        return this;
    }
}
