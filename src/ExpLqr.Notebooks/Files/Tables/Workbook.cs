using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ExpLqr.Notebooks;

/// <summary>
/// An .xlsx workbook with a sheet for each matrix. A sheet is a table like any other, with its titles and labels.
/// </summary>
internal static class Workbook
{
    private const string Damaged = "The workbook is damaged. Open it in a spreadsheet and save it again as .xlsx.";

    /// <summary>The most cells to look through, empty ones included.</summary>
    private const long MaxCells = 20_000_000;

    // ExcelDataReader asks for Windows-1252.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Is(ZipArchiveEntry[] parts) =>
        parts.Any(part => part.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase));

    /// <summary>The sheets that hold anything, by name.</summary>
    /// <param name="path">The file.</param>
    /// <param name="parts">Its members.</param>
    /// <param name="log">Takes the notes.</param>
    /// <param name="respell">Sees the text of each cell before it is read.</param>
    public static Contents Read(string path, ZipArchiveEntry[] parts, ReadLog log, Func<string, string> respell)
    {
        Archive.RequireUnpackable(parts.Sum(part => Math.Abs((double)part.Length)), "The workbook");
        byte[] book = TextFile.Guarded(Damaged, () => WorkbookXml.ForReader(parts));
        return new(
            TextFile.Guarded(Damaged, () => Sheets(book).Where(sheet => sheet.FieldCount > 0).Select(Named).ToArray())
        )
        {
            IgnoresCase = true,
            Advice = "Give each matrix a sheet of its own, named A, B, Q, R or K0.",
        };

        Variable Named(IExcelDataReader sheet)
        {
            string name = sheet.Name;
            string place = $"{path}: sheet {TextFile.Quote(name)}";
            List<CsvRow> Table() =>
                TextFile.Guarded(Damaged, () =>
                    Sheets(book).Where(each => each.Name == name).Select(each => Rows(each, respell)).First()
                );
            return TableReader.OfSheet(name.Trim(), Table, log.NotesOn(place)) with { Place = place };
        }
    }

    /// <summary>One reader, moved to each sheet in turn.</summary>
    private static IEnumerable<IExcelDataReader> Sheets(byte[] book)
    {
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(book));
        do
        {
            yield return reader;
        } while (reader.NextResult());
    }

    private static List<CsvRow> Rows(IExcelDataReader sheet, Func<string, string> respell)
    {
        Require.That(
            (long)sheet.RowCount * sheet.FieldCount <= MaxCells,
            $"The sheet spans {sheet.RowCount} rows and {sheet.FieldCount} columns; "
                + $"the limit of a matrix is {Require.MaxDimension}."
        );
        var rows = new List<CsvRow>();
        for (int line = 1; sheet.Read(); line++)
        {
            var row = new CsvRow(line, [.. Enumerable.Range(0, sheet.FieldCount).Select(Text)]);
            if (row.Width > 0)
            {
                row.AddTo(rows);
            }
        }

        return rows;

        string Text(int column) =>
            respell(NumberText.Plain(Convert.ToString(sheet.GetValue(column), CultureInfo.InvariantCulture)!));
    }
}
