using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Reads a matrix from delimited text or from a sheet. Some tables have two readings: "0,5" is one number or two, and
/// "0,1" on top is data or pandas's column numbers. For a problem this lists them all, and the shape that is needed
/// must leave one. A table that stands alone is read by rule.
/// </summary>
/// <param name="grid">The block of numbers.</param>
/// <param name="separator">What parts the cells; null for a sheet.</param>
/// <param name="note">Takes the notes.</param>
internal sealed partial class TableReader(CsvGrid grid, char? separator, Action<string> note)
{
    private const string OneNumberOrTwo =
        "This is ambiguous: the comma in each line may part two entries or mark decimals, and the problem allows both. "
        + "For two entries, write one with a point, such as 1.0. For decimals, add the first line \"sep=;\".";

    /// <summary>A count as long as 0, 1, 2 is seldom data.</summary>
    private const int TellingCount = 3;

    private bool IsSheet => separator is null;

    public static Variable OfSheet(string name, Func<List<CsvRow>> rows, Action<string> note)
    {
        TableReader Reader() => new(CsvGrid.Find(rows()), null, note);
        return new(name, () => Reader().Alone()) { Candidates = () => [.. Reader().Candidates()] };
    }

    public static Variable OfText(string text, Action<string> note)
    {
        char separator = CsvSeparator.Of(text);
        CsvGrid? column = separator == ',' && CsvSeparator.Declared(text) is null ? DecimalColumn(text) : null;
        CsvGrid Separated() => CsvGrid.Find(CsvText.Rows(text, separator));
        TableReader Reader(CsvGrid grid) => new(grid, separator, note);

        // Integers are not written as 05 or -0, so the commas of "0,05" and "-0,5" are decimal marks.
        bool isSurelyColumn = column is not null && column.Texts.Any(LeadingZero().IsMatch);
        return new("", () => Reader(isSurelyColumn ? column! : Separated()).Alone())
        {
            Candidates = () => [.. Grids().SelectMany(grid => Reader(grid).Candidates())],
        };

        CsvGrid[] Grids()
        {
            if (column is null)
            {
                return [Separated()];
            }

            bool mayBePairs = !isSurelyColumn && column.Texts.All(cell => cell.Contains(','));
            return mayBePairs && Separated() is { Width: 2 } pairs ? [pairs, column] : [column];
        }
    }

    /// <summary>The text as one column of numbers with decimal commas; null if it cannot be that.</summary>
    private static CsvGrid? DecimalColumn(string text)
    {
        try
        {
            var grid = CsvGrid.Find(CsvText.Rows(text, ';'));
            return grid.Width == 1 && grid.Texts.All(WholeOrComma().IsMatch) ? grid : null;
        }
        catch (InvalidInputException)
        {
            return null; // The reading with commas as separators reports what is wrong.
        }
    }

    /// <summary>pandas writes the number 2 as 2.0, and its numbering as 2.</summary>
    private static bool AllFloats(CsvGrid block) => block.Texts.All(cell => cell.AsSpan().ContainsAny(".,eE"));

    /// <summary>A sheet stores 2.0 as 2, so whole numbers there show nothing.</summary>
    private bool MayBeFloats(CsvGrid block) => IsSheet || AllFloats(block);

    private IEnumerable<Candidate> Candidates()
    {
        Candidate Of(CsvGrid block, string doubt) => new(block.Height, block.Width, () => Numbers(block), doubt);

        yield return Of(grid, OneNumberOrTwo);
        if (grid.WithoutColumnNumbers is { } body)
        {
            // A list of whole numbers that starts with 0 may simply be one too long.
            Candidate headed = Of(body, DataOrNumbering("row"));
            yield return body is { Width: 1, Height: > 1 } && !MayBeFloats(body)
                ? headed with
                {
                    Read = () => throw new InvalidInputException(headed.Doubt),
                }
                : headed;
        }

        if (grid.WithoutRowNumbers is { } rest && (grid.Height > 1 || MayBeFloats(rest)))
        {
            yield return Of(rest, DataOrNumbering("column"));
        }
    }

    private Matrix<double> Alone() =>
        Numbers(
            Unnumbered(grid.WithoutColumnNumbers, grid.Width, "row")
                ?? Unnumbered(grid.WithoutRowNumbers, grid.Height, "column")
                ?? grid
        );

    /// <summary>The rest, where an edge that counts from 0 must be a numbering; null where it is surely data.</summary>
    private CsvGrid? Unnumbered(CsvGrid? rest, int count, string edge)
    {
        if (rest is null || (count >= TellingCount && AllFloats(rest)))
        {
            return rest;
        }

        // A single row that starts with 0 is a common gain. Only a whole number written as 2.0 casts doubt on it.
        bool isInDoubt =
            grid.Height == 1
                ? AllFloats(rest) && rest.Texts.Any(cell => cell is [.., '.', '0'])
                : count >= TellingCount || AllFloats(rest) || (IsSheet && count > 1);
        Require.That(!isInDoubt, DataOrNumbering(edge));
        return null;
    }

    private string DataOrNumbering(string edge) =>
        $"line {grid.Rows[0].Line}: the first {edge} counts from 0, so it may be data or a numbering that pandas "
        + "added. If it is data, write its 0 as 0.0 (in a spreadsheet, '0.0); if not, save with header=False and "
        + "index=False.";

    private Matrix<double> Numbers(CsvGrid block)
    {
        double[] entries = [.. block.Cells.Select(cell => NumberText.Parse(cell.Text, cell.Place))];
        if (CsvText.HasDecimalCommas(block.Cells, separator) && separator == ',')
        {
            note("The commas in the numbers are taken as decimal marks.");
        }

        block.NoteDropped(note);
        return entries.ToMatrix(block.Height);
    }

    [GeneratedRegex(@"\A[-+]?[0-9]+(?:,[0-9]+)?(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex WholeOrComma();

    [GeneratedRegex(@",0[0-9]|\A-0,[1-9]")]
    private static partial Regex LeadingZero();
}
