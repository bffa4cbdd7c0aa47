namespace ExpLqr.Notebooks;

/// <summary>
/// A line of an error against effort, of one run or of the median of several, with what is drawn beside it. It is
/// infinite where the gain does not stabilise.
/// </summary>
internal sealed record ErrorCurve(double[] X, double[] Y) : Series(Shape.Line, X, Y)
{
    /// <summary>After this many dither periods, the error changes too little within one for its mean to lag.</summary>
    private const int SettledPeriods = 100;

    public Series? Band { get; init; }

    /// <summary>The means over a dither period, which are drawn in place of the curve's own points.</summary>
    public Series? Means { get; init; }

    /// <summary>Where each of its runs diverged.</summary>
    public double[] Divergences { get; init; } = [];

    /// <summary>Whether it ends where it diverged. A median goes on while most of its runs do.</summary>
    public bool IsOneRun { get; init; }

    /// <summary>The curve of one run.</summary>
    public static ErrorCurve Through(IEnumerable<(double X, double Y)> points, double? divergence = null)
    {
        (double X, double Y)[] all = [.. points];
        return new([.. all.Select(point => point.X)], [.. all.Select(point => point.Y)])
        {
            Divergences = divergence is double x ? [x] : [],
            IsOneRun = true,
        };
    }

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
            if (sample.Iteration == previous?.Iteration + 1 && sample.Queries > previous?.Queries + 2)
            {
                points.Add((Math.Max(effort(sample) - 1, 1), points[^1].Error));
            }

            points.Add((Math.Max(effort(sample), 1), problem.DrawnError(sample.Gain)));
            (previous, due) = (sample, HistoryRecorder.NextOnGrid(sample.Iteration));
        }

        return Through(
            points.GroupBy(point => point.X, (_, same) => same.Last()),
            run.HasDiverged ? Math.Max(effort(run.History[^1]), 1) : null
        );
    }

    /// <summary>
    /// The same curve with the mean and the extremes of the error over each whole dither period that the history holds
    /// late in the run. The gain ripples with the dither, and a single iteration shows just one phase of that.
    /// </summary>
    public static ErrorCurve WithRipple(LqrProblem problem, RunResult run, Func<RunSample, long> effort)
    {
        ErrorCurve curve = Of(problem, run, effort);
        if (run.Status.DitherPeriod is not int period)
        {
            return curve;
        }

        RunSample[] samples = [.. run.Travelled().Where(sample => sample.Iteration >= (long)SettledPeriods * period)];
        List<(double X, double[] Errors)> periods = [];
        for (int end = samples.Length; end >= period; end--)
        {
            if (samples[end - 1].Iteration - samples[end - period].Iteration == period - 1)
            {
                double[] errors = [.. samples[(end - period)..end].Select(sample => problem.DrawnError(sample.Gain))];
                periods.Insert(0, (effort(samples[end - 1]), errors));
                end -= period - 1;
            }
        }

        var points = curve.X.Zip(curve.Y);
        return periods.Count == 0
            ? curve
            : curve with
            {
                Means = Through([
                    .. points.Where(point => point.First < periods[0].X),
                    .. periods.Select(whole => (whole.X, whole.Errors.Average())),
                    .. points.Where(point => point.First > periods[^1].X),
                ]),
                Band = BandOver(periods),
            };
    }

    /// <summary>The error at the last point that is not beyond x.</summary>
    public double At(double x) => Y[Array.FindLastIndex(X, point => point <= x)];

    /// <summary>The x from which the error stays at or below the target; infinite if it ends above it.</summary>
    public double Reaches(double target) =>
        X.Skip(Array.FindLastIndex(Y, error => error > target) + 1).FirstOrDefault(double.PositiveInfinity);

    /// <summary>The same curve with a name for the legend, a colour, and a column in a saved table.</summary>
    public ErrorCurve As(string name, Hue? hue, string column = "") =>
        this with
        {
            Name = name,
            Hue = hue,
            Column = column,
        };

    /// <summary>The same curve against another measure of effort.</summary>
    public ErrorCurve Along(Func<double, double> convert)
    {
        return this with
        {
            X = [.. X.Select(convert)],
            Band = Moved(Band),
            Means = Moved(Means),
            Divergences = [.. Divergences.Select(convert)],
        };

        Series? Moved(Series? part) => part is null ? null : part with { X = [.. part.X.Select(convert)] };
    }
}
