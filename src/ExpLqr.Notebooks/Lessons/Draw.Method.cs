namespace ExpLqr.Notebooks;

// Pictures of runs, which several notebooks share.
public static partial class Draw
{
    /// <summary>
    /// The doubly fed induction motor: its windings, and the currents and voltages that make its state and its input.
    /// </summary>
    public static Diagram Motor { get; } = new("motor");

    /// <summary>
    /// A few moves of a gain with two entries, from a given iteration on, or the last ones if the run ended sooner.
    /// </summary>
    /// <param name="run">A run that kept those iterations.</param>
    /// <param name="from">The first iteration to show.</param>
    /// <param name="moves">How many moves to show.</param>
    public static Plot CloseUp(RunResult run, long from, int moves)
    {
        Require.That(run.Gain.RowCount * run.Gain.ColumnCount == 2, "This chart is for a gain with two entries.");
        Require.That(moves > 0 && from >= 0, "A close-up needs at least one move, from iteration 0 or later.");
        RunSample[] shown = [.. run.Travelled().Where(sample => sample.Iteration - moves <= from).TakeLast(moves + 1)];
        Require.That(
            shown[^1].Iteration - shown[0].Iteration < shown.Length,
            "The run did not keep those iterations. Name them in its keep."
        );
        string title = $"Iterations {Numbers.Count(shown[0].Iteration)} to {Numbers.Count(shown[^1].Iteration)}";
        return new Plot("gain, first entry", "gain, second entry", title)
            .EqualAxes()
            .Through(shown.Select(sample => sample.Gain), "", Hue.Blue)
            .At([shown[0].Gain], "first", Hue.Red)
            .At([shown[^1].Gain], "last", Hue.Black);
    }

    /// <summary>
    /// What the operator of a run sees: each measured cost that the history holds, and the filtered cost if the method
    /// has one. The axis ends below twice the first cost, so that the scatter stays visible. A cross at its top marks a
    /// divergence.
    /// </summary>
    public static Plot MeasuredCosts(RunResult run, string title = "")
    {
        const double HighestCost = 1.75;
        RunSample[] measured = [.. run.Travelled().Where(sample => double.IsFinite(sample.MeasuredCost))];
        long[] iterations = [.. measured.Select(sample => sample.Iteration)];
        double top = measured is [{ MeasuredCost: > 0 } first, ..] ? HighestCost * first.MeasuredCost : 1;
        Plot plot = new Plot("iteration k", "cost", title)
            .LogX()
            .RangeY(double.NaN, 1.05 * top)
            .Points(iterations, measured.Select(sample => sample.MeasuredCost), "measured cost y", Hue.Blue);
        if (measured.Any(sample => sample.Filter is not null))
        {
            plot.Line(iterations, measured.Select(sample => sample.Filter ?? double.NaN), "filtered cost z", Hue.Red);
        }

        return run.StopReason == StopReason.Diverged
            ? plot.Add(new Series(Shape.Cross, [Math.Max(run.Iterations, 1)], [top], "diverged", Hue.Black))
            : plot;
    }

    /// <summary>Adds a curve of any quantity along a run, with a point for each sample of its history.</summary>
    /// <param name="plot">The plot to add to.</param>
    /// <param name="run">The run. If it diverged, the legend says so.</param>
    /// <param name="value">The quantity at one sample.</param>
    /// <param name="name">The curve's name in the legend.</param>
    /// <param name="timePerIteration">
    /// The horizontal distance between two iterations. The step size γ gives slow time.
    /// </param>
    /// <param name="hue">The curve's colour.</param>
    /// <param name="stroke">The curve's style.</param>
    public static Plot Along(
        this Plot plot,
        RunResult run,
        Func<RunSample, double> value,
        string name,
        double timePerIteration = 1,
        Hue? hue = null,
        Stroke stroke = Stroke.Solid
    )
    {
        RunSample[] samples = [.. run.Travelled()];
        string label = run.StopReason == StopReason.Diverged ? $"{name} (diverged)" : name;
        return plot.Line(
            samples.Select(sample => timePerIteration * sample.Iteration),
            samples.Select(value),
            label,
            hue,
            stroke
        );
    }
}
