using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class HandOutTests : IDisposable
{
    private const string Visible = """Exercise.Define("01-a", (double x) => Verdict.Pass(""));""";
    private const string Hidden =
        """double secret = 42; Exercise.DefineHidden("01-a", (double x) => Verdict.Pass(""));""";
    private const string Check = "\nExercise.Check(\"01-a\", x)";
    private const string Blank = "double x = double.NaN;" + Check;
    private const string Solution = "<details><summary>Solution</summary>42</details>";

    private readonly TestCourse course = new();

    public void Dispose() => course.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_hidden_check_and_its_solution_are_left_out_even_where_other_solutions_stay(bool withSolutions)
    {
        const string Other = "double y = double.NaN; Exercise.Check(\"01-b\", y)";
        Write(Visible, Hidden, "// " + Hidden, Blank, Solution, Other, Solution, "**Answer to 01-why**\n\nSince 42.");

        Assert.Equal(
            [
                Visible,
                """Exercise.MarkedLater("01-a");""",
                Blank,
                Other,
                .. withSolutions ? [Solution] : Array.Empty<string>(),
                WrittenQuestion.BlankAnswer("01-why"),
            ],
            HandedOut(withSolutions)
        );
    }

    [Theory]
    [InlineData("cell 1: 01-a seems to be answered", "double x = 42; // double x = double.NaN;" + Check)]
    [InlineData(
        "cell 1: 01-a seems to be answered",
        "double x()\n{\n    return 42;\n    throw new NotImplementedException();\n}" + Check
    )]
    [InlineData("cell 1: it holds a hidden check", Hidden + Blank)]
    [InlineData("cell 2: the check of 01-a must stand above", Blank, Hidden)]
    [InlineData("cell 1: it defines a check of 01-a, but no cell", Hidden)]
    public void What_cannot_be_made_safe_is_refused_by_its_cell(string message, params string[] cells)
    {
        Write(cells);

        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => HandedOut(withSolutions: false)).Message);
    }

    [Theory]
    [InlineData("""<div data-exercise="01-a" data-status="Passed" data-student="7" style=""><b>✓ Right.</b></div>""")]
    [InlineData("""<div data-exercise="01-a" data-status="Wrong"></div>""")]
    public void A_verdict_that_version_1_2_saved_shows_that_a_blank_was_answered(string html)
    {
        Cell cell = Sample.Of(Blank).Cells[0];
        Sample.Show(cell, html);

        Assert.False(Blanks.LooksBlank(cell));
    }

    [Theory]
    [InlineData("notebooks/01.ipynb.bak", "01.ipynb.bak holds a hidden check")]
    [InlineData("data/checks.csx", "checks.csx holds a hidden check")]
    [InlineData("docs/marks.csv", "marks.csv holds marks")]
    public void A_file_that_holds_a_hidden_check_or_marks_is_refused(string name, string message)
    {
        Sample.Write(course.At(name), Hidden);

        AssertRefused(() => CourseCopy.Files(new(course.Root), student: true), message);
    }

    [Fact]
    public void An_answer_typed_over_a_stored_blank_is_blanked()
    {
        Write(Blank);
        Blanks.Store(new(course.Root), new(course.Root), kept: []);
        Write("double x = 42;" + Check);

        Assert.Equal([Blank], HandedOut(withSolutions: false));
    }

    [Fact]
    public void The_blanks_that_version_1_2_stored_are_read()
    {
        Paths.Copy(Repo.TestData("Course", "v1.2", "blanks.json"), course.At(Blanks.FileName));

        Assert.Equal(
            "double slope = double.NaN;\nExercise.Check(\"01-slope\", slope)",
            Blanks.Of(new(course.Root))["01-slope"]
        );
    }

    [Fact]
    public void Every_blank_of_the_course_looks_blank_and_no_solution_does()
    {
        foreach (NotebookFile notebook in CourseFiles.Course.NotebookFiles.Select(file => NotebookFile.Load(file)))
        {
            Assert.All(CourseFiles.Exercises(notebook), blank =>
            {
                Assert.True(Blanks.LooksBlank(blank), blank.Source);
                Assert.False(Blanks.LooksBlank(Cell.Code(CourseFiles.Solution(notebook, blank))), blank.Source);
            });
        }
    }

    [Fact]
    public void In_a_students_copy_an_answer_that_passes_the_visible_check_is_not_marked_yet()
    {
        Exercise.Define("own-half", (double x) => x > 0 ? Verdict.Pass("Yes.") : Verdict.Hint("Too <small>."));
        Exercise.MarkedLater("own-half");

        ExerciseResult[] results = [.. new[] { double.NaN, -1, 1 }.Select(x => Exercise.Check("own-half", x).Result)];

        Assert.Equal(
            [ExerciseStatus.Unsolved, ExerciseStatus.Wrong, ExerciseStatus.Undecided],
            results.Select(result => result.Status)
        );
        Assert.All(results, result => Assert.Equal(result with { Text = "" }, ExerciseResult.In(result.ToHtml())));
    }

    private void Write(params string[] cells) => Sample.Write(course.At("notebooks", "01.ipynb"), cells);

    private string[] HandedOut(bool withSolutions) =>
        [
            .. HandOut
                .Load(new(course.Root), course.At("notebooks", "01.ipynb"), withSolutions)
                .Cells.Select(cell => cell.Source),
        ];
}
