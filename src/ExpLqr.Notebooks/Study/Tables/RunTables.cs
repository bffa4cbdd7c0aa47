using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>Turns a run's history into tables, judging its gains by the model that the iterator never saw.</summary>
public static class RunTables
{
    /// <summary>Smaller errors are mostly round-off, and are drawn at this one.</summary>
    internal const double ErrorFloor = 1e-12;

    /// <summary>
    /// A row for each sample of the history, with the columns iteration, queries, experiments, measuredCost,
    /// relativeCostError and spectralRadius. The last two are those of the gain without its dither. A run that diverged
    /// ends on a row where both are infinite, whatever gain its learner fell back on.
    /// </summary>
    public static DataFrame ToDataFrame(this RunResult run, LqrProblem problem) =>
        Of(
            from sample in run.History.Index()
            let isLost = run.HasDiverged && sample.Index == run.History.Count - 1
            select new
            {
                iteration = sample.Item.Iteration,
                queries = sample.Item.Queries,
                experiments = sample.Item.Experiments,
                measuredCost = sample.Item.MeasuredCost,
                relativeCostError = isLost ? double.PositiveInfinity : problem.RelativeCostError(sample.Item.Gain),
                spectralRadius = isLost ? double.PositiveInfinity : problem.SpectralRadius(sample.Item.Gain),
            }
        );

    /// <summary>
    /// The relative cost error at the end of a run, by one rule for every learner: it is infinite after a divergence,
    /// whatever gain the learner fell back on, and on a gain that does not stabilise.
    /// </summary>
    public static double FinalError(this RunResult run, LqrProblem problem) =>
        run.HasDiverged ? double.PositiveInfinity : problem.RelativeCostError(run.Gain);

    /// <summary>
    /// The history as it happened: a diverged run ends on a gain that was put back, which belongs on no curve.
    /// </summary>
    internal static IEnumerable<RunSample> Travelled(this RunResult run) =>
        run.HasDiverged && run.History.Count > 1 ? run.History.SkipLast(1) : run.History;

    /// <summary>
    /// The gains that were run from a sample's iteration on, as far as it holds them. Where none is known, as at the
    /// end of a run, its own gain stands in.
    /// </summary>
    internal static IEnumerable<Matrix<double>> Applied(this RunSample sample)
    {
        Matrix<double> gain = sample.Gain;
        return sample
            .Asked.Chunk(gain.EntryCount)
            .Select(entries => entries.ToMatrix(gain.RowCount))
            .DefaultIfEmpty(gain);
    }

    /// <summary>
    /// The relative cost error of a gain as a chart shows it. Round-off becomes the floor, but an error that is really
    /// below zero stays.
    /// </summary>
    internal static double DrawnError(this LqrProblem problem, Matrix<double> gain) =>
        problem.RelativeCostError(gain) is var error && Math.Abs(error) < ErrorFloor ? ErrorFloor : error;

    /// <summary>A table with a column for each property of the rows.</summary>
    internal static DataFrame Of<T>(IEnumerable<T> rows)
    {
        var columns = typeof(T).GetProperties();
        DataFrame table = DataFrame.LoadFrom(
            rows.Select(row => Array.ConvertAll(columns, column => column.GetValue(row))),
            [
                .. columns.Select(column =>
                    (column.Name, Nullable.GetUnderlyingType(column.PropertyType) ?? column.PropertyType)
                ),
            ]
        );
        return new TextFrame(table.Columns);
    }
}
