using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>How a run ended, which captions, the page and the manifest all read.</summary>
/// <param name="Key">The run's name, which in a figure is that of its CSV column.</param>
/// <param name="Step">Its step, if it has one.</param>
/// <param name="Reason">Why it ended.</param>
/// <param name="Iterations">The updates that it made.</param>
/// <param name="Queries">The queries that it used.</param>
/// <param name="Error">The relative cost error at the end, as <see cref="RunTables.FinalError"/> scores it.</param>
internal sealed record Ending(string Key, double? Step, StopReason Reason, long Iterations, long Queries, double Error)
{
    public bool HasDiverged => Reason == StopReason.Diverged;

    /// <summary>
    /// Whether it reached its end on a gain that does not stabilise, as a run with too short a horizon can.
    /// </summary>
    public bool IsUnstable => !HasDiverged && !double.IsFinite(Error);

    /// <summary>A row for each run. A cell with no value is null.</summary>
    public static DataFrame Table(IReadOnlyList<Ending> endings) =>
        new(
            new StringDataFrameColumn("column", endings.Select(ending => ending.Key)),
            new DoubleDataFrameColumn("step", endings.Select(ending => ending.Step)),
            new StringDataFrameColumn(
                "stopReason",
                endings.Select(ending =>
                    System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{ending.Reason}")
                )
            ),
            new Int64DataFrameColumn("iterations", endings.Select(ending => ending.Iterations)),
            new Int64DataFrameColumn("queries", endings.Select(ending => ending.Queries)),
            new DoubleDataFrameColumn("relativeCostError", endings.Select(ending => Finite(ending.Error)))
        );

    public static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
