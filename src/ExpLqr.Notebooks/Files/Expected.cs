namespace ExpLqr.Notebooks;

/// <summary>
/// What is known of a matrix before it is read. A table or a flat list can have two readings, and this decides.
/// </summary>
internal abstract record Expected
{
    public static Expected Any { get; } = new Unknown();

    /// <summary>A row or a column, turned if only that gives it the number of rows that is wanted.</summary>
    public Matrix<double> Upright(Matrix<double> list) =>
        this is Oblong { Rows: int rows }
        && Math.Min(list.RowCount, list.ColumnCount) == 1
        && list.RowCount != rows
        && list.ColumnCount == rows
            ? list.Transpose()
            : list;

    internal sealed record Unknown : Expected;

    internal sealed record Square : Expected;

    /// <summary>Q or R: a square matrix, its diagonal as a list, or one number.</summary>
    internal sealed record Weight(int? Size) : Expected;

    /// <summary>B or K0. The columns of B are unknown when R is one number.</summary>
    internal sealed record Oblong(int Rows, int? Columns) : Expected;
}
