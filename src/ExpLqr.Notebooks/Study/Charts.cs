using System.Numerics;

namespace ExpLqr.Notebooks;

/// <summary>
/// Ready-made charts of runs. The notebooks and <c>explqr figures</c> share them. Each draws a run that diverged, or a
/// gain that does not stabilise, and says so.
/// </summary>
public static class Charts
{
    internal const string ErrorLabel = "relative cost error";

    /// <summary>The points at which a gain that no longer moves is judged on a plant that does.</summary>
    internal const int HeldPoints = 200;

    /// <summary>
    /// A spectral radius beyond this runs off the chart, so that the edge of stability stays in sight.
    /// </summary>
    private const double HighestRadius = 2;

    /// <summary>A value beyond this counts as an overflow: an axis could not be fitted around it.</summary>
    private const double LargestDrawn = 1e100;

    /// <summary>Round-off can push a repeated eigenvalue this far off the unit circle.</summary>
    private const double RepeatedRootError = 1e-7;

    /// <summary>
    /// A state that has shrunk this far is of no more interest, and would squeeze the rest of its chart.
    /// </summary>
    private const double SmallestNorm = 1e-12;

    /// <summary>A line whose steps are wider than this share of its chart would make up a shape of its own.</summary>
    private const double WidestStep = 0.02;

    /// <summary>
    /// (J(K) − J(K*)) / J(K*) against experiments, or against iterations if a run used the model instead. A run that
    /// diverged rises to a cross above all curves, a gain that does not stabilise leaves a gap, and errors below 1e-12
    /// are drawn at 1e-12. An error below zero is drawn as points at its size, under a name that says so. Where a long
    /// run of EXP-LQR kept <see cref="WholePeriods"/>, its line is the mean over a dither period, and a band shows the
    /// ripple.
    /// </summary>
    public static Plot CostError(LqrProblem problem, params RunResult[] runs) =>
        CostError(problem, [.. runs.Select(run => (run.Method, run))]);

    /// <summary>The same chart, with names of your own.</summary>
    public static Plot CostError(LqrProblem problem, params (string Name, RunResult Run)[] runs)
    {
        bool measured = runs.All(named => named.Run.Queries > 0);
        var curves = runs.Zip(Hues(runs.Select(named => named.Run)), (named, hue) =>
            Curve(problem, named.Run, Effort, named.Name, hue)
        );
        return new Plot(measured ? "experiments" : "iteration k", ErrorLabelOf(problem))
            .LogX()
            .LogY()
            .AddErrors(curves)
            .KeyCrosses();

        long Effort(RunSample sample) => measured ? sample.Experiments : sample.Iteration;
    }

    /// <summary>Adds the relative cost error of one run against its queries, as to the chart of a race.</summary>
    public static Plot CostError(
        this Plot plot,
        LqrProblem problem,
        RunResult run,
        string? name = null,
        Hue hue = Hue.Black
    ) => plot.AddErrors(Curve(problem, run, sample => sample.Queries, name ?? run.Method, hue)).KeyCrosses();

    /// <summary>
    /// The relative cost error of runs on a <see cref="ChangingOracle"/>, each gain judged on the plant of its own
    /// time. A run that has ended keeps its last gain, so <c>RunResult.FromGains("frozen gain", [gain])</c> shows what
    /// happens with no learner. A history too thin to show what happened between its samples is drawn as points.
    /// </summary>
    /// <param name="problemAt">The problem after so many queries.</param>
    /// <param name="queries">Where the chart ends.</param>
    /// <param name="runs">Runs that began at query 0.</param>
    public static Plot Tracking(Func<long, LqrProblem> problemAt, long queries, params RunResult[] runs)
    {
        Require.Positive(queries, "number of queries");
        var curves = runs.Zip(Hues(runs), (run, hue) => TrackingError(problemAt, queries, run).As(run.Method, hue));
        return new Plot("queries", ErrorLabelOf(problemAt(0))).LogY().AddErrors(curves).KeyCrosses();
    }

