using System.Xml.Linq;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class ClaimTests : IDisposable
{
    private static readonly string[] Cells =
    [
        "# Claims",
        TestCourse.SetUp,
        """
            double error = 2;
            Claim(error < 1);
            Claim(error < 1, "the run <settles>");
            Claim(error > 1, "this one holds");
            for (int repeat = 0; repeat < 5000; repeat++) ClaimNear(error, 3);
            Console.Write("went on");
            """,
        """Exercise.Check("01-gentle-parking", Mat("[-0.28 -0.8]"))""",
        """
            Notebook.ShowTally("01-claims.ipynb");
            Notebook.CheckClaims("claims/false.csx");
            Notebook.CheckClaims("claims/broken.csx");
            """,
        "error",
        "**Question 01-why** (2 points). Why?",
        "**Answer to 01-why**\n\n*Write your answer here.*",
    ];

    private static readonly string[] False = ["error < 1", "the run <settles>", "error (now 2), where the text has 3"];

    private readonly TestCourse course = new();

    public ClaimTests()
    {
        Directory.CreateDirectory(course.At("notebooks", "claims"));
        File.WriteAllText(
            course.At("notebooks", "claims", "false.csx"),
            """var seen = error; Claim(seen < 1, "from the file"); Claim(seen > 1);"""
        );
        File.WriteAllText(
            course.At("notebooks", "claims", "broken.csx"),
            "string error = null; Claim(seen > 1); Claim(gone);"
        );
    }

    public void Dispose() => course.Dispose();

    [Fact]
    public async Task False_claims_share_one_note_and_the_cell_goes_on_but_the_course_fails()
    {
        course.Write("notebooks/01-claims.ipynb", Cells);

        Outcome run = await course.Run("notebooks", "--timeout", "600");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("01-claims.ipynb: 5 claims failed", run.Output);
        Assert.All(False, claim => Assert.Contains($"cell 3, a claim of the text is not so: {claim}", run.Error));
        string[] outputs = course.Outputs("01-claims.ipynb")[1];
        AssertListed(outputs[0]);
        Assert.Equal(["went on"], outputs[1..]);

        string[][] copy = course.Outputs("01-claims.ipynb");
        Assert.Contains("Exercises passed: 1 of 1.", copy[3][0]);
        AssertFilesWereChecked(copy[3][1..]);
        Assert.Equal(["2"], copy[4]);
        Assert.Contains("01-why: the cell for your written answer is empty", run.Output);
    }

    [Fact]
    public async Task A_false_claim_costs_a_handed_in_notebook_nothing()
    {
        course.Write("notebooks/01-claims.ipynb", Cells);
        string handedIn = course.Write("../in/ana.ipynb", Cells);

        Outcome run = await course.Run("notebooks", handedIn, "--timeout", "600");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.StartsWith(
            "ana.ipynb,01-claims,ok,1,1,passed,1,1,,1,,yes,",
            File.ReadAllLines(course.At("out", "notebooks", MarkSheet.FileName))[1]
        );
        AssertListed(course.Outputs("ana.ipynb")[1][0]);
        AssertFilesWereChecked(course.Outputs("ana.ipynb")[3]);
    }

    /// <summary>One note, with one line for the broken file. That file does not see the other's variable.</summary>
    private static void AssertFilesWereChecked(string[] outputs) =>
        Assert.Collection(
            XElement.Parse(Assert.Single(outputs)).Descendants("li").Select(item => item.Value),
            claim => Assert.Equal("from the file", claim),
            claim => Assert.Matches(@"\Aclaims/broken.csx could not finish.*'seen' does not exist.*\z", claim)
        );

    private static void AssertListed(string note) =>
        Assert.Equal(False, XElement.Parse(note).Descendants("li").Select(item => item.Value));
}
