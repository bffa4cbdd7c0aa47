using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace ExpLqr.Notebooks;

/// <summary>
/// An .xlsx workbook with a sheet for each matrix. A sheet is a table like any other, with its titles and labels.
/// </summary>
internal static class Workbook
{
    /// <summary>The most cells to look through, empty ones included.</summary>
    private const long MaxCells = 20_000_000;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance); // ExcelDataReader asks for Windows-1252.

    public static bool Is(Archive archive) =>
        archive.Members.Any(member => member.Name.StartsWith("xl/", StringComparison.OrdinalIgnoreCase));

    /// <summary>The sheets that hold anything, by name.</summary>
    /// <param name="archive">The file.</param>
    /// <param name="tables">Finds the matrix in a sheet.</param>
    /// <param name="note">Takes the notes.</param>
    /// <param name="respell">Sees the text of each cell before it is read.</param>
    public static Contents Read(Archive archive, TableReader tables, Action<string> note, Func<string, string> respell)
    {
        Archive.RequireUnpackable(archive.Members.Sum(member => Math.Abs((double)member.Size)), "The workbook");
        byte[] book = archive.Repacked(WorkbookXml.ForReader);
        Variable[] sheets =
        [
            .. Use(book, FilledSheets).Select(sheet => new Variable(sheet.Name, shape => Matrix(sheet, shape))),
        ];
        return new(sheets)
        {
            IgnoresCase = true,
            Advice = "Give each matrix a sheet of its own, named A, B, Q, R or K0.",
        };

        Matrix<double> Matrix((string Name, int Index) sheet, Expected shape)
        {
            string place = $"sheet {TextFile.Quote(sheet.Name)}";
            return TextFile.Naming(place, () =>
                tables.Read(Use(book, reader => Rows(reader, sheet.Index, respell)), shape, text =>
                    note($"{place}: {text}")
                )
            );
        }
    }

    private static List<(string Name, int Index)> FilledSheets(IExcelDataReader reader)
    {
        var sheets = new List<(string, int)>();
        for (int index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            if (reader.FieldCount > 0)
            {
                sheets.Add(((reader.Name ?? "").Trim(), index));
            }
        }

        return sheets;
    }

    private static List<CsvRow> Rows(IExcelDataReader reader, int sheet, Func<string, string> respell)
    {
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        Require.That(
            (long)reader.RowCount * reader.FieldCount <= MaxCells,
            $"The sheet spans {reader.RowCount} rows and {reader.FieldCount} columns; the limit of a matrix is {Require.MaxDimension}."
        );
        var rows = new List<CsvRow>();
        for (int line = 1; reader.Read(); line++)
        {
            var row = new CsvRow(
                line,
                [.. Enumerable.Range(0, reader.FieldCount).Select(column => respell(Text(reader, column)))]
            );
            if (row.Width > 0)
            {
                rows.Add(row);
                Require.That(
                    Math.Max(rows.Count, row.Width) <= CsvText.MaxRowsOrColumns,
                    $"line {line}: too many rows or columns; the limit is {Require.MaxDimension}."
                );
            }
        }

        return rows;
    }

    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            object other => NumberText.Plain(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    private static T Use<T>(byte[] book, Func<IExcelDataReader, T> use)
    {
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(book));
            return use(reader);
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            // The library lets through whatever its XML, zip and number parsers throw.
            throw new InvalidInputException(
                "The workbook is damaged. Open it in a spreadsheet and save it again as .xlsx.",
                error
            );
        }
    }
}