    /// <summary>
    /// Iterations for a run to keep: whole dither periods, spaced logarithmically. They give <c>CostError</c> its
    /// ripple, and <see cref="SpectralRadius"/> every phase of a long dither.
    /// </summary>
    public static IEnumerable<long> WholePeriods(Dither dither, long iterations)
    {
        // A long period makes a window large, so fewer are kept.
        double growth = Math.Pow(10, Math.Max(0.04, dither.Period / 2000.0));
        for (
            long index = 0;
            index * dither.Period < iterations;
            index = Math.Max(index + 1, (long)Math.Min(index * growth, iterations))
        )
        {
            for (int k = 0; k < dither.Period; k++)
            {
                yield return index * dither.Period + k;
            }
        }

        for (long k = Math.Max(0, iterations - dither.Period); k < iterations; k++)
        {
            yield return k;
        }
    }

    /// <summary>
    /// The spectral radius of the closed loop under the gains that were really run, whatever the learner: a band from
    /// its least to its greatest value. Late in a long run the history holds only the first queries after each sample,
    /// and any that double the cost. The legend then says that they are sampled; <c>keep</c> adds more.
    /// </summary>
    public static Plot SpectralRadius(LqrProblem problem, params RunResult[] runs)
    {
        Plot plot = new Plot("iteration k", "spectral radius").LogX();
        foreach ((RunResult run, Hue hue) in runs.Zip(Hues(runs)))
        {
            string name = LegendName(problem, run, run.Method + RadiusEnvelope.Caveat(run));
            plot.AddRadius(run, RadiusEnvelope.Of(problem, run) with { Name = name, Hue = hue });
        }

        return plot.AddRadiusLevels(problem, "edge of stability", $"at {Reference(problem)}").KeyCrosses();
    }

    /// <summary>
    /// ‖x(t)‖ on a logarithmic axis, in the n experiments of each given iteration, which the run must have kept, under
    /// the first gain that it ran then. Of many states, the first eight. A gain that does not stabilise gets a range of
    /// its own, and an iteration that a diverged run never finished gets an empty plot.
    /// </summary>
    public static Figure Trajectories(LqrProblem problem, RunResult run, params long[] iterations)
    {
        List<Plot> plots = [],
            stable = [];
        foreach (long k in iterations)
        {
            var plot = new Plot("sample t", "‖x(t)‖", $"k = {Numbers.Count(k)}");
            plots.Add(plot);
            bool mayBeMissing = run.HasDiverged && k >= run.Iterations;
            RunSample? sample = mayBeMissing ? run.Travelled().FirstOrDefault(kept => kept.Iteration == k) : run.At(k);
            if (sample is null)
            {
                plot.Titled($"{plot.Title}: diverged at {Numbers.Count(run.Iterations)}")
                    .RangeX(0, problem.Horizon)
                    .RangeY(0, 1)
                    .Line([0], [double.NaN]);
                continue;
            }

            Matrix<double> gain = sample.Applied().First();
            plot.LogY().AddNorms(problem, gain, k);
            if (problem.IsStabilising(gain))
            {
                stable.Add(plot);
            }
            else
            {
                plot.Titled($"{plot.Title}: not stabilising");
            }
        }

        Axis shared = new Axis("") { Log = true }.Around(
            stable.SelectMany(plot => plot.Layers).SelectMany(curve => curve.Y),
            padded: true
        );
        stable.ForEach(plot => plot.RangeY(Math.Max(shared.Low, plot.Y.Range?.Low ?? 0), shared.High));
        return Figure.Grid(plots);
    }

    /// <summary>
    /// Level curves of J over a gain with two entries, grey where it does not stabilise, with K* marked.
    /// </summary>
    /// <param name="problem">A problem whose gain has two entries.</param>
    /// <param name="first">Values of the first entry, in rising order.</param>
    /// <param name="second">Values of the second.</param>
    /// <param name="max">Costs above it get one colour; by default 20 J(K*).</param>
    public static Plot Landscape(
        LqrProblem problem,
        IEnumerable<double> first,
        IEnumerable<double> second,
        double? max = null
    )
    {
        double[] best = TwoEntries(problem.OptimalGain);
        return new Plot("gain, first entry", "gain, second entry")
            .Contour(first, second, Cost, "cost J(K)", log: true, max ?? 20 * problem.OptimalCost, "not stabilising")
            .Mark(best[0], best[1], Reference(problem));

        double Cost(double x, double y) => problem.Cost(new[] { x, y }.ToMatrix(problem.OptimalGain.RowCount));
    }

