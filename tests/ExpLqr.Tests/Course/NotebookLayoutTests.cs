using System.Text.RegularExpressions;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>What keeps a notebook easy to read in an editor.</summary>
public partial class NotebookLayoutTests
{
    // VS Code cuts a longer line off in a window of ordinary width.
    private const int MostColumns = 90;

    public static TheoryData<string> Names => CourseFiles.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Code_lines_fit_the_editor(string name)
    {
        var tooLong =
            from cell in CourseFiles.Load(name).Cells
            from line in CourseFiles.CodeIn(cell).Split('\n')
            where line.Length > MostColumns
            select $"cell {cell.Number}, {line.Length} columns: {line}";

        Faults.AssertNone(tooLong);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Claims_stand_only_in_the_last_cell_which_is_tagged_and_collapsed(string name)
    {
        var cells = CourseFiles.Load(name).Cells;
        Cell last = cells.Last(cell => cell.IsCode);

        Assert.Equal(
            [last.Number],
            cells.Where(cell => Claim().IsMatch(CourseFiles.CodeIn(cell))).Select(cell => cell.Number)
        );
        Assert.Equal(
            [last.Number],
            cells.Where(cell => cell.IsCode && cell.HasTag(Cell.ClaimsTag)).Select(cell => cell.Number)
        );
        Assert.True(last.IsCollapsed, "The claims cell must have jupyter.source_hidden.");
        Assert.False(
            cells[last.Number - 2].IsCode,
            "A line of text must tell the reader that the claims can be skipped."
        );
    }

    [GeneratedRegex(@"\bClaim(Near)?\s*\(")]
    private static partial Regex Claim();
}
