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
    public void Its_last_code_cell_shows_the_tally_and_runs_the_claims_which_stand_nowhere_else(string name)
    {
        var cells = CourseFiles.Load(name).Cells;
        Cell last = cells.Last(cell => cell.IsCode);
        string claims = $"claims/{name[..2]}.csx";

        Assert.StartsWith($"Notebook.ShowTally(\"{name}.ipynb\");", last.Source, StringComparison.Ordinal);
        Assert.EndsWith($"Notebook.CheckClaims(\"{claims}\");", last.Source, StringComparison.Ordinal);
        Assert.Matches(Claim(), File.ReadAllText(Path.Combine(CourseFiles.Course.Notebooks, claims)));
        Assert.DoesNotContain(cells, cell => Claim().IsMatch(CourseFiles.CodeIn(cell)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_begins_with_the_time_that_the_teaching_guide_gives_and_what_it_needs(string name)
    {
        string row = File.ReadLines(Repo.At("docs", "teaching.md")).First(line => line.Contains($"{name}.ipynb"));
        string minutes = row.Split('|')[^2].Trim();

        Assert.Matches($@"\A# .*\n\n\*{minutes} minutes\. You need ", CourseFiles.Load(name).Cells[0].Source);
    }

    [Fact]
    public void Each_notebook_but_the_last_ends_on_a_link_to_the_next()
    {
        string[] files = [.. CourseFiles.Course.NotebookFiles];

        Assert.All(files.Zip(files[1..]), pair =>
            Assert.Contains($"]({Path.GetFileName(pair.Second)})", NotebookFile.Load(pair.First).Cells[^1].Source)
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_first_exercise_links_to_the_help_with_CSharp(string name)
    {
        NotebookFile notebook = CourseFiles.Load(name);

        Assert.All(CourseFiles.Exercises(notebook).Take(1), blank =>
            Assert.Contains("(../docs/csharp.md)", notebook.Cells[blank.Number - 2].Source)
        );
    }

    [GeneratedRegex(@"\bClaim(Near)?\s*\(")]
    private static partial Regex Claim();
}