    /// <summary>Adds the way that a run took through a gain with two entries, as far as its history holds it.</summary>
    public static Plot GainPath(
        this Plot plot,
        RunResult run,
        string? name = null,
        Hue? hue = null,
        Stroke stroke = Stroke.Solid
    )
    {
        var gains = run.Travelled().Select(sample => Array.ConvertAll(TwoEntries(sample.Gain), Drawn));
        string label = (name ?? run.Method) + (run.HasDiverged && name != "" ? " (diverged)" : "");
        return plot.Line(gains.Select(gain => gain[0]), gains.Select(gain => gain[1]), label, hue, stroke);
    }

    /// <summary>
    /// The eigenvalues of square matrices, with the unit circle inside which a discrete-time loop is stable. Those
    /// outside it are crossed.
    /// </summary>
    public static Plot Eigenvalues(params (string Name, Matrix<double> Matrix)[] matrices)
    {
        double[] turn = Shorthand.Linspace(0, Math.Tau);
        Plot plot = new Plot("real part", "imaginary part")
            .EqualAxes()
            .Line(turn.Select(Math.Cos), turn.Select(Math.Sin), "unit circle", Hue.Grey);
        List<Complex> outside = [];
        foreach ((string name, Matrix<double> matrix) in matrices)
        {
            Require.Shape(matrix, matrix.RowCount, matrix.RowCount, $"The matrix \"{name}\"", "square");
            bool isFinite = matrix.ForAll(entry => Math.Abs(entry) < LargestDrawn);
            Complex[] values = isFinite ? Spectrum.Eigenvalues(matrix) : [Complex.NaN];
            plot.Add(Points(values, isFinite ? name : $"{name} (overflowed)"));
            outside.AddRange(values.Where(value => value.Magnitude > 1 + RepeatedRootError));
        }

        if (outside.Count > 0)
        {
            // Under the points, whose colours say which matrix each belongs to.
            plot.Layers.Insert(1, Points([.. outside], "unstable") with { Shape = Shape.Cross, Hue = Hue.Black });
        }

        return plot;

        static Series Points(Complex[] values, string name) =>
            new(
                Shape.Points,
                [.. values.Select(value => value.Real)],
                [.. values.Select(value => value.Imaginary)],
                name
            );
    }

    /// <summary>Explains the cross in the legend, if the plot has one.</summary>
    internal static Plot KeyCrosses(this Plot plot) =>
        plot.Crosses().Any()
            ? plot.Add(new Series(Shape.Cross, [double.NaN], [double.NaN], "diverged", Hue.Black))
            : plot;

    internal static IEnumerable<Series> Crosses(this Plot plot) =>
        plot.Layers.OfType<Series>().Where(series => series.Shape == Shape.Cross);

    /// <summary>
    /// Adds the band of a run's spectral radius. One that diverged gets a cross above the edge of stability.
    /// </summary>
    internal static Plot AddRadius(this Plot plot, RunResult run, Series band)
    {
        plot.Add(band);
        if (run.HasDiverged && band.X.Length > 0)
        {
            plot.Add(band.CrossesAt([Math.Max(run.Iterations, 1)], HighestRadius));
        }

        return band.Y.Any(radius => radius > HighestRadius) ? plot.RangeY(0, 1.05 * HighestRadius) : plot;
    }

    /// <summary>The bands end at the radius of K*, so its label goes where they start.</summary>
    internal static Plot AddRadiusLevels(this Plot plot, LqrProblem problem, string edge, string optimal) =>
        plot.Horizontal(1, edge).AddLabel(Shape.Horizontal, 1, problem.SpectralRadius(problem.OptimalGain), optimal);

