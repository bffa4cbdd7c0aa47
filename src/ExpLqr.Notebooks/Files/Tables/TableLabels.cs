using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Tells the words around a matrix from its numbers. What could be a damaged number is not taken for a word.
/// </summary>
internal static partial class TableLabels
{
    /// <summary>In a label that was saved in a legacy encoding, letters are undecoded bytes.</summary>
    private const string Letter = @"[\p{L}\uFFFD]";

    public static bool IsLabel(string cell) =>
        Ordinal().IsMatch(cell) || (cell.Length > 0 && !IsValue(cell) && !LikeNumber().IsMatch(cell));

    /// <summary>Whether a cell holds a number, or what a program writes in place of one.</summary>
    public static bool IsValue(string cell) => NumberText.IsNumber(cell) || NumberText.IsMissing(cell);

    /// <summary>
    /// Whether a column names the rows. "1 thrust" above "2 torque" does, while "10 volts" above "20 volts" is numbers
    /// with a unit.
    /// </summary>
    public static bool AreRowLabels(IEnumerable<string> column)
    {
        string[] cells = [.. column];
        Match[] numbered = [.. cells.Where(cell => !IsLabel(cell)).Select(cell => NumberedName().Match(cell))];
        bool namesDiffer =
            numbered.All(match => match.Success)
            && numbered.DistinctBy(match => match.Groups["name"].Value).Count() == numbered.Length;
        return numbered.Length == 0 || (cells.Length > 1 && namesDiffer);
    }

    /// <summary>
    /// The first column of notes to the right of all the numbers, if there is one. A short symbol, as in "1, 2, dt", is
    /// no note.
    /// </summary>
    public static int? NotesColumn(List<CsvRow> table)
    {
        static int Numbers(CsvRow row) => row.Cells.Count(NumberText.IsNumber);
        int count = table.Select(Numbers).LastOrDefault();
        if (count == 0)
        {
            return null;
        }

        int end = table.Max(row => Array.FindLastIndex(row.Cells, NumberText.IsNumber)) + 1;
        var beyond = table
            .Where(row => Numbers(row) == count)
            .SelectMany(row => row.Cells.Index().Skip(end))
            .Where(cell => cell.Item != "")
            .ToList();
        if (beyond is [] || !beyond.All(cell => MayBeNote(cell.Item)))
        {
            return null;
        }

        int column = beyond.Min(cell => cell.Index);
        bool areNotes =
            beyond.Any(cell => Word().IsMatch(cell.Item)) || table.Any(row => NotesHeading().IsMatch(row[column]));
        return areNotes ? column : null;
    }

    private static bool MayBeNote(string cell) =>
        IsLabel(cell)
        || (Word().IsMatch(cell) && !IsValue(cell) && (char.IsLetter(cell[0]) || cell[..1] == TextFile.Undecoded));

    // Starts as a number does, ends in a decimal fraction, or has digits, a dash or a question mark but no letter.
    [GeneratedRegex(@"\A[-+(]?[.,]?[0-9]|[.,][0-9]+\z|\A(?=[^\p{L}\uFFFD]*\z).*[-0-9?]")]
    private static partial Regex LikeNumber();

    [GeneratedRegex(@"\A[0-9]{1,3}(?:st|nd|rd|th|er|re|ère|ème|º|ª)(?!\p{L})")]
    private static partial Regex Ordinal();

    [GeneratedRegex(@"\A[0-9]{1,4}(?![0-9]|[.,][0-9]|[eE][-+]?[0-9])(?<name>.{0,10}" + Letter + "{3}.*)")]
    private static partial Regex NumberedName();

    [GeneratedRegex(Letter + "{4}")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A(?:note|comment|remark|unit|description)s?\z", RegexOptions.IgnoreCase)]
    private static partial Regex NotesHeading();
}
