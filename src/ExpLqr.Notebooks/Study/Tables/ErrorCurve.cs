namespace ExpLqr.Notebooks;

/// <summary>
/// An error against effort, of one run or of the median of several. It is infinite where the gain does not stabilise.
/// </summary>
internal sealed record ErrorCurve(double[] X, double[] Y)
{
    /// <summary>After this many dither periods, the error changes too little within one for its mean to lag.</summary>
    private const int SettledPeriods = 100;

    public string Name { get; init; } = "";

    /// <summary>The name of its column in a saved table, if it has one of its own.</summary>
    public string Column { get; init; } = "";

    public Hue Hue { get; init; }

    public Stroke Stroke { get; init; }

    public (double[] X, double[] Low, double[] High)? Band { get; init; }

    /// <summary>
    /// The means over a dither period that <see cref="WithRipple"/> found. They are drawn in place of the curve's own
    /// points.
    /// </summary>
    public (double[] X, double[] Y)? Smoothed { get; init; }

    /// <summary>Where each of its runs diverged.</summary>
    public double[] Divergences { get; init; } = [];

    /// <summary>Whether it ends where it diverged. A median goes on while most of its runs do.</summary>
    public bool IsOneRun { get; init; }

    /// <summary>
    /// The relative cost error of a run, on the logarithmic grid. The start stands at 1, which such an axis can show.
    /// </summary>
    public static ErrorCurve Of(LqrProblem problem, RunResult run, Func<RunSample, long> effort)
    {
        List<(double X, double Error)> points = [];
        (RunSample? previous, long due) = (null, 0);
        foreach (
            RunSample sample in run.Travelled().Where(sample => sample.Iteration >= due || sample == run.History[^1])
        )
        {
            // Until a long iteration ends, the gain to hand is still the one before it.
            if (
                previous is not null
                && sample.Iteration == previous.Iteration + 1
                && sample.Queries > previous.Queries + 2
            )
            {
                points.Add((Math.Max(effort(sample) - 1, 1), points[^1].Error));
            }

            points.Add((Math.Max(effort(sample), 1), ErrorOf(problem, sample)));
            (previous, due) = (sample, HistoryRecorder.NextOnGrid(sample.Iteration));
        }

        points = [.. points.GroupBy(point => point.X, (_, same) => same.Last())];
        return new([.. points.Select(point => point.X)], [.. points.Select(point => point.Error)])
        {
            Divergences = run.StopReason == StopReason.Diverged ? [Math.Max(effort(run.History[^1]), 1)] : [],
            IsOneRun = true,
        };
    }

    /// <summary>
    /// This curve with the mean and the extremes of the error over each whole dither period that the history holds late
    /// in the run. The gain ripples with the dither, and a single iteration shows just one phase of that.
    /// </summary>
    public ErrorCurve WithRipple(LqrProblem problem, RunResult run, Func<RunSample, long> effort)
    {
        if (run.Dithering?.Dither.Period is not int period)
        {
            return this;
        }

        RunSample[] samples = [.. run.Travelled().Where(sample => sample.Iteration >= (long)SettledPeriods * period)];
        List<(double X, double[] Errors)> periods = [];
        for (int end = samples.Length; end >= period; end--)
        {
            if (samples[end - 1].Iteration - samples[end - period].Iteration == period - 1)
            {
                periods.Insert(
                    0,
                    (
                        effort(samples[end - 1]),
                        [.. samples[(end - period)..end].Select(sample => ErrorOf(problem, sample))]
                    )
                );
                end -= period - 1;
            }
        }

        if (periods.Count == 0)
        {
            return this;
        }

        (double X, double Y)[] own = [.. X.Zip(Y)];
        (double X, double Y)[] smoothed =
        [
            .. own.Where(point => point.X < periods[0].X),
            .. periods.Select(whole => (whole.X, whole.Errors.Average())),
            .. own.Where(point => point.X > periods[^1].X),
        ];
        return this with
        {
            Smoothed = ([.. smoothed.Select(point => point.X)], [.. smoothed.Select(point => point.Y)]),
            Band = (
                [.. periods.Select(whole => whole.X)],
                [.. periods.Select(whole => whole.Errors.Min())],
                [.. periods.Select(whole => whole.Errors.Max())]
            ),
        };
    }

    /// <summary>The same curve against another measure of effort.</summary>
    public ErrorCurve Along(Func<double, double> convert) =>
        this with
        {
            X = [.. X.Select(convert)],
            Band = Band is var (x, low, high) ? ([.. x.Select(convert)], low, high) : null,
            Smoothed = Smoothed is var (at, means) ? ([.. at.Select(convert)], means) : null,
            Divergences = [.. Divergences.Select(convert)],
        };

    private static double ErrorOf(LqrProblem problem, RunSample sample) =>
        Math.Max(problem.RelativeCostError(sample.Gain), RunTables.ErrorFloor);
}
