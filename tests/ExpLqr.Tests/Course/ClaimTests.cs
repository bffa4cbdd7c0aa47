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
    ];

    private static readonly string[] False = ["error < 1", "the run <settles>", "error (now 2), where the text has 3"];

    private readonly TestCourse course = new();

    public void Dispose() => course.Dispose();

    [Fact]
    public async Task False_claims_share_one_note_and_the_cell_goes_on_but_the_course_fails()
    {
        course.Write("notebooks/01-claims.ipynb", Cells);

        Outcome run = await course.Run("notebooks", "--timeout", "600");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("01-claims.ipynb: 3 claims failed", run.Output);
        Assert.All(False, claim => Assert.Contains($"cell 3, a claim of the text is not so: {claim}", run.Error));
        string[] outputs = course.Outputs("01-claims.ipynb")[1];
        AssertListed(outputs[0]);
        Assert.Equal(["went on"], outputs[1..]);
    }

    [Fact]
    public async Task A_false_claim_costs_a_handed_in_notebook_nothing()
    {
        course.Write("notebooks/01-claims.ipynb", Cells);
        string handedIn = course.Write("../in/ana.ipynb", Cells);

        Outcome run = await course.Run("notebooks", handedIn, "--timeout", "600");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.StartsWith(
            "ana.ipynb,01-claims,ok,1,1,passed,1,1,1,,yes,",
            File.ReadAllLines(course.At("out", "notebooks", MarkSheet.FileName))[1]
        );
        AssertListed(course.Outputs("ana.ipynb")[1][0]);
    }

    private static void AssertListed(string note) =>
        Assert.Equal(False, XElement.Parse(note).Descendants("li").Select(item => item.Value));
}
