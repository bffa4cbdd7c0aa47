using System.Text.RegularExpressions;
using static ExpLqr.Notebooks.TableLabels;

namespace ExpLqr.Notebooks;

/// <summary>
/// The block of a table that should hold numbers: what is left without titles, headers, labels, notes and empty
/// margins.
/// </summary>
/// <param name="Table">Every row of the table.</param>
/// <param name="Rows">The rows of the block.</param>
/// <param name="Left">The first column of the block.</param>
/// <param name="Right">The column after its last.</param>
internal sealed partial record CsvGrid(List<CsvRow> Table, List<CsvRow> Rows, int Left, int Right)
{
    public int Height => Rows.Count;

    public int Width => Right - Left;

    /// <summary>A clause on the notes that stood to the right of the numbers, if there were any.</summary>
    private string[] Notes { get; init; } = [];

    public IEnumerable<(string Text, string Place)> Cells =>
        Rows.SelectMany(row => Enumerable.Range(Left, Width).Select(column => (row[column], row.Place(column))));

    public IEnumerable<string> Texts => Cells.Select(cell => cell.Text);

    /// <summary>The block without its first row, if that reads 0, 1, 2, … as pandas numbers columns.</summary>
    public CsvGrid? WithoutColumnNumbers =>
        Height > 1 && Counts(Texts.Take(Width), 0) ? this with { Rows = Rows[1..] } : null;

    /// <summary>The block without its first column, if that reads 0, 1, 2, … as pandas numbers rows.</summary>
    public CsvGrid? WithoutRowNumbers =>
        Width > 1 && Counts(Rows.Select(row => row[Left]), 0) ? this with { Left = Left + 1 } : null;

    /// <summary>Finds the block. Only what cannot be a damaged number is dropped here.</summary>
    public static CsvGrid Find(List<CsvRow> rows)
    {
        if (NotesColumn(rows) is not int notes)
        {
            return FindLeftOfNotes(rows);
        }

        List<CsvRow> cut =
        [
            .. rows.Select(row => new CsvRow(row.Line, [.. row.Cells.Take(notes)])).Where(row => row.Width > 0),
        ];
        return FindLeftOfNotes(cut) with
        {
            Notes = [$"column {notes + 1} ({Sample(rows.Select(row => row[notes]))}) is dropped as notes"],
        };
    }

    private static CsvGrid FindLeftOfNotes(List<CsvRow> rows)
    {
        int top = rows.FindIndex(row => !IsHeading(row, rows[^1]));
        Require.That(top >= 0, "The file holds no numbers.");
        CsvRow? header = top > 0 ? rows[top - 1] : null;
        List<CsvRow> body = rows[top..];
        Require.That(
            !Summary().IsMatch(body[^1][body[^1].Indent]),
            $"line {body[^1].Line}: a row of totals is no part of a matrix. Delete it."
        );
        int left = body.Count > 1 || header is not null ? body.Min(row => row.Indent) : 0;
        if (NumberedHeader(body, left))
        {
            return Rectangular(rows, body[1..], left + 1, body[1..].Max(row => row.Width));
        }

        int right = body.Max(row => row.Width);
        IEnumerable<string> first = body.Select(row => row[left]);
        bool isHeadedAsIndex = header?.Width == right && IndexName().IsMatch(header[left]);
        bool index = right - left > 1 && (AreRowLabels(first) || (isHeadedAsIndex && Counts(first, 0, 1)));

        // pandas writes NaN as nothing, so an empty column that has a name is not a margin.
        bool named =
            header is not null
            && header.Cells.Length == body[0].Cells.Length
            && header.Width > right
            && header.Indent <= left + 1;
        RefuseLabelledRow(header, right - left, index);
        return Rectangular(rows, body, index ? left + 1 : left, named ? header!.Width : right);
    }

