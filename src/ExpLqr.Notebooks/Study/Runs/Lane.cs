using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>One method in one of the study's races, under the name of its CSV column.</summary>
internal sealed record Lane(string Key, Standing Standing, double[] Grid)
{
    public Entry Entry => Standing.Entries[0];

    /// <summary>One for each seed.</summary>
    public Ending[] Endings => [.. Standing.Runs.Select(run => run.Ending with { Key = Key })];

    /// <summary>That of the run whose final error is the median; of two, the worse.</summary>
    public Ending MiddleEnding => Endings.OrderBy(ending => ending.Error).ElementAt(Standing.Runs.Count / 2);

    /// <summary>
    /// The median and its band against the experiments. The start stands at 1, which a logarithmic axis can show.
    /// </summary>
    public ErrorCurve Curve =>
        Standing
            .Curve(Grid, RunTables.ErrorFloor)
            .Along(queries => Math.Max(1, Math.Round(queries * Entry.Plant.States))) with
        {
            Column = Key,
        };

    public static Lane Run(string key, Race race, Entrant entrant, CancellationToken cancellationToken)
    {
        RaceResult result = race.Run([entrant], cancellationToken: cancellationToken);
        return new(key, result.Standings[0], result.Grid);
    }

    /// <summary>A row for each lane at its best step.</summary>
    public static DataFrame BestTrials(IReadOnlyList<Lane> lanes)
    {
        DataFrame table = Table([.. lanes.Select(lane => (lane.Key, StepSearch.Best(lane.Entry.Trials)))]);
        table.Columns.Add(
            new Int64DataFrameColumn("unstableQueries", lanes.Select(lane => lane.Standing.UnstableQueries))
        );
        return table;
    }

    /// <summary>A row for each step that each lane tried.</summary>
    public static DataFrame AllTrials(IEnumerable<Lane> lanes) =>
        Table([.. lanes.SelectMany(lane => lane.Entry.Trials.Select(trial => (lane.Key, trial)))]);

    private static DataFrame Table((string Key, Trial Trial)[] rows) =>
        new(
            new StringDataFrameColumn("column", rows.Select(row => row.Key)),
            new DoubleDataFrameColumn("step", rows.Select(row => row.Trial.Setting.Step)),
            new Int32DataFrameColumn("runs", rows.Select(row => row.Trial.Endings.Count)),
            new Int32DataFrameColumn("failures", rows.Select(row => row.Trial.Failures)),
            new Int64DataFrameColumn(
                "mostQueries",
                rows.Select(row => row.Trial.Endings.Max(ending => ending.Queries))
            ),
            new DoubleDataFrameColumn("medianError", rows.Select(row => Ending.Finite(row.Trial.MedianError))),
            new DoubleDataFrameColumn(
                "leastError",
                rows.Select(row => Ending.Finite(row.Trial.Endings.Min(ending => ending.Error)))
            ),
            new DoubleDataFrameColumn(
                "greatestError",
                rows.Select(row => Ending.Finite(row.Trial.Endings.Max(ending => ending.Error)))
            )
        );
}
