namespace ExpLqr.Notebooks;

/// <summary>Values on a grid, Z[row of y][column of x], after any logarithm. NaN marks a blank cell.</summary>
internal sealed record Field(double[] X, double[] Y, double[][] Z, string Name, bool Log, string Blank)
    : Layer(X, Y, Name)
{
    public bool IsContour { get; private init; }

    /// <summary>
    /// Where a contour's function is not finite, traced between the grid's points; null if blanks are whole cells.
    /// </summary>
    public BlankRegion? Region { get; private init; }

    public IEnumerable<double> Values => Z.SelectMany(row => row);

    public static Field Of(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        Func<double, double, double> z,
        string name,
        bool log,
        double? max,
        string blank
    )
    {
        double[] x = [.. xs.Where(double.IsFinite)],
            y = [.. ys.Where(double.IsFinite)];
        double[][] values = [.. y.Select(row => x.Select(column => z(column, row)).ToArray())];

        // Zero has no logarithm, but it is the best of values and not a missing one, so it takes the lowest colour.
        double floor = log
            ? values.SelectMany(row => row).Where(value => value > 0).DefaultIfEmpty(1).Min()
            : -Axis.Largest;
        double ceiling = max < Axis.Largest && !(log && max <= 0) ? Math.Max(max.Value, -Axis.Largest) : Axis.Largest;
        return new(x, y, [.. values.Select(row => Array.ConvertAll(row, Colour))], name, log, blank);

        double Colour(double value)
        {
            double held = double.IsFinite(value) ? Math.Min(Math.Max(value, floor), ceiling) : double.NaN;
            return log ? Math.Log10(held) : held;
        }
    }

    public Field AsContour(Func<double, double, double> z) =>
        this with
        {
            IsContour = true,
            Region = BlankRegion.Trace(this, z),
        };

    /// <summary>
    /// The values to colour. Under a traced region, each blank next to a value takes the largest of its neighbours, so
    /// that the colours reach the region's edge.
    /// </summary>
    public IEnumerable<IEnumerable<double>> Painted() =>
        Z.Select(
            (values, row) =>
                values.Select(
                    (value, column) => Region is not null && double.IsNaN(value) ? LargestAround(row, column) : value
                )
        );

    private double LargestAround(int row, int column) =>
        Near(Z, row).SelectMany(values => Near(values, column)).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max();

    private static T[] Near<T>(T[] items, int index) =>
        items[Math.Max(index - 1, 0)..Math.Min(index + 2, items.Length)];
}
