using System.Globalization;
using System.Text;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class MarkSheetTests : IDisposable
{
    private static readonly string[] Ana = [Term.Check("01-a"), "**Answer to 01-why** Early."];

    private readonly Term term = new();

    public void Dispose() => term.Dispose();

    [Fact]
    public void Other_bytes_under_a_path_get_a_row_a_copy_and_a_place_on_the_page_and_the_rows_name_each_other()
    {
        MarkClass();
        term.HandIn("late/ana/01.ipynb", Term.Check("01-b"), "**Answer to 01-why** Late.");

        term.Mark("late");
        term.Mark("in");

        Assert.Equal(["ana/01.ipynb", "bo/01.ipynb", "ana/01 (2).ipynb"], term.Column("filed as"));
        Assert.Equal(["no", "yes", "yes"], term.Column("latest"));
        Assert.Equal(
            ["It has the same path as ana/01 (2).ipynb.", "", "It has the same path as ana/01.ipynb."],
            term.Column("message")
        );
        Assert.Equal(["01-a"], NotebookFile.Load(term.At("out/ana/01.ipynb")).ExerciseIds);
        Assert.Contains(
            "<h2>ana/01 (2).ipynb</h2>\n<p>Late.</p>\n<h2>ana/01.ipynb</h2>\n<p>Early.</p>",
            File.ReadAllText(term.At("out/answers/01-why.html"))
        );
    }

    [Fact]
    public void The_same_bytes_under_another_path_get_a_row_that_names_the_first()
    {
        MarkClass();

        term.Mark("in/ana");

        Assert.Equal(["ana/01.ipynb", "bo/01.ipynb", "01.ipynb"], term.Column("file"));
        Assert.Equal("It has the same bytes as ana/01.ipynb.", term.Column("message")[2]);
    }

    [Fact]
    public void What_was_typed_is_kept_with_the_earlier_sheet_and_counts_in_the_sums()
    {
        term.Region = CultureInfo.GetCultureInfo("de-DE");
        MarkClass();
        Assert.StartsWith("file;notebook;", File.ReadAllText(term.Sheet));
        Assert.Equal(["", "1"], term.Column("total"));
        term.Type(0, "01-b", "Passed");
        term.Type(0, "01-c", "0,25");
        term.Type(0, "01-why", "1,5");
        term.Type(1, "message", "See me.");
        term.Type(1, "points", "3");
        term.Type(1, "points, by name", "Bö\n\n\"B\"");
        string typed = $"Spring\r\n{File.ReadAllText(term.Sheet)};;absent\r\n";
        File.WriteAllText(term.Sheet, typed);

        term.Open().Save();
        term.Mark("in");

        Assert.Equal(["2", "1", ""], term.Column("passed"));
        Assert.Equal(["3,75", "3", ""], term.Column("points"));
        Assert.Equal(["5,25", "3", ""], term.Column("total"));
        Assert.Equal(["", "Bö\n\n\"B\"", ""], term.Column("points, by name"));
        Assert.Equal("Your entry under points was kept, where marking gives 1. See me.", term.Column("message")[1]);
        Assert.Equal(["marks.csv"], Paths.FilesUnder(term.At("out/earlier-sheets")));
        Assert.Equal(typed, File.ReadAllText(term.At("out/earlier-sheets/marks.csv")));
    }

    [Fact]
    public void An_entry_that_is_not_understood_gives_no_sum_until_it_is_emptied()
    {
        MarkClass();
        term.Type(1, "01-b", "half");

        term.Open().Save();
        Assert.Equal(("", ""), (term.Column("points")[1], term.Column("total")[1]));
        term.Type(1, "01-b", "");
        term.Open().Save();

        Assert.Equal(("passed", "1"), (term.Column("01-b")[1], term.Column("total")[1]));
    }

    [Fact]
    public void Without_the_record_each_hand_in_still_finds_its_row()
    {
        MarkClass();
        term.Type(0, "01-b", "passed");
        term.Open().Save();
        File.Delete(term.At("out/" + MarkRecord.FileName));

        term.Mark("in");

        Assert.Equal(["passed", "passed"], term.Column("01-b"));
        Assert.Equal(["3.5", "1"], term.Column("points"));
    }

    [Fact]
    public void A_sheet_of_version_1_1_is_added_to_and_an_entry_that_a_run_does_not_bear_out_is_kept()
    {
        Paths.Copy(Repo.TestData("marks.csv"), term.Sheet);
        string[] released = File.ReadAllLines(term.Sheet);
        term.HandIn("out/ana/01.ipynb", Ana);
        term.HandIn("out/bo/01.ipynb", Term.Check("01-c"));

        MarkClass();

        string[] lines = File.ReadAllLines(term.Sheet);
        Assert.All(released.Zip(lines), each => Assert.StartsWith(each.First + ",", each.Second));
        Assert.StartsWith("Your entry under 01-b was kept, where marking gives deleted.", term.Column("message")[1]);
        Assert.Equal(["yes", "yes", "no", "yes", "yes"], term.Column("latest"));
        Assert.Equal("bo/01 (2).ipynb", term.Column("filed as")[4]);
    }

    [Theory]
    [InlineData("Early.", 5)]
    [InlineData("Other.", 6)]
    public void A_sheet_of_version_1_2_opens_whole_and_its_row_is_updated_only_by_the_work_in_its_executed_copy(
        string answer,
        int rows
    )
    {
        CopyVersion12();
        term.Type(1, "01-why", "2");
        term.Type(1, "01-b", "passed");
        string[] kept = ["file", "notebook", "run", "01-a", "01-b", "01-d", "out of", "01-why"];
        var stored = kept.Select(term.Column).ToList();
        term.HandIn("out/ana/01.ipynb", Ana);
        term.HandIn("in/ana/01.ipynb", Ana[0], "**Answer to 01-why** " + answer);

        term.Open().Save();
        Assert.Contains("Since 1 &lt;b 2.", File.ReadAllText(term.At("out/answers/01-why.html")));
        Assert.Equal("Cell 4 failed: System.Exception: Oops.", term.Column("message")[0]);
        term.Mark("in");

        Assert.Equal(stored, kept.Select(column => term.Column(column)[..5]));
        Assert.Equal(rows, term.Column("file").Length);
        Assert.Equal(["0", "5.5", "1", "", "0"], term.Column("total")[..5]);
    }

    [Fact]
    public void The_points_of_version_1_2_are_not_added_up_by_another_course()
    {
        CopyVersion12();
        term.Set = [new("01-sums", Sample.Of(Term.Check("01-a"), Term.Check("01-b"), Term.Check("01-c")))];

        term.Open().Save();

        Assert.Equal(["0", "2.5", "1", "", "0"], term.Column("points"));
    }

    [Fact]
    public void A_row_is_found_however_the_spreadsheet_spells_its_name()
    {
        term.HandIn("in/=zoé/01.ipynb", Ana);
        term.Mark("in");
        File.WriteAllText(term.Sheet, File.ReadAllText(term.Sheet).Replace("'=zoé", "=zoe\u0301"));

        term.Mark("in");

        Assert.Equal(["'=zoé/01.ipynb"], term.Column("file"));
    }

    [Fact]
    public void A_sheet_that_is_open_stops_marking_and_takes_the_waiting_rows_once_it_is_closed()
    {
        MarkClass();
        MarkSheet sheet = term.Open();
        sheet.Add(sheet.RowOf(new("", "", "0") { Label = "cy.pdf" }, null));

        // Windows lets others read a file that Excel has open. Elsewhere .NET knows only of locks that bar reading too.
        FileShare share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        using (File.Open(term.Sheet, FileMode.Open, FileAccess.ReadWrite, share))
        {
            Assert.Contains("open in Excel", Assert.Throws<InvalidInputException>(term.Open).Message);
            Assert.Throws<InvalidInputException>(sheet.Save);
        }

        sheet.Save();
        Assert.Equal(["ana/01.ipynb", "bo/01.ipynb", "cy.pdf"], term.Column("file"));
    }

    [Theory]
    [InlineData("file,", "name,", "no line has the headings")]
    [InlineData("\nbo/", "\n\"bo/", "a quotation mark is not closed")]
    [InlineData("\nbo/", "\nbö/", "save it as CSV UTF-8")]
    [InlineData("\nbo/", "\nb?/", "Row 3 is damaged: its file and its marking id do not belong together")]
    [InlineData("marking id", "other", "Row 2 is damaged: its file and its marking id")]
    [InlineData(",2.5,4.5,,", ",2.5,4.5,1,5,", "Row 2 is damaged: it has more cells")]
    [InlineData(",2.5,4.5,,", ",2.5,4.5,", "Row 2 is damaged: its file and its marking id")]
    [InlineData("01-why,", "why,", "its column 01-why is missing")]
    [InlineData("01-a,", "first,", "its column 01-a is missing")]
    [InlineData(",total,", ",01-why,", "two columns are headed 01-why")]
    [InlineData("\n", ";2\n", "two kinds of separator")]
    [InlineData("\nbo/", "\n\",,,,,,,,,,,,,,,,\"\nbo/", "Row 3 is damaged: it is all in one cell")]
    public void A_damaged_sheet_is_refused_and_left_alone(string sound, string damaged, string cause)
    {
        MarkClass();
        byte[] content = Encoding.Latin1.GetBytes(File.ReadAllText(term.Sheet).Replace(sound, damaged));
        File.WriteAllBytes(term.Sheet, content);

        Assert.Contains(cause, Assert.Throws<InvalidInputException>(MarkClass).Message);
        Assert.Equal(content, File.ReadAllBytes(term.Sheet));
    }

    private void MarkClass()
    {
        term.HandIn("in/ana/01.ipynb", Ana);
        term.HandIn("in/bo/01.ipynb", Term.Check("01-b"));
        term.Mark("in");
    }

    private void CopyVersion12()
    {
        foreach (string file in new[] { MarkSheet.FileName, MarkRecord.FileName })
        {
            Paths.Copy(Repo.TestData("Course", "v1.2", file), term.At("out/" + file));
        }
    }
}
