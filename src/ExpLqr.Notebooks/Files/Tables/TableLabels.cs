using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// Tells the words around a matrix from its numbers. What could be a damaged number is not taken for a word.
/// </summary>
internal static partial class TableLabels
{
    public static bool IsLabel(string cell) =>
        Ordinal().IsMatch(cell) || (cell.Length > 0 && !NumberText.IsMissing(cell) && !LikeNumber().IsMatch(cell));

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
        List<CsvRow> rows = table.FindAll(row => count > 0 && Numbers(row) == count);
        int end = table.Select(row => Array.FindLastIndex(row.Cells, NumberText.IsNumber) + 1).DefaultIfEmpty().Max();
        var beyond = rows.SelectMany(row => row.Cells.Index().Skip(end)).Where(cell => cell.Item.Length > 0).ToList();
        if (beyond.Count == 0 || !beyond.TrueForAll(cell => MayBeNote(cell.Item)))
        {
            return null;
        }

        int column = beyond.Min(cell => cell.Index);
        return
            beyond.Exists(cell => Word().IsMatch(cell.Item)) || table.Exists(row => NotesHeading().IsMatch(row[column]))
            ? column
            : null;
    }

    private static bool MayBeNote(string cell) =>
        IsLabel(cell) || (Word().IsMatch(cell) && !NumberText.IsMissing(cell) && char.IsLetter(cell[0]));

    // Starts as a number does, ends in a decimal fraction, or has digits, a dash or a question mark but no letter.
    [GeneratedRegex(@"\A[-+(]?[.,]?[0-9]|[.,][0-9]+\z|\A(?=\P{L}*\z).*[-0-9?]")]
    private static partial Regex LikeNumber();

    [GeneratedRegex(@"\A[0-9]{1,3}(?:st|nd|rd|th|er|re|ère|ème|º|ª)(?!\p{L})")]
    private static partial Regex Ordinal();

    [GeneratedRegex(@"\A[0-9]{1,4}(?![0-9]|[.,][0-9]|[eE][-+]?[0-9])(?<name>.{0,10}\p{L}{3}.*)")]
    private static partial Regex NumberedName();

    [GeneratedRegex(@"\p{L}{4}")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"\A(?:note|comment|remark|unit|description)s?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NotesHeading();
}
