using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// What a <see cref="Race"/> found, as tables and charts. A run that diverged has an infinite error, whatever its
/// learner fell back on.
/// </summary>
public sealed class RaceResult
{
    private readonly IReadOnlyList<Entry> _entries;

    internal RaceResult(IReadOnlyList<Entry> entries, double floor)
    {
        (_entries, Floor) = (entries, floor);
        Standings = [.. entries.GroupBy(entry => entry.Entrant).Select(own => new Standing([.. own]))];
    }

    internal IReadOnlyList<Standing> Standings { get; }

    internal IEnumerable<RaceRun> Runs => _entries.SelectMany(entry => entry.Runs);

    internal double Floor { get; }

    /// <summary>Every count of queries at which some run's error is known.</summary>
    internal double[] Grid =>
        [
            .. _entries
                .SelectMany(entry => entry.Runs[0].Moments.Select((_, moment) => entry.Runs[0].Queries(moment)))
                .Distinct()
                .Order(),
        ];

    private bool HasOnePlant => Standings[0].Entries.Count == 1;

    /// <summary>How the method of that name did.</summary>
    public Standing this[string method] => Only(method).Standings[0];

    /// <summary>The result of these methods alone, in their colours.</summary>
    public RaceResult Only(params string[] methods) => Part(methods, entry => entry.Entrant.Name, "method");

    /// <summary>The result on these plants alone.</summary>
    public RaceResult On(params string[] plants) => Part(plants, entry => entry.Plant.Name, "plant");

    /// <summary>
    /// A row for each run, with the columns plant, method, seed, step, amplitude, stepAtEdge, queries, unstableQueries,
    /// diverged and relativeCostError. Where stepAtEdge is true, the step was the least or the greatest that was tried,
    /// and a better one may lie beyond.
    /// </summary>
    public DataFrame ToDataFrame() =>
        new(
            new StringDataFrameColumn("plant", Runs.Select(run => run.Plant.Name)),
            new StringDataFrameColumn("method", Runs.Select(run => run.Entrant.Name)),
            new Int32DataFrameColumn("seed", Runs.Select(run => run.Seed)),
            new DoubleDataFrameColumn("step", Runs.Select(run => run.Setting.Step)),
            new DoubleDataFrameColumn("amplitude", Runs.Select(run => run.Setting.Amplitude)),
            new BooleanDataFrameColumn(
                "stepAtEdge",
                _entries.SelectMany(entry => entry.Runs.Select(_ => entry.IsStepAtEdge))
            ),
            new Int64DataFrameColumn("queries", Runs.Select(run => run.Ending.Queries)),
            new Int64DataFrameColumn("unstableQueries", Runs.Select(run => run.UnstableQueries)),
            new BooleanDataFrameColumn("diverged", Runs.Select(run => run.HasDiverged)),
            new DoubleDataFrameColumn("relativeCostError", Runs.Select(run => run.Ending.Error))
        );

    /// <summary>
    /// A row for each method, with the columns method, medianError, worstError, queriesToTarget (the median) and
    /// diverged. On one plant it also has step and amplitude, and where they were counted, unstableQueries.
    /// </summary>
    /// <param name="target">The relative cost error at or below which a run must stay.</param>
    public DataFrame Summary(double target = 1e-3)
    {
        DataFrameColumn[] setting =
        [
            Values("step", standing => standing.Step),
            Values("amplitude", standing => standing.Amplitude),
        ];
        var unstable = new Int64DataFrameColumn(
            "unstableQueries",
            Standings.Select(standing => standing.UnstableQueries)
        );
        return new([
            new StringDataFrameColumn("method", Standings.Select(standing => standing.Entrant.Name)),
            .. HasOnePlant ? setting : [],
            Values("medianError", standing => standing.MedianError),
            Values("worstError", standing => standing.WorstError),
            Values("queriesToTarget", standing => standing.QueriesTo(target)),
            new Int32DataFrameColumn("diverged", Standings.Select(standing => standing.Divergences)),
            .. unstable.NullCount < unstable.Length ? [unstable] : Array.Empty<DataFrameColumn>(),
        ]);

        DoubleDataFrameColumn Values(string name, Func<Standing, double> value) =>
            new(name, Standings.Select(value).Select(number => double.IsNaN(number) ? (double?)null : number));
    }

