using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// What sets Python's notation apart from MATLAB's: calls around the list, and line ends that start no row.
/// </summary>
internal static partial class NumPyText
{
    /// <summary>The width at which NumPy wraps by default.</summary>
    private const int LineWidth = 75;

    /// <summary>
    /// Refuses a print in which <c>...</c> stands for entries. In MATLAB it continues a line, and words may follow it.
    /// </summary>
    public static void RequireWhole(string text) =>
        Require.That(
            !text.AsSpan().ContainsAny("…⋮⋱") && !Ellipsis().IsMatch(text),
            "The print is abridged: an ellipsis (...) stands for entries that were left out. "
                + "Save the matrix to a file, as np.save does."
        );

    /// <summary>
    /// The text with <c>np.diag</c>, <c>np.eye</c> and <c>np.float64(1)</c> as MATLAB writes
    /// them.
    /// </summary>
    public static string Respelled(string text) => Extras().Replace(text, "${kept}");

    /// <summary>The matrix of <c>array(…)</c>; null if the text is no such call.</summary>
    public static Matrix<double>? TryCall(string text)
    {
        if (Call().Match(text) is not { Success: true } call)
        {
            return null;
        }

        // .T leaves a flat array as it is.
        string list = call.Groups["list"].Value.Replace('\n', ' ');
        Matrix<double> matrix = text.StartsWith('-') ? -MatrixText.Literal(list) : MatrixText.Literal(list);
        return call.Groups["turn"].Success && list.LastIndexOf('[') > 0 ? matrix.Transpose() : matrix;
    }

    /// <summary>
    /// A flat array that <c>print</c> has wrapped; null if the lines are not filled as NumPy fills them.
    /// </summary>
    public static Matrix<double>? TryWrappedList(string text)
    {
        text = text.Trim();
        if (!FlatPrint().IsMatch(text) || text.Contains("..."))
        {
            return null;
        }

        string[] lines = text.Split('\n');
        int[] counts =
        [
            .. lines.Select(line => line.Split([' ', '[', ']'], StringSplitOptions.RemoveEmptyEntries).Length),
        ];

        // Entries are padded to one width, and the padding at the end of a line is trimmed.
        double longest = lines.Max(line => line.Length);
        bool full =
            longest <= LineWidth && counts[0] > 1 && longest + Math.Ceiling(longest / counts[0]) >= LineWidth - 1;
        if (!full || counts[..^1].Any(count => count != counts[0]) || counts[^1] > counts[0])
        {
            return null;
        }

        Require.That(
            counts[^1] < counts[0],
            $"This may be a {lines.Length}x{counts[0]} matrix, or a flat array of {counts.Sum()} entries that NumPy "
                + "wrapped. For rows, end each with a semicolon; for one row, put it on one line."
        );
        return MatrixText.Literal(text.Replace('\n', ' '));
    }

    [GeneratedRegex(
        @"(?<![0-9.])\.\.\.,?(?:[ \t]+[-+]?\.?[0-9](?>[-+0-9.eE, \t]*)(?:\][^\n]*)?$|(?>\s*)\[)",
        RegexOptions.Multiline
    )]
    private static partial Regex Ellipsis();

    [GeneratedRegex(
        @"\b(?:np|numpy)\.(?:(?<kept>diag|eye)\b|(?:float|int)[0-9]+\((?<kept>[^()\n]{1,40})\))"
            + @"|\A(?:Float|Int)[0-9]+(?=\[)"
    )]
    private static partial Regex Extras();

    [GeneratedRegex(
        @"\A-?(?:np\.|numpy\.)?(?:array|asarray|matrix|tensor)\(\s*(?<list>\[[^()=]*\])"
            + @"\s*(?:,\s*dtype *= *[\w.'""<>]+\s*)?,?\s*\)(?<turn>\.T)?\z"
    )]
    private static partial Regex Call();

    [GeneratedRegex(@"\A\[(?>[-+0-9.e ]+)(?>\n [-+0-9.e ]+)+\]\z")]
    private static partial Regex FlatPrint();
}
