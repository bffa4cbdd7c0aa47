using System.Globalization;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// Changes the numbers that the notebooks invite the reader to change. The variable EXPLQR_TINKER_SEED picks other
/// mixes.
/// </summary>
public class TinkeringTests
{
    private static readonly int Seed = int.Parse(
        Environment.GetEnvironmentVariable("EXPLQR_TINKER_SEED") ?? "1",
        CultureInfo.InvariantCulture
    );

    public static TheoryData<string> Names => CourseFiles.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void A_notebook_invites_a_change_in_a_form_that_can_be_tried(string name) =>
        Assert.NotEmpty(Invitation.In(CourseFiles.Load(name).Cells));

    // Each run changes every invited number at once, so a few runs reach every end of a range and every alternative.
    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Names))]
    public async Task No_cell_throws_after_the_invited_changes(string name)
    {
        NotebookFile notebook = CourseFiles.Load(name);
        var random = new Random(Seed);
        var invited = Invitation
            .In(notebook.Cells)
            .Select(each => (Invitation: each, Choices: each.Choices(random)))
            .ToList();

        var faults = new List<string>();
        for (int run = 0; run < invited.Max(each => each.Choices.Length); run++)
        {
            string[] changes =
            [
                .. invited.Select(each => each.Invitation.Accept(each.Choices[run % each.Choices.Length])),
            ];
            var failures = (await RealKernel.RunAsync(notebook)).Failures;
            string[] unfinished =
            [
                .. notebook
                    .Cells.SelectMany(cell => cell.FalseClaims)
                    .Where(claim => claim.Contains("could not finish")),
            ];
            if (failures.Count + unfinished.Length > 0)
            {
                faults.Add($"With {string.Join(' ', changes)}");
                faults.AddRange(unfinished);
                faults.AddRange(
                    failures.Select(each => $"  cell {each.Key.Number} failed: {string.Join(' ', each.Value.Summary)}")
                );
            }
        }

        Faults.AssertNone(faults);
    }

    [Theory]
    [InlineData(
        "double k0 = -1e-4 * x1;  // try -2 or 3.5",
        "double k0 = -1e-4 * x1;|double k0 = -2 * x1;|double k0 = 3.5 * x1;"
    )]
    [InlineData(
        """var g = Mat("0 1");  // try "2 3", "4 5" or "6 7": why?""",
        """var g = Mat("0 1");|var g = Mat("2 3");|var g = Mat("4 5");|var g = Mat("6 7");"""
    )]
    [InlineData("int n = Scale2(1_000);  // try 7 to 7", "int n = Scale2(7);|int n = Scale2(7);|int n = Scale2(7);")]
    public void An_invitation_replaces_the_first_literal_after_the_equals_sign(string line, string expected)
    {
        Invitation invitation = Assert.Single(Invitation.In([Cell.Code($"int other = 5;\n{line}")]));

        Assert.Equal(
            expected.Split('|'),
            invitation.Choices(new Random(1)).Select(invitation.Accept).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_range_gives_both_ends_and_a_number_between_them()
    {
        Invitation invitation = Assert.Single(Invitation.In([Cell.Code("double step = 1;  // try 1e-5 to 5e-3")]));

        double[] steps =
        [
            .. invitation
                .Choices(new Random(1))
                .Select(step => double.Parse(step, CultureInfo.InvariantCulture))
                .Order(),
        ];

        Assert.Equal((1e-5, 5e-3), (steps[0], steps[2]));
        Assert.Distinct(steps);
    }
}