    /// <summary>
    /// Each method's median error against the queries. A cross above the curves marks each run that diverged.
    /// </summary>
    /// <param name="bands">
    /// Shade from the best seed to the worst of those that have not diverged; over several plants, the middle half of
    /// all runs.
    /// </param>
    public Plot Medians(bool bands = true)
    {
        // The axis starts at one query, or before it if a run has halved its error by then. The start stands at half an
        // experiment.
        double[] grid = Grid;
        bool movesEarly = Runs.Any(run =>
            grid.TakeWhile(queries => queries <= 1).Any(queries => run.ErrorAfter(queries) < run.Errors[0] / 2)
        );
        double[] shown = movesEarly ? [grid[1] / 2, .. grid.Skip(1)] : [.. grid.Where(queries => queries >= 1)];
        IEnumerable<ErrorCurve> curves = Standings
            .Select(standing => standing.Curve(shown, Floor))
            .Select(curve => bands ? curve : curve with { Band = null });
        return new Plot("queries", Charts.ErrorLabel).LogX().LogY().AddErrors([.. curves]).KeyCrosses();
    }

    /// <summary>
    /// A data profile (Moré and Wild, 2009): the share of each method's runs, over all plants and seeds, that have
    /// reached the target for good. Effort is counted in simplex gradients, of mn + 1 queries each, so that plants of
    /// all sizes count alike. A larger plant's budget is fewer of those, and a dashed line marks where the first one
    /// ends.
    /// </summary>
    /// <param name="target">The relative cost error at or below which a run must stay.</param>
    public Plot DataProfile(double target = 1e-3)
    {
        Require.Positive(target, "target");
        double[] budgets = [.. Runs.Select(run => Gradients(run, run.Queries(run.Moments.Length - 1)))];
        double end = budgets.Max();
        double start = Runs.Select(Effort).Where(effort => effort > 0).Append(Math.Min(2, end)).Min() / 2;
        Plot plot = new Plot("queries / (entries of K + 1)", $"share with error ≤ {Numbers.Short(target)}")
            .LogX()
            .RangeX(start, end)
            .RangeY(-0.03, 1.03);
        foreach (Standing standing in Standings)
        {
            double[] efforts = [.. standing.Runs.Select(Effort)];
            List<(double X, double Y)> stairs = [(start, Share(effort => effort <= start))];
            foreach (double step in efforts.Where(effort => effort > start && effort <= end).Distinct().Order())
            {
                stairs.AddRange((step, stairs[^1].Y), (step, Share(effort => effort <= step)));
            }

            stairs.Add((end, stairs[^1].Y));
            plot.Line(
                stairs.Select(point => point.X),
                stairs.Select(point => point.Y),
                standing.Entrant.Name,
                standing.Entrant.Hue
            );

            double Share(Func<double, bool> isSolved) => (double)efforts.Count(isSolved) / efforts.Length;
        }

        return budgets.Min() < end ? plot.Vertical(budgets.Min()) : plot;

        double Effort(RaceRun run) => Gradients(run, run.QueriesTo(target));

        static double Gradients(RaceRun run, double queries) => queries / (run.Plant.Entries + 1);
    }

    private RaceResult Part(string[] names, Func<Entry, string> nameOf, string kind)
    {
        Require.That(names is { Length: > 0 }, $"Name at least one {kind}.");
        string[] known = [.. _entries.Select(nameOf).Distinct()];
        foreach (string name in names.Except(known))
        {
            throw new InvalidInputException(
                $"The race has no {kind} called \"{name}\". It has {string.Join(", ", known.Select(other => $"\"{other}\""))}."
            );
        }

        return new([.. _entries.Where(entry => names.Contains(nameOf(entry)))], Floor);
    }
}
