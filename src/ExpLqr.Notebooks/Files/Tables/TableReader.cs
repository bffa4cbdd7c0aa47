using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Reads matrices from delimited text and from sheets. Some tables have two readings: "0,5" is one number or two, and
/// "0,1" on top is data or pandas's column numbers. The shape that is needed decides, with the habits of the tables
/// that this reader has already seen.
/// </summary>
internal sealed partial class TableReader
{
    private bool _seenAny;
    private bool _decimalCommas;
    private bool _numberedColumns;
    private bool _numberedRows;

    public Matrix<double> Read(string text, Expected shape, Action<string> note)
    {
        char separator = CsvSeparator.Of(text);
        CsvGrid? column = separator == ',' ? AsDecimalColumn(text) : null;
        if (column is not null && DecimalReading(text, column, shape) is { } decimals)
        {
            return Numbers(
                decimals,
                decimals.Texts.Any(cell => cell.Contains(',', StringComparison.Ordinal)) ? ';' : ',',
                shape,
                note
            );
        }

        // Integers are not written as 05 or -0, so the commas of "0,05" and "-0,5" are decimal marks.
        return column is not null && column.Texts.Any(cell => LeadingZero().IsMatch(cell))
            ? Numbers(Block(column, shape), ';', shape, note)
            : Numbers(Block(CsvGrid.Find(CsvText.Rows(text, separator)), shape), separator, shape, note);
    }

    /// <summary>
    /// Reads a sheet. It stores 2.0 as 2, so whole numbers there do not show that a leading 0, 1 is data.
    /// </summary>
    public Matrix<double> Read(List<CsvRow> rows, Expected shape, Action<string> note)
    {
        var grid = CsvGrid.Find(rows);
        CsvGrid block = Block(grid, shape);
        bool mayStillBeNumbered = shape is Expected.Unknown && block == grid && grid is { Height: > 1, Width: > 1 };
        if (mayStillBeNumbered && (grid.WithoutColumnNumbers ?? grid.WithoutRowNumbers) is not null)
        {
            throw DataOrNumbering(grid, grid.WithoutColumnNumbers is null ? "column" : "row");
        }

        return Numbers(block, ',', shape, note);
    }

    /// <summary>The text as one column of numbers with decimal commas; null if it cannot be that.</summary>
    private static CsvGrid? AsDecimalColumn(string text)
    {
        try
        {
            return
                CsvSeparator.Declared(text) is null
                && CsvGrid.Find(CsvText.Rows(text, ';')) is { Width: 1 } grid
                && grid.Texts.All(cell => WholeOrComma().IsMatch(cell))
                ? grid
                : null;
        }
        catch (InvalidInputException)
        {
            return null; // The reading with commas as separators reports what is wrong.
        }
    }

    private static bool AllFloats(CsvGrid grid) => grid.Texts.All(cell => cell.AsSpan().ContainsAny(".,eE"));

    /// <summary>Whether the grid is the whole matrix. B with unknown columns is tried as one column first.</summary>
    private static bool Fits(CsvGrid grid, Expected shape) =>
        shape switch
        {
            Expected.Square => grid.Height == grid.Width,
            Expected.Weight(var size) => grid.Height == grid.Width && grid.Height == (size ?? grid.Height),
            Expected.Oblong(int rows, var columns) => (grid.Height, grid.Width) == (rows, columns ?? 1)
                || (Math.Min(grid.Height, grid.Width) == 1 && (grid.Width, grid.Height) == (rows, columns ?? 1)),
            _ => false,
        };

    /// <summary>
    /// With no shape to go by: the rest, where 0, 1, 2, … must be pandas's numbering; null, where it is surely data.
    /// </summary>
    private static CsvGrid? Unnumbered(CsvGrid grid, CsvGrid? rest, int count, string edge)
    {
        // A single row that starts with 0 is a common gain. Only Python's way with whole numbers, 2.0, casts doubt on
        // it.
        if (
            rest is null
            || (count < 3 && !AllFloats(rest))
            || (grid.Height == 1 && !rest.Texts.Any(cell => cell.EndsWith(".0", StringComparison.Ordinal)))
        )
        {
            return null;
        }

        return count >= 3 && AllFloats(rest) ? rest : throw DataOrNumbering(grid, edge);
    }

