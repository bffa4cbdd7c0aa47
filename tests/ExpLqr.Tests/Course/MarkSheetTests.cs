using System.Text;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>Marks hand-ins whose cells already hold their verdicts, so that no kernel is needed.</summary>
public sealed class MarkSheetTests : IDisposable
{
    private const string Header = "file,notebook,run,passed,exercises,01-a,01-b,01-c,points,out of,message";

    private static readonly Assignment[] Set =
    [
        new("01-sums", Sample.Of("# First (1.5 points)", Check("01-a"), Check("01-b"), Check("01-c"))),
        new("02-more", Sample.Of(Check("02-a"), "**Question 02-why** (2 points). Why?")),
    ];

    private readonly TempFolder folder = new();

    private string Sheet => folder.At("out", MarkSheet.FileName);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("in", "cy/01.ipynb", "di/01.ipynb", "in/cy/01.ipynb", "in/di/01.ipynb")]
    [InlineData("in", "cy/01.ipynb", "di/01.ipynb", "in/cy", "in/di")]
    [InlineData("late", "cy/01.ipynb", "di/01.ipynb", "late/cy/01.ipynb", "late/di/01.ipynb")]
    [InlineData("late", "cy/01.ipynb", "di/01.ipynb", "late", "late")]
    [InlineData("late", "01.ipynb", "di/01.ipynb", "late/cy", "late/di")]
    public void Late_hand_ins_each_add_a_row_and_an_executed_copy(
        string place,
        string first,
        string second,
        string firstGiven,
        string secondGiven
    )
    {
        MarkClass();

        HandIn($"{place}/cy/01.ipynb", "01-a");
        MarkAll(firstGiven);
        HandIn($"{place}/di/01.ipynb", "01-b");
        MarkAll(secondGiven);

        Assert.Equal(["ana/01.ipynb", "bo/01.ipynb", first, second], Column("file"));
        Assert.Equal(["passed", "deleted", "passed", "deleted"], Column("01-a"));
        Assert.Equal(["01-a"], NotebookFile.Load(folder.At("out", first)).ExerciseIds);
    }

    [Fact]
    public void A_resubmission_updates_its_row_but_other_work_under_the_same_name_does_not()
    {
        MarkClass();
        HandIn("late/ana/01.ipynb", "01-a", "01-b");
        HandIn("late/bo/01.ipynb", "02-a");

        MarkAll("late");

        Assert.Equal(["ana/01.ipynb", "bo/01.ipynb", "late/bo/01.ipynb"], Column("file"));
        Assert.Equal(["2.5", "1", "1"], Column("points"));
        Assert.Equal("It replaces ../in/ana/01.ipynb. Before, 01-b was deleted.", Column("message")[0]);
    }

    [Fact]
    public void What_was_typed_in_Excel_is_kept_with_its_semicolons_and_counts_in_the_sums()
    {
        MarkClass();
        File.WriteAllText(
            Sheet,
            $"Spring\r\n{Header.Replace(',', ';')};Name\r\n"
                + "bo/01.ipynb;01-sums;ok;1;3;Passed;passed;0,25;1;3,5;See me.;\"Bö\r\n\r\n\"\"B\"\"\"\r\n"
                + "ana/01.ipynb;01-sums;ok;1;3;passed;deleted;deleted;1,5;3,5;;=A1\r\n;;absent\r\n",
            Encoding.UTF8
        );

        MarkAll("in");
        MarkAll("in");

        Assert.Equal(
            $"Spring\n{Header.Replace(',', ';')};Name\nbo/01.ipynb;01-sums;ok;2;3;Passed;passed;\"0,25\";\"2,75\";\"3,5\";"
                + "\"Your entry under 01-a was kept, where marking gives deleted. Your entry under 01-c was kept, where marking gives deleted. See me.\";"
                + "\"Bö\n\n\"\"B\"\"\"\nana/01.ipynb;01-sums;ok;1;3;passed;deleted;deleted;\"1,5\";\"3,5\";;=A1\n;;absent\n",
            File.ReadAllText(Sheet)
        );
    }

    [Fact]
    public void A_sheet_of_version_1_1_is_added_to_and_an_entry_that_its_executed_copy_does_not_bear_out_is_kept()
    {
        Paths.Copy(Repo.TestData("marks.csv"), Sheet);
        string[] released = File.ReadAllLines(Sheet);
        HandIn("out/ana/01.ipynb", "01-a");
        HandIn("in/ana/01.ipynb", "01-b");
        HandIn("in/bo/01.ipynb", "01-a", "01-c");
        HandIn("in/cy/01.ipynb", "01-c");

        MarkAll("in");

        string[] lines = File.ReadAllLines(Sheet);
        Assert.Equal([Header, released[1] + ",,,", released[4] + ",,,"], [lines[0], lines[1], lines[4]]);
        Assert.StartsWith(
            "ana/01.ipynb,01-sums,ok,0,3,deleted,wrong,unsolved,0,3.5,\"Your entry under 01-b was kept",
            lines[2]
        );
        Assert.StartsWith("bo/01.ipynb,01-sums,ok,", lines[3]);
        Assert.Equal(["wrong", "deleted", "passed", "not reached", "deleted"], Column("01-a"));
    }

    [Fact]
    public void A_stored_sheet_of_version_1_2_keeps_its_rows_and_written_answers()
    {
        foreach (string file in new[] { MarkSheet.FileName, MarkRecord.FileName })
        {
            Paths.Copy(Repo.TestData("Course", "v1.2", file), folder.At("out", file));
        }

        string[] stored = File.ReadAllLines(Sheet);
        HandIn("late/cy/01.ipynb", "01-a");

        MarkAll("late");

        Assert.Equal(stored, File.ReadAllLines(Sheet)[..^1]);
        Assert.Contains(MarkRecord.Load(folder.At("out")).Rows, row =>
            row.Answers.GetValueOrDefault("01-why") == "Since 1 <b 2."
        );
    }

    [Theory]
    [InlineData("zoé/01.ipynb", "zoe\u0301/01.ipynb")]
    [InlineData("=1/01.ipynb", "=1/01.ipynb")]
    public void A_row_is_found_however_the_spreadsheet_spells_its_name(string name, string saved)
    {
        folder.Write("out/marks.csv", $"file,notebook,name\n{saved},01-sums,Z\n");
        HandIn("in/" + name, "01-a");

        MarkAll("in");

        Assert.Equal([("Z", "passed")], Column("name").Zip(Column("01-a")));
    }

    [Fact]
    public void A_page_of_answers_holds_the_class_and_the_latecomer()
    {
        Sample.Write(folder.At("in", "ana.ipynb"), Check("02-a"), "**Answer to 02-why** Early.");
        MarkAll("in");
        Sample.Write(folder.At("late", "bo.ipynb"), Check("02-a"), "**Answer to 02-why** Late.");
        MarkAll("late");

        Assert.Contains(
            "<h2>ana.ipynb</h2>\n<p>Early.</p>\n<h2>bo.ipynb</h2>\n<p>Late.</p>",
            File.ReadAllText(folder.At("out", "answers", "02-why.html"))
        );
        Assert.Equal(["", ""], Column("02-why"));
    }

    [Fact]
    public void A_sheet_that_is_open_stops_marking_before_it_starts_or_has_the_marks_written_beside_it()
    {
        MarkClass();
        string before = File.ReadAllText(Sheet);
        var sheet = new MarkSheet(folder.At("out"), Set);
        sheet.Add(new("cy.pdf", null, RunStatus.NotMarked, []), new(folder.At("cy.pdf"), ""));

        // Windows lets others read a file that Excel has open. Elsewhere .NET knows only of locks that bar reading too.
        using (
            File.Open(
                Sheet,
                FileMode.Open,
                FileAccess.ReadWrite,
                OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None
            )
        )
        {
            Assert.Contains("open in Excel", Assert.Throws<InvalidInputException>(() => MarkAll("in")).Message);
            sheet.Save();
        }

        Assert.NotNull(sheet.Obstacle);
        Assert.Equal(before, File.ReadAllText(Sheet));
        Assert.StartsWith(before + "cy.pdf,,not marked,", File.ReadAllText(folder.At("out", MarkSheet.SpareName)));
    }

    [Theory]
    [InlineData("name,mark\nana,3\n", "no line has the headings")]
    [InlineData("file,notebook\n\"ana,3\n", "a quotation mark is not closed")]
    public void A_sheet_that_is_not_understood_is_left_alone(string text, string cause)
    {
        folder.Write("out/marks.csv", text);

        Assert.Contains(cause, Assert.Throws<InvalidInputException>(MarkClass).Message);
        Assert.Equal(text, File.ReadAllText(Sheet));
    }

    [Fact]
    public void A_sheet_in_a_legacy_encoding_is_left_alone()
    {
        File.WriteAllText(folder.Write("out/marks.csv", ""), "file,notebook\nBö,3\n", Encoding.Latin1);

        Assert.Contains("CSV UTF-8", Assert.Throws<InvalidInputException>(MarkClass).Message);
        Assert.Equal("file,notebook\nBö,3\n", File.ReadAllText(Sheet, Encoding.Latin1));
    }

    private static string Check(string id) => $"Exercise.Check(\"{id}\", 1)";

    private void MarkClass()
    {
        HandIn("in/ana/01.ipynb", "01-a");
        HandIn("in/bo/01.ipynb", "01-b");
        MarkAll("in");
    }

    private void HandIn(string name, params string[] passed)
    {
        NotebookFile notebook = Sample.Of([.. passed.Select(Check)]);
        foreach (var (cell, id) in notebook.Cells.Zip(passed))
        {
            Sample.Show(cell, new ExerciseResult(id, ExerciseStatus.Passed, "").ToHtml());
        }

        notebook.Save(folder.At(name));
    }

    private void MarkAll(string given)
    {
        using var reader = new HandInReader();
        var sheet = new MarkSheet(RealPath.Of(folder.At("out")), Set);
        foreach (var file in new NotebookNames(CourseFiles.Course, sheet.Folder, reader).Resolve([folder.At(given)]))
        {
            var notebook = NotebookFile.Load(file.Content);
            var matches = Assignment.Match(Set, file.Source, notebook);
            string name = sheet.Names.Of(file, notebook, matches, ours: false);
            MarkRow
                .Of(name, notebook, new Dictionary<Cell, CellFailure>(), matches)
                .ForEach(row => sheet.Add(row, file));
            notebook.Save(Path.Combine(sheet.Folder, name));
            sheet.Save();
        }
    }

    private string[] Column(string heading)
    {
        var table = CsvFile.Parse(File.ReadAllBytes(Sheet), heading);
        return [.. table.Rows.Select(row => table.Get(row, heading))];
    }
}
