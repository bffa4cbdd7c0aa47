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
        new(
            new Int64DataFrameColumn("iteration", run.History.Select(sample => sample.Iteration)),
            new Int64DataFrameColumn("queries", run.History.Select(sample => sample.Queries)),
            new Int64DataFrameColumn("experiments", run.History.Select(sample => sample.Experiments)),
            new DoubleDataFrameColumn("measuredCost", run.History.Select(sample => sample.MeasuredCost)),
            new DoubleDataFrameColumn("relativeCostError", run.Judged(problem.RelativeCostError)),
            new DoubleDataFrameColumn("spectralRadius", run.Judged(problem.Plant.SpectralRadius))
        );

    /// <summary>
    /// The relative cost error at the end of a run, by one rule for every learner: it is infinite after a divergence,
    /// whatever gain the learner fell back on, and on a gain that does not stabilise.
    /// </summary>
    public static double FinalError(this RunResult run, LqrProblem problem) =>
        run.StopReason == StopReason.Diverged ? double.PositiveInfinity : problem.RelativeCostError(run.Gain);

    /// <summary>
    /// The history as it happened: a diverged run ends on a gain that was put back, which belongs on no curve.
    /// </summary>
    internal static IEnumerable<RunSample> Travelled(this RunResult run) =>
        run.StopReason == StopReason.Diverged && run.History.Count > 1 ? run.History.SkipLast(1) : run.History;

    /// <summary>
    /// The gain that the experiments of a sample's iteration ran under: with the dither, if the method has one.
    /// </summary>
    internal static Matrix<double> Applied(this RunResult run, RunSample sample) =>
        run.Dithering is var (dither, amplitude) ? sample.Gain + amplitude * dither.At(sample.Iteration) : sample.Gain;

    private static IEnumerable<double> Judged(this RunResult run, Func<Matrix<double>, double> judge) =>
        run
            .History.SkipLast(1)
            .Select(sample => judge(sample.Gain))
            .Append(run.StopReason == StopReason.Diverged ? double.PositiveInfinity : judge(run.Gain));
}
