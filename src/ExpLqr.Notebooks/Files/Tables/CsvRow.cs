namespace ExpLqr.Notebooks;

/// <summary>A row of trimmed cells, and the line of the file on which it starts.</summary>
internal sealed record CsvRow(int Line, string[] Cells)
{
    /// <summary>Room for the largest matrix with its titles and labels.</summary>
    public const int MaxRowsOrColumns = 2 * Require.MaxDimension;

    /// <summary>The number of cells, without empty ones at the end.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>The first column that is not empty.</summary>
    public int Indent => Math.Max(Array.FindIndex(Cells, cell => cell.Length > 0), 0);

    public string this[int column] => Cells.ElementAtOrDefault(column) ?? "";

    public string Place(int column) => $"line {Line}, column {column + 1}";

    /// <summary>Adds this row to a table that is being read, unless that makes it too large for any matrix.</summary>
    public void AddTo(List<CsvRow> table)
    {
        table.Add(this);
        Require.That(
            Math.Max(table.Count, Width) <= MaxRowsOrColumns,
            $"line {Line}: too many rows or columns; the limit is {Require.MaxDimension}."
        );
    }
}
