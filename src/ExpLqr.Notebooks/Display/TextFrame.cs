using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// A table that reads at the console, where a plain <see cref="DataFrame"/> runs its columns together.
/// </summary>
internal sealed class TextFrame(IEnumerable<DataFrameColumn> columns) : DataFrame(columns)
{
    /// <summary>A line for each row, with each column as wide as its longest cell.</summary>
    public static string Aligned(IEnumerable<IEnumerable<object?>> rows)
    {
        string[][] cells = [.. rows.Select(row => row.Select(Numbers.Brief).ToArray())];
        ILookup<int, int> widths = cells
            .SelectMany(row => row.Index())
            .ToLookup(cell => cell.Index, cell => cell.Item.Length);
        return string.Join(
            '\n',
            cells.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column].Max()))))
        );
    }

    public override string ToString() => Aligned([Columns.Select(column => column.Name), .. Rows]);
}
