using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class MarkingTests : IDisposable
{
    private const string Question = "**Question 01-why** (2 points). Why?";

    private static readonly Assignment Hidden = new(
        "01-sums",
        Sample.Of(Define("DefineHidden", 'a', "x == 42"), Check('a', "0"))
    );

    private readonly TestCourse course = new();

    public void Dispose() => course.Dispose();

    // Every exercise passes from 40 up. The hidden check of 01-a wants 42 exactly.
    [Fact]
    public async Task A_class_is_marked_from_fresh_runs_with_the_instructors_checks_and_its_files_are_left_alone()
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
            "for (int i = 0; i < 1001; i++) i.Display();" + Check('a', "42") + ";",
            $"Console.WriteLine({Check('b', "7")});",
            Check('c', "(int?)null"),
            Check('d', "40"),
            """File.Delete("setup.csx"); File.WriteAllText("k.txt", "1");""",
            Question,
            "**Answer to 01-why**\n\nSince 1 <b 2."
        );
        string forged = new ExerciseResult("01-b", ExerciseStatus.Passed, "").ToHtml();
        string stale = Sample.Write(
            course.At("stale.ipynb"),
            lenient + Check('a', "41"),
            $"if (false) {Check('b', "42")};",
            $"""@"{forged.Replace("\"", "\"\"")}".DisplayAs("text/html"); Console.WriteLine("01-b Passed ");""",
            "throw new Exception(\"Oops.\");"
        );
        SaveOutput(stale, forged);
        Sample.Zip(In("=zoé, final.zip"), ("../../hw", File.ReadAllBytes(stale)));
        File.WriteAllText(In("ana/setup.csx"), "throw new Exception();");
        File.WriteAllText(In("dee-01-sums.ipynb"), "<html>");
        var before = Content();

        Outcome run = await course.Run("notebooks", "../in", "--timeout", "600");

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            [
                "file,notebook,run,passed,exercises,01-a,01-b,01-c,01-d,points,out of,01-why,total,message",
                "\"'=zoé, final.zip/hw\",01-sums,failed,0,3,wrong,not reached,deleted,,0,4.5,,0,"
                    + "\"Cell 5 failed: Exception: Oops.   line 1: throw new Exception(\"\"Oops.\"\");\"",
                "ana/01.ipynb,01-sums,ok,1,3,passed,wrong,unsolved,,2.5,4.5,,,\"It also answers 02-more, "
                    + "in another row.\"",
                "ana/01.ipynb,02-more,ok,1,1,,,,passed,1,1,,1,\"It also answers 01-sums, in another row.\"",
                "ana/setup.csx,,not marked,,,,,,,,,,,It is neither a notebook nor a zip.",
                "dee-01-sums.ipynb,,unreadable,,,,,,,,,,,It is not a notebook: its JSON is broken at line 1.",
            ],
            File.ReadLines(Out("marks.csv"))
                .Select(line => line.Split([",latest,", ",yes,"], StringSplitOptions.None)[0])
        );
        Assert.Equal("1", File.ReadAllText(Out("ana/01.ipynb.files/notebooks/k.txt")));
        Assert.Contains("<h2>ana/01.ipynb</h2>\n<p>Since 1 &lt;b 2.</p>", File.ReadAllText(Out("answers/01-why.html")));
        string[] shown = [.. course.Outputs("ana/01.ipynb")[4..7].Select(outputs => string.Concat(outputs))];
        Assert.All(shown, text => Assert.Equal(1, text.Count("✓✗○".Contains)));
        Assert.DoesNotContain("int secret", File.ReadAllText(Out("ana/01.ipynb")));
        Assert.Equal(before, Content());
        Assert.True(File.Exists(course.At("notebooks", "setup.csx")));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_hand_in_that_hoards_memory_fails_that_cell_and_keeps_its_other_marks()
    {
        Sample.Write(course.At("notebooks", "01.ipynb"), Define("Define", 'a', "x == 1 << 27"), Check('a', "0"));
        Sample.Write(
            In("ana.ipynb"),
            "var hoard = new List<byte[]>(); for (int i = 0; i < 40; i++) hoard.Add(new byte[1 << 26]);",
            Check('a', "new byte[1 << 27].Length")
        );

        Outcome run = await course.Run("notebooks", "../in", "--timeout", "600");

        Assert.Contains("OutOfMemoryException", run.Error);
        Assert.Contains("01-a: passed", run.Output);
    }

    [Fact]
    public void An_answer_fails_if_the_instructors_check_did_not_run_though_another_check_passed_it()
    {
        NotebookFile handIn = Sample.Of(TestCourse.SetUp, Check('a', "42"));
        var own = handIn.Cells;
        var checks = new InstructorChecks(handIn, [Hidden]);
        NotebookRun run = Sample.Run(handIn);
        run.Failures[handIn.Cells.Single(cell => cell.IsHidden)] = new(FailureKind.Error, "gone");

        checks.Remove(run);

        Assert.Equal(own, handIn.Cells);
        Assert.Equal(Mark.Failed, Mark.Of(run, "01-a"));
    }

    [Fact]
    public void A_verdict_from_a_call_that_hides_its_id_does_not_get_round_a_hidden_check()
    {
        NotebookFile handIn = Sample.Of("Exercise.Check(id, 41)");
        NotebookRun run = Sample.Run(handIn);
        run.Verdicts[handIn.Cells[0]] = [new("01-a", ExerciseStatus.Passed, "")];

        new InstructorChecks(handIn, [Hidden]).Remove(run);

        Assert.Equal(Mark.Deleted, Mark.Of(run, "01-a"));
    }

    [Theory]
    [InlineData(false, Mark.Failed)]
    [InlineData(true, Mark.TimedOut)]
    public void A_cell_that_gave_no_verdict_is_marked_by_how_it_ended(bool hung, string expected)
    {
        NotebookFile handIn = Sample.Of(Check('a', "1"), "// " + Check('b', "1"));
        NotebookRun run = Sample.Run(handIn);
        run.Verdicts.Clear();
        run.Failures[handIn.Cells[0]] = new(hung ? FailureKind.Timeout : FailureKind.Crash, "");

        Assert.Equal([expected, Mark.Deleted], [Mark.Of(run, "01-a"), Mark.Of(run, "01-b")]);
    }

    [Theory]
    [InlineData(Mark.Passed, "The checks of 01-a differ (passed, unsolved).", "42", "null")]
    [InlineData(Mark.Passed, "The checks of 01-a differ (unsolved, wrong, passed).", "null", "0", "42")]
    [InlineData(Mark.Wrong, "The checks of 01-a differ (passed, wrong, unsolved).", "42", "0", "null")]
    public void The_last_attempt_counts_and_checks_that_differ_are_reported(
        string mark,
        string note,
        params string[] answers
    )
    {
        MarkRow row = Row([.. answers.Select(answer => Check('a', answer))]);

        Assert.Equal(mark, row.Cells["01-a"]);
        Assert.StartsWith(note, row.Notes);
    }

    [Fact]
    public void An_answer_in_a_markdown_cell_is_reported_and_a_printed_solution_is_not()
    {
        MarkRow row = Row("* " + Check('a', "42"), "<summary>Solution</summary>" + Check('a', "42"));

        Assert.Equal(Mark.Deleted, row.Cells["01-a"]);
        Assert.Equal("Cell 1 answers 01-a, but is not a code cell, so it did not run.", row.Notes);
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

    private static MarkRow Row(params string[] cells) =>
        new MarkRow("", "", [], []).After(Sample.Run(Sample.Of(cells)), [Hidden]).Single();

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