    private static InvalidInputException DataOrNumbering(CsvGrid grid, string edge) =>
        new(
            $"line {grid.Rows[0].Line}: the first {edge} counts from 0, so it may be data or a numbering that pandas added. "
                + "If it is data, write its 0 as 0.0 (in a spreadsheet, '0.0); if not, save with header=False and index=False."
        );

    /// <summary>
    /// The column, if the other tables leave room for decimal commas and it has the shape, or is a weight in short.
    /// </summary>
    private CsvGrid? DecimalReading(string text, CsvGrid column, Expected shape)
    {
        if (!_decimalCommas && _seenAny)
        {
            return null;
        }

        // "1,0" above "0,2" is a whole weight before it is the list of a diagonal.
        bool IsWhole() =>
            column.Texts.All(cell => cell.Contains(',', StringComparison.Ordinal))
            && Fitted(CsvGrid.Find(CsvText.Rows(text, ',')), shape) is not null;
        return Fitted(column, shape)
            ?? (_decimalCommas && shape is Expected.Weight && !IsWhole() ? InShort(column) : null);
    }

    /// <summary>The part of a grid that is the matrix.</summary>
    private CsvGrid Block(CsvGrid grid, Expected shape) =>
        Fitted(grid, shape)
        ?? shape switch
        {
            Expected.Unknown => Unnumbered(grid, grid.WithoutColumnNumbers, grid.Width, "row")
                ?? Unnumbered(grid, grid.WithoutRowNumbers, grid.Height, "column"),
            Expected.Weight => InShort(grid),
            Expected.Oblong(int rows, null) => OfHeight(grid, rows),
            _ => null,
        }
        ?? grid;

    /// <summary>
    /// The grid, or the grid without pandas's numbering, whichever has the shape. A lone 0 is too little to go by.
    /// </summary>
    private CsvGrid? Fitted(CsvGrid grid, Expected shape)
    {
        bool square = shape is Expected.Square or Expected.Weight;
        if (Fits(grid, shape))
        {
            return grid;
        }

        if (
            grid.WithoutColumnNumbers is { } body
            && Fits(body, shape)
            && (square || _numberedColumns || (grid.Width > 1 && AllFloats(body)))
        )
        {
            _numberedColumns = true;
            return body;
        }

        if (
            grid.WithoutRowNumbers is { } rest
            && Fits(rest, shape)
            && (_numberedRows || !_seenAny || (grid.Height > 1 && square) || (grid.Height > 2 && AllFloats(rest)))
        )
        {
            _numberedRows = true;
            return rest;
        }

        return null;
    }

    /// <summary>
    /// A weight that is a list or a number has no shape to go by, so it is numbered if the other tables are.
    /// </summary>
    private CsvGrid InShort(CsvGrid grid) =>
        (
            _numberedColumns ? grid.WithoutColumnNumbers
            : _numberedRows ? grid.WithoutRowNumbers
            : null
        ) ?? grid;

    /// <summary>B, of which only the rows are known.</summary>
    private CsvGrid? OfHeight(CsvGrid grid, int rows)
    {
        if (grid.Height != rows)
        {
            return
                grid.WithoutColumnNumbers is { } body
                && body.Height == rows
                && (_numberedColumns || (grid.Width > 1 && AllFloats(body)))
                ? body
                : null;
        }

        return _numberedRows ? grid.WithoutRowNumbers : Unnumbered(grid, grid.WithoutRowNumbers, grid.Height, "column");
    }

    private Matrix<double> Numbers(CsvGrid grid, char separator, Expected shape, Action<string> note)
    {
        bool commas = CsvText.HasDecimalCommas(grid.Cells, expected: _decimalCommas || separator == ';');
        _decimalCommas |=
            commas
            || (separator is ';' or '\t' && !grid.Texts.Any(cell => cell.Contains('.', StringComparison.Ordinal)));
        _seenAny = true;
        Matrix<double> matrix = grid.Numbers();
        if (grid.Dropped() is { } dropped)
        {
            note(dropped);
        }

        return shape.Upright(matrix);
    }

    [GeneratedRegex(@"\A[-+]?[0-9]+(?:,[0-9]+)?(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex WholeOrComma();

    [GeneratedRegex(@",0[0-9]|\A-0,[1-9]")]
    private static partial Regex LeadingZero();
}