    /// <summary>Names what the table holds outside the block, if it holds anything.</summary>
    public void NoteDropped(Action<string> note)
    {
        List<string> clauses = Table[..Table.IndexOf(Rows[0])] switch
        {
            [] => [],
            [var only] => [$"line {only.Line} ({Sample(only.Cells)}) is dropped as a header or as numbering"],
            [var first, .., var last] =>
            [
                $"lines {first.Line} to {last.Line} are dropped as titles, headers or numbering",
            ],
        };
        if (Rows.Exists(row => row[Left - 1] != ""))
        {
            clauses.Add(
                $"column {Left} ({Sample(Rows.Select(row => row[Left - 1]))}) is dropped as labels or as numbering"
            );
        }

        clauses.AddRange(Notes);
        if (clauses.Count > 0)
        {
            note($"{string.Join(", and ", clauses)}. The matrix is {Height}x{Width}.");
        }
    }

    private static string Sample(IEnumerable<string> cells) => TextFile.Quote(string.Join(' ', cells).Trim());

    /// <summary>"K: 1 2 3" above "4 5 6" is a title that ends in numbers, or a first row with a label.</summary>
    private static void RefuseLabelledRow(CsvRow? header, int width, bool hasIndex)
    {
        if (header is null || hasIndex || width < 2 || header.Width < width)
        {
            return;
        }

        string[] last = header.Cells[(header.Width - width)..header.Width];
        bool startsWithLabel = NumberText.IsNumber(last[0]) || LabelledNumber().IsMatch(last[0]);
        Require.That(
            !startsWithLabel || !last.Skip(1).All(NumberText.IsNumber),
            $"line {header.Line} may be a title, or the first row of the matrix behind a label. "
                + "Delete either the line or its label."
        );
    }

    private static CsvGrid Rectangular(List<CsvRow> table, List<CsvRow> rows, int left, int right)
    {
        if (rows.Exists(row => row.Cells.Length < right))
        {
            CsvRow odd = rows.Find(row => row.Width != rows[0].Width) ?? rows[^1];
            throw odd.Cells.Any(NumberText.IsNumber)
                ? new InvalidInputException(
                    $"line {odd.Line} has {odd.Width} values, but line {rows[0].Line} has {rows[0].Width}. "
                        + "Every row needs the same number."
                )
                : NumberText.Refusal(odd.Place(odd.Indent), odd[odd.Indent]);
        }

        return new(table, rows, left, right);
    }

    /// <summary>A row of words, or a title such as "Exported, 2026" that is not laid out like the last row.</summary>
    private static bool IsHeading(CsvRow row, CsvRow last)
    {
        bool isUnlikeLast = row.Width != last.Width && last.Width > 1 && !IsLabel(last[last.Indent]);
        bool hasSeveralWords = row.Cells.Count(IsLabel) > 1 && row != last;
        return IsLabel(row[row.Indent]) && (!row.Cells.Any(IsValue) || isUnlikeLast || hasSeveralWords);
    }

    /// <summary>
    /// Whether the first row numbers the columns above an index: pandas's ",0,1", or "0 1" where spaces separate.
    /// </summary>
    private static bool NumberedHeader(List<CsvRow> body, int left)
    {
        if (body.Count < 2 || body[1].Width - left < 2)
        {
            return false;
        }

        (CsvRow header, int width) = (body[0], body[1].Width);
        IEnumerable<string> index = body.Skip(1).Select(row => row[left]);
        if (header.Cells.Length == width - 1)
        {
            return Counts(header.Cells, 0) && Counts(index, 0) && body.Skip(1).All(row => row.Width == width);
        }

        bool hasCorner = header[left] == "" || IsLabel(header[left]);
        bool isIndex = Counts(index, 0, 1) || (index.All(IsLabel) && IndexName().IsMatch(header[left]));
        return header.Width == width && hasCorner && isIndex && Counts(header.Cells[(left + 1)..width], 0, 1);
    }

    private static bool Counts(IEnumerable<string> cells, params int[] starts) =>
        starts.Any(start => cells.Index().All(cell => cell.Item == $"{start + cell.Index}"));

    [GeneratedRegex(@"[=:] *[-+\uFFFD]?[0-9.]+\z")]
    private static partial Regex LabelledNumber();

    [GeneratedRegex(@"\A(?:grand )?(?:totals?|sum|mean|average):?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    [GeneratedRegex(@"\A(?:|#|index|idx|id|row|no\.?|unnamed: 0)\z", RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();
}
