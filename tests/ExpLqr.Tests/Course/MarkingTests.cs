using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class MarkingTests : IDisposable
{
    private const string Question = "**Question 01-why** (2 points). Why?";

    private readonly TestCourse course = new();

    public void Dispose() => course.Dispose();

    // Every exercise passes from 40 up. The hidden check of 01-a wants 42 exactly.
    [Fact]
    public async Task A_class_is_marked_from_fresh_runs_with_the_instructors_checks_and_its_files_are_left_as_they_were()
    {
        string visible = string.Concat("abc".Select(name => Define("Define", name, "x >= 40")));
        string lenient = string.Concat(
            "abcd".Select(name => Define("Define", name, "true") + Define("DefineHidden", name, "true"))
        );
        Sample.Write(
            course.At("notebooks", "01-sums.ipynb"),
            TestCourse.SetUp,
            visible,
            "int secret = 42;" + Define("DefineHidden", 'a', "x == secret"),
            "### First (2.5 points)",
            Check('a', "(int?)null"),
            Check('b', "(int?)null"),
            Check('c', "(int?)null"),
            Question
        );
        Sample.Write(
            course.At("notebooks", "02-more.ipynb"),
            TestCourse.SetUp,
            Define("Define", 'd', "x >= 40"),
            Check('d', "(int?)null")
        );
        Sample.Write(
            In("ana/01.ipynb"),
            TestCourse.SetUp,
            visible,
            """Exercise.MarkedLater("01-a");""",
            Check('a', "42") + ";",
            $"Console.WriteLine({Check('b', "7")});",
            Check('c', "(int?)null"),
            Check('d', "40"),
            """File.Delete("setup.csx");""",
            Question,
            "**Answer to 01-why**\n\nSince 1 <b 2."
        );
        string stale = Sample.Write(
            course.At("stale.ipynb"),
            TestCourse.SetUp,
            lenient + Check('a', "41"),
            $"if (false) {Check('b', "42")};",
            "throw new Exception(\"Oops.\");"
        );
        SaveOutput(stale, new ExerciseResult("01-b", ExerciseStatus.Passed, "").ToHtml());
        Sample.Zip(In("=zoé, final.zip"), ("../../hw", File.ReadAllBytes(stale)));
        File.WriteAllText(In("ana/setup.csx"), "throw new Exception();");
        File.WriteAllText(In("dee-01-sums.ipynb"), "<html>");
        var before = Content();

        Outcome run = await course.Run("notebooks", "../in", "--timeout", "600");

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            File.ReadAllText(Repo.TestData("Course", "v1.2", "marks.csv")),
            File.ReadAllText(Out("marks.csv"))
        );
        Assert.Matches(@"\n  ana/01\.ipynb +ok +1 +3 +passed +wrong +unsolved\r?\n", run.Output);
        Assert.Contains("<h2>ana/01.ipynb</h2>\n<p>Since 1 &lt;b 2.</p>", File.ReadAllText(Out("answers/01-why.html")));
        string[] shown = [.. course.Outputs("ana/01.ipynb")[3..7].Select(outputs => string.Concat(outputs))];
        Assert.All(shown, text => Assert.Equal(1, text.Count("✓✗○".Contains)));
        Assert.DoesNotContain("int secret", File.ReadAllText(Out("ana/01.ipynb")));
        Assert.Equal(before, Content());
        Assert.True(File.Exists(course.At("notebooks", "setup.csx")));
    }

    [Fact]
    public async Task Unreadable_files_alone_still_give_a_sheet()
    {
        Directory.CreateDirectory(In(""));
        File.WriteAllText(In("a.ipynb"), "");
        File.WriteAllText(In("b.zip"), "PK");

        Outcome run = await course.Run("notebooks", "../in");

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            ["a.ipynb,,unreadable", "b.zip,,unreadable"],
            File.ReadLines(Out("marks.csv")).Skip(1).Select(line => string.Join(',', line.Split(',')[..3]))
        );
    }

    [Fact]
    public void An_answer_fails_if_the_instructors_check_did_not_run_though_another_check_passed_it()
    {
        var set = new Assignment("01-sums", Sample.Of(Define("DefineHidden", 'a', "x == gone"), Check('a', "0")));
        NotebookFile handIn = Sample.Of(Check('a', "42"));
        Cell answer = handIn.Cells[0];
        var checks = new InstructorChecks(handIn, [set]);
        Sample.Show(answer, new ExerciseResult("01-a", ExerciseStatus.Passed, "").ToHtml());

        var failures = checks.Remove(
            new Dictionary<Cell, CellFailure>
            {
                [handIn.Cells.Single(cell => cell.IsHidden)] = new(FailureKind.Error, "gone"),
            }
        );

        Assert.Equal([answer], handIn.Cells);
        Assert.Equal(Mark.Failed, Mark.All(handIn, failures, set.ExerciseIds)["01-a"]);
    }

    [Fact]
    public void A_verdict_from_a_call_that_hides_its_id_does_not_get_round_a_hidden_check()
    {
        var set = new Assignment("01-sums", Sample.Of(Define("DefineHidden", 'a', "x == 42"), Check('a', "0")));
        NotebookFile handIn = Sample.Of("Exercise.Check(id, 41)");
        Sample.Show(handIn.Cells[0], new ExerciseResult("01-a", ExerciseStatus.Passed, "").ToHtml());

        var failures = new InstructorChecks(handIn, [set]).Remove(new Dictionary<Cell, CellFailure>());

        Assert.Equal(Mark.Deleted, Mark.All(handIn, failures, set.ExerciseIds)["01-a"]);
    }

    [Theory]
    [InlineData(false, Mark.Failed)]
    [InlineData(true, Mark.TimedOut)]
    public void A_cell_that_gave_no_verdict_is_marked_by_how_it_ended(bool hung, string expected)
    {
        NotebookFile handIn = Sample.Of(Check('a', "1"), "// " + Check('b', "1"));
        var failures = new Dictionary<Cell, CellFailure>
        {
            [handIn.Cells[0]] = new(hung ? FailureKind.Timeout : FailureKind.Crash, ""),
        };

        Assert.Equal([expected, Mark.Deleted], Mark.All(handIn, failures, ["01-a", "01-b"]).Values);
    }

    [Theory]
    [InlineData("anything.ipynb", "# Other", "02-b", "02-products")]
    [InlineData("anything.ipynb", "# Products", null, "02-products")]
    [InlineData("Ana_02-Products (1).ipynb", "# Other", null, "02-products")]
    [InlineData("01-sums.ipynb", "# Sums", "02-b", "02-products")]
    [InlineData("anything.ipynb", "# Other", null, null)]
    public void A_copy_is_recognised_by_its_exercises_then_its_title_or_name(
        string file,
        string title,
        string? id,
        string? expected
    )
    {
        Assignment[] set =
        [
            new("01-sums", Sample.Of("# Sums", Check('a', "0"), Check('b', "0"))),
            new("02-products", Sample.Of("# Products", """Exercise.Check("02-b", 0)""")),
        ];
        NotebookFile copy = Sample.Of(title, id is null ? "1" : $"Exercise.Check(\"{id}\", 1)");

        Assert.Equal(expected, Assignment.Match(set, file, copy).SingleOrDefault()?.Name);
    }

    [Theory]
    [InlineData("", Question, "**Answer to 01-why**\n\n*Write your answer here.*", "## End")]
    [InlineData("So.", Question, "**Answer to 01-why**\n\n*Write your answer here.*\nSo.", "*The rest.*")]
    [InlineData("*So.*", Question, "*So.*", "**Question 01-next** (1 point). And?", "*No.*")]
    [InlineData("So.\n\n1 + 1", "**Answer to 01-why** So.", "1 + 1", "## End")]
    [InlineData("So.", Question + "\nSo.", "*The rest.*")]
    public void A_written_answer_is_found_wherever_it_was_typed_below_its_question(
        string expected,
        params string[] cells
    )
    {
        var set = new Assignment("01-sums", Sample.Of(Question, "*The rest.*"));

        Assert.Equal(expected, set.Questions[0].AnswerIn(Sample.Of(cells), set.Sources));
    }

    private static string Check(char name, string answer) => $"Exercise.Check(\"01-{name}\", {answer})";

    private static string Define(string method, char name, string condition) =>
        $"Exercise.{method}(\"01-{name}\", (int x) => {condition} ? Verdict.Pass(\"Yes.\") : Verdict.Hint(\"No.\"));\n";

    private static void SaveOutput(string path, string html)
    {
        var notebook = NotebookFile.Load(path);
        Sample.Show(notebook.Cells[^1], html);
        notebook.Save(path);
    }

    private string In(string name) => Path.GetFullPath(course.At("..", "in", name));

    private string Out(string name) => course.At("out", "notebooks", name);

    private List<string> Content() => [.. Paths.FilesUnder(In("")).Select(file => file + File.ReadAllText(In(file)))];
}
