using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>
/// What a cell means to the course. Where it can, this goes by the source, since an editor may drop or hide tags.
/// </summary>
internal static partial class CourseCells
{
    extension(Cell cell)
    {
        /// <summary>The exercises that the source checks, outside comments.</summary>
        public IEnumerable<string> ExerciseIds => IdsIn(cell, Check());

        /// <summary>The exercises that a learner's cell would check, had it not been turned into text.</summary>
        public IEnumerable<string> UnrunIds => cell.IsCode || cell.IsSolution ? [] : Cell.Code(cell.Source).ExerciseIds;

        /// <summary>The exercises for which the source defines a check, visible or hidden.</summary>
        public IEnumerable<string> DefinedIds => IdsIn(cell, Define()).Concat(cell.HiddenIds);

        public IEnumerable<string> HiddenIds => IdsIn(cell, DefineHidden());

        /// <summary>Whether the source holds a hidden check, even one in a comment.</summary>
        public bool IsHidden => HasHiddenCheck(cell.Source);

        public bool IsSolution => cell.HasTag("solution") || (!cell.IsCode && FoldedSolution().IsMatch(cell.Source));

        /// <summary>The claims that the cell's outputs report as false.</summary>
        public IEnumerable<string> FalseClaims =>
            cell.Outputs.SelectMany(output => Cell.TextOf(output, ClaimNote.MimeType).Split('\n').SkipLast(1));

        /// <summary>The verdicts that the saved outputs show. No mark comes from them.</summary>
        public IEnumerable<ExerciseResult> ShownVerdicts =>
            cell.Outputs.Select(Cell.HtmlOf).Select(ExerciseResult.In).OfType<ExerciseResult>();
    }

    extension(NotebookFile notebook)
    {
        public IEnumerable<string> ExerciseIds => notebook.Cells.SelectMany(cell => cell.ExerciseIds).Distinct();
    }

    public static bool HasHiddenCheck(string text) => HiddenCall().IsMatch(text);

    private static IEnumerable<string> IdsIn(Cell cell, Regex call) =>
        cell.IsCode ? call.Matches(Comment().Replace(cell.Source, "")).Select(match => match.Groups[1].Value) : [];

    // From a method's name to the literal that is its first argument.
    private const string FirstArgument = """\s*(?:<[^"]*?>)?\s*\(\s*(?:id\s*:\s*)?"([^"]+)["]""";

    [GeneratedRegex(@"Exercise\s*\.\s*Check" + FirstArgument)]
    private static partial Regex Check();

    [GeneratedRegex(@"Exercise\s*\.\s*(?:Define|MarkedLater)" + FirstArgument)]
    private static partial Regex Define();

    [GeneratedRegex(@"\bDefineHidden" + FirstArgument)]
    private static partial Regex DefineHidden();

    [GeneratedRegex(@"\bDefineHidden\s*[<(]")]
    private static partial Regex HiddenCall();

    [GeneratedRegex(@"<summary>\s*(?:<\w+>|\*+)?\s*Solution", RegexOptions.IgnoreCase)]
    private static partial Regex FoldedSolution();

    [GeneratedRegex(@"^\s*//.*|(?s:/\*.*?\*/)", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