    /// <summary>
    /// Adds ‖x(t)‖ in the experiment from each basis vector, for as many as there are hues. They are numbered from 1.
    /// </summary>
    internal static Plot AddNorms(this Plot plot, LqrProblem problem, Matrix<double> gain, long iteration)
    {
        SimulatedOracle oracle = problem.Oracle();
        Matrix<double> starts = Shorthand.Eye(problem.Plant.States);
        foreach (Hue hue in Enum.GetValues<Hue>().Take(starts.RowCount))
        {
            int number = (int)hue + 1;
            var norms = oracle.Experiment(gain, starts.Column(number - 1)).States.Select(state => state.L2Norm());
            var points = norms.Select((norm, t) => ((double)t, norm < LargestDrawn ? norm : double.NaN));
            plot.Add(ErrorCurve.Through(points).As($"from $e_{{{number}}}$", hue, $"k{iteration}_e{number}"));
        }

        return plot.Layers.Any(layer => layer.Y.Any(norm => norm < SmallestNorm))
            ? plot.RangeY(SmallestNorm, double.NaN)
            : plot;
    }

    /// <summary>
    /// The error of a run's gains on a plant that changes, and then that of its last gain until the given number of
    /// queries, at so many even steps.
    /// </summary>
    internal static ErrorCurve TrackingError(
        Func<long, LqrProblem> problemAt,
        long queries,
        RunResult run,
        int heldPoints = HeldPoints
    )
    {
        bool diverged = run.HasDiverged && run.Queries <= queries;
        IEnumerable<long> held = Enumerable
            .Range(1, heldPoints)
            .Select(point => (long)((double)queries * point / heldPoints))
            .Where(query => query > run.Queries && !diverged)
            .Distinct();

        // The first moments are a speck on a linear axis, and a start at the optimum would stretch the other one down
        // to its floor.
        var errors = run.Travelled()
            .Select(sample => (sample.Queries, sample.Gain))
            .Concat(held.Select(query => (Queries: query, run.Gain)))
            .Where(point => point.Queries <= queries && (point.Queries >= queries / heldPoints || diverged))
            .Select(point => ((double)point.Queries, problemAt(point.Queries).DrawnError(point.Gain)));
        ErrorCurve curve = ErrorCurve.Through(errors, diverged ? run.Queries : null);
        bool isThin = curve.X.Zip(curve.X.Skip(1)).Any(step => step.Second - step.First > 1 + WidestStep * queries);
        return isThin ? curve with { Shape = Shape.Points } : curve;
    }

    internal static string ErrorLabelOf(LqrProblem? problem) =>
        problem is { OptimumIsLocal: true } ? "cost error, relative to a local minimum" : ErrorLabel;

    internal static double Drawn(double value) => Math.Clamp(value, -LargestDrawn, LargestDrawn);

    private static ErrorCurve Curve(
        LqrProblem problem,
        RunResult run,
        Func<RunSample, long> effort,
        string name,
        Hue hue
    ) => ErrorCurve.WithRipple(problem, run, effort).As(LegendName(problem, run, name), hue);

    /// <summary>
    /// Short experiments can lead a run to a gain that does not stabilise, with no cost large enough to stop it.
    /// </summary>
    private static string LegendName(LqrProblem problem, RunResult run, string name) =>
        name != "" && !run.HasDiverged && !problem.IsStabilising(run.Gain) ? $"{name} (ends unstable)" : name;

    private static string Reference(LqrProblem problem) => problem.OptimumIsLocal ? "a local minimum" : "K*";

    private static Hue[] Hues(IEnumerable<RunResult> runs) => Palette.OfMethods(runs.Select(run => run.Method));

    private static double[] TwoEntries(Matrix<double> gain) =>
        gain.ToRowMajorArray() is [_, _] entries
            ? entries
            : throw new InvalidInputException(
                $"This chart is for a gain with two entries, but this one is {gain.RowCount}x{gain.ColumnCount}."
            );
}
