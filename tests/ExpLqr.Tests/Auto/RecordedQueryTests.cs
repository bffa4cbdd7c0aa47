using System.Globalization;

namespace ExpLqr.Tests;

/// <summary>
/// Release 1.1 was recorded on a plant with a 2×3 gain: in each row a cost, and the gain that it answered. A change
/// that is meant to keep the method must keep these queries. One that is not makes every stored run repeat its current
/// step.
/// </summary>
public sealed class RecordedQueryTests
{
    [Theory]
    [InlineData("exact")]
    [InlineData("noisy")]
    [InlineData("faulty")]
    public void The_recorded_costs_lead_to_the_recorded_queries(string rig)
    {
        double[][] rows =
        [
            .. File.ReadLines(Repo.TestData("Auto", $"queries-{rig}.csv"))
                .Select(line =>
                    line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
        var learner = new AutoIterator(rows[0][1..].ToMatrix(2)) { Cautious = false };
        foreach (double[] row in rows)
        {
            // Not to the bit: processors differ in the order of their sums.
            AssertClose(row[1..].ToMatrix(2), learner.Ask(), 1e-6);
            learner.Tell(row[0]);
        }

        Assert.Equal(80, learner.Queries);
    }
}
