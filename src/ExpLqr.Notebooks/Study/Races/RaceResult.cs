using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// What a <see cref="Race"/> found, as tables and charts. A run that diverged has an infinite error, whatever its
/// learner fell back on.
/// </summary>
public sealed class RaceResult
{
    /// <summary>How each method did on each plant.</summary>
    private readonly Standing[] _parts;

    internal RaceResult(Standing[] parts) =>
        (_parts, Standings) = (parts, [.. parts.GroupBy(part => part.Entrant).Select(Pooled)]);

    /// <summary>How each method did on all plants together.</summary>
    internal Standing[] Standings { get; }

    internal IEnumerable<ScoredRun> Runs => _parts.SelectMany(part => part.Runs);

    /// <summary>How the method of that name did.</summary>
    public Standing this[string method] => Only(method).Standings[0];

    /// <summary>The result of these methods alone, in their colours.</summary>
    public RaceResult Only(params string[] methods) => Part(methods, part => part.Entrant.Name, "method");

    /// <summary>The result on these plants alone.</summary>
    public RaceResult On(params string[] plants) => Part(plants, part => part.Plant!.Name, "plant");

    /// <summary>
    /// A row for each run, with the columns plant, method, seed, step, amplitude, stepAtEdge, queries, unstableQueries,
    /// diverged and relativeCostError. Where stepAtEdge is true, the step was the least or the greatest that was tried,
    /// and a better one may lie beyond.
    /// </summary>
    public DataFrame ToDataFrame() =>
        RunTables.Of(
            from part in _parts
            from run in part.Runs
            select new
            {
                plant = part.Plant!.Name,
                method = part.Entrant.Name,
                seed = run.Seed,
                step = run.Setting.Step,
                amplitude = run.Setting.Amplitude,
                stepAtEdge = part.IsStepAtEdge,
                queries = run.Queries,
                unstableQueries = run.UnstableQueries,
                diverged = run.HasFailed,
                relativeCostError = run.Error,
            }
        );

    /// <summary>
    /// A row for each method, with the columns method, medianError, worstError, queriesToTarget (the median) and
    /// diverged. On one plant it also has step and amplitude, and where they were counted, unstableQueries.
    /// </summary>
    /// <param name="target">The relative cost error at or below which a run must stay.</param>
    public DataFrame Summary(double target = 1e-3)
    {
        DataFrame table = RunTables.Of(
            Standings.Select(standing => new
            {
                method = standing.Entrant.Name,
                step = Numbers.Finite(standing.Step),
                amplitude = Numbers.Finite(standing.Amplitude),
                medianError = standing.MedianError,
                worstError = standing.WorstError,
                queriesToTarget = standing.QueriesTo(target),
                diverged = standing.Divergences,
                unstableQueries = standing.UnstableQueries,
            })
        );
        if (Standings[0].Plant is null)
        {
            table.Columns.Remove("step");
            table.Columns.Remove("amplitude");
        }

        if (Standings.All(standing => standing.UnstableQueries is null))
        {
            table.Columns.Remove("unstableQueries");
        }

        return table;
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
        double[] grid = [.. Runs.SelectMany(run => run.Curve.X).Distinct().Order()];
        bool movesEarly = Runs.Any(run =>
            grid.TakeWhile(queries => queries <= 1).Any(queries => run.Curve.At(queries) < run.Curve.Y[0] / 2)
        );
        double[] shown = movesEarly ? [grid[1] / 2, .. grid.Skip(1)] : [.. grid.Where(queries => queries >= 1)];
        IEnumerable<ErrorCurve> curves = Standings
            .Select(standing => standing.Curve(shown))
            .Select(curve => bands ? curve : curve with { Band = null });
        return new Plot("queries", Charts.ErrorLabel).LogX().LogY().AddErrors(curves).KeyCrosses();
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
        double[] budgets = [.. _parts.Select(part => Gradients(part, part.Runs[0].Curve.X[^1]))];
        double end = budgets.Max();
        double start = _parts.SelectMany(Efforts).Where(effort => effort > 0).Append(Math.Min(2, end)).Min() / 2;
        Plot plot = new Plot("queries / (entries of K + 1)", $"share with error ≤ {Numbers.Short(target)}")
            .LogX()
            .RangeX(start, end)
            .RangeY(-0.03, 1.03);
        foreach (var parts in _parts.GroupBy(part => part.Entrant))
        {
            double[] efforts = [.. parts.SelectMany(Efforts)];
            List<(double X, double Y)> stairs = [(start, Share(start))];
            foreach (double step in efforts.Where(effort => effort > start && effort <= end).Distinct().Order())
            {
                stairs.AddRange((step, stairs[^1].Y), (step, Share(step)));
            }

            plot.Add(ErrorCurve.Through([.. stairs, (end, stairs[^1].Y)]).As(parts.Key.Name, parts.Key.Hue));

            double Share(double spent) => (double)efforts.Count(effort => effort <= spent) / efforts.Length;
        }

        return budgets.Min() < end ? plot.Vertical(budgets.Min()) : plot;

        IEnumerable<double> Efforts(Standing part) =>
            part.Runs.Select(run => Gradients(part, run.Curve.Reaches(target)));

        static double Gradients(Standing part, double queries) => queries / (part.Plant!.Entries + 1);
    }

    private static Standing Pooled(IGrouping<Entrant, Standing> parts) =>
        parts.Count() == 1
            ? parts.Single()
            : new(parts.Key, null, parts.SelectMany(part => part.Runs), parts.First().Floor);

    private RaceResult Part(string[] names, Func<Standing, string> nameOf, string kind)
    {
        Require.That(names is { Length: > 0 }, $"Name at least one {kind}.");
        string[] known = [.. _parts.Select(nameOf).Distinct()];
        string? unknown = names.Except(known).FirstOrDefault();
        Require.That(
            names.All(known.Contains),
            $"The race has no {kind} called \"{unknown}\". It has \"{string.Join("\", \"", known)}\"."
        );
        return new([.. _parts.Where(part => names.Contains(nameOf(part)))]);
    }
}
