using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// What a <see cref="Race"/> found, as tables and charts. A run that diverged has an infinite error, whatever its
/// learner fell back on.
/// </summary>
public sealed class RaceResult
{
    private const string NotApplicable = "n/a";

    private readonly Race _race;

    /// <summary>How each method did on each plant.</summary>
    private readonly Standing[] _parts;

    internal RaceResult(Race race, Standing[] parts) =>
        (_race, _parts, Standings) = (race, parts, [.. parts.GroupBy(part => part.Entrant.Name).Select(Pooled)]);

    /// <summary>How each method did on all plants together.</summary>
    internal Standing[] Standings { get; }

    internal IEnumerable<ScoredRun> Runs => _parts.SelectMany(part => part.Runs);

    private IEnumerable<IGrouping<string, Standing>> Plants => _parts.GroupBy(part => part.Plant!.Name);

    /// <summary>How the method of that name did.</summary>
    public Standing this[string method] => Only(method).Standings[0];

    /// <summary>The result of these methods alone, in their colours.</summary>
    public RaceResult Only(params string[] methods) => Part(methods, part => part.Entrant.Name, "method");

    /// <summary>The result on these plants alone.</summary>
    public RaceResult On(params string[] plants) => Part(plants, part => part.Plant!.Name, "plant");

    /// <summary>The result with more methods, which are now run on its plants. The others are not run again.</summary>
    public RaceResult Add(params Entrant[] entrants) => _race.Run(entrants, _parts, _ => { }, default);

    /// <summary>Writes the result to a file, for <see cref="Race.Load"/>. The folder is made if need be.</summary>
    public void Save(string path) => RaceFile.Write(path, _race, _parts);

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
    /// diverged. Where they have values, it also has step, amplitude and parameters (on one plant), unstableQueries,
    /// and belowReference: the runs whose error is below zero, since the reference is not the least cost.
    /// </summary>
    /// <param name="target">The relative cost error at or below which a run must stay.</param>
    public DataFrame Summary(double target = 1e-3) =>
        Filled(
            Standings.Select(standing => new
            {
                method = standing.Entrant.Name + (standing.Applies ? "" : $" ({NotApplicable})"),
                step = standing.Setting.Step,
                amplitude = standing.Setting.Amplitude,
                parameters = standing.Parameters,
                medianError = standing.MedianError,
                worstError = standing.WorstError,
                queriesToTarget = standing.QueriesTo(target),
                diverged = standing.Divergences,
                unstableQueries = standing.UnstableQueries,
                belowReference = standing.BelowReference > 0 ? standing.BelowReference : (int?)null,
            })
        );

    /// <summary>
    /// A row for each plant and a column for each method: the median error at the end, with its quartiles in brackets
    /// where they differ. The lowest of a row is bold, and "(5/20)" counts the runs that diverged.
    /// </summary>
    public Table ByPlant()
    {
        return Table.Of(
            from parts in Plants
            let best = parts.Where(part => part.Applies).MinBy(part => part.MedianError)
            select parts.Select(part => (part.Entrant.Name, (object)Cell(part, best))).Prepend(("plant", parts.Key))
        );

        static Score Cell(Standing part, Standing? best)
        {
            string median = Quantile(part, 0.5),
                low = Quantile(part, 0.25),
                high = Quantile(part, 0.75);
            return new(
                part.Divergences > 0 ? $"{median} ({part.Divergences}/{part.Runs.Length})" : median,
                low == high ? "" : $"[{low}, {high}]",
                IsBest: double.IsFinite(part.MedianError) && median == Quantile(best!, 0.5)
            );
        }

        static string Quantile(Standing part, double share) =>
            part.Floored(Quantiles.Of(part.FinalErrors, share)) switch
            {
                double.NaN => NotApplicable,
                double.PositiveInfinity => "∞",
                var error => (error == part.Floor ? "≤" : "") + Notation.Typed(error, "0.0e0"),
            };
    }

    /// <summary>
    /// A row for each setting that the search tried, with the columns plant, method, step, amplitude, parameters, runs,
    /// diverged, medianError and chosen. One with no values is left out.
    /// </summary>
    public DataFrame Trials() =>
        Filled(
            from part in _parts
            from trial in part.Trials
            select new
            {
                plant = part.Plant!.Name,
                method = part.Entrant.Name,
                step = trial.Setting.Step,
                amplitude = trial.Setting.Amplitude,
                parameters = trial.Parameters,
                runs = trial.Runs.Length,
                diverged = trial.Divergences,
                medianError = trial.MedianError,
                chosen = trial == StepSearch.Best(part.Trials),
            }
        );

    /// <summary>
    /// For each plant, the error at the end against the step, at the chosen amplitude, and against the amplitude, at
    /// the best step of each. A trial that diverged leaves a gap.
    /// </summary>
    public Figure TrialChart()
    {
        return Figure.Grid(
            Plants.SelectMany(parts =>
                new[]
                {
                    Panel(parts, "step", part => part.StepTrials, trial => trial.Step),
                    Panel(parts, "amplitude", part => part.Trials, trial => trial.Amplitude),
                }
            )
        );

        static Plot Panel(
            IGrouping<string, Standing> parts,
            string name,
            Func<Standing, Standing[]> trials,
            Func<Standing, double> value
        )
        {
            Plot plot = new Plot(name, ErrorLabel(parts), parts.Key).LogX().LogY();
            foreach (Standing part in parts.Where(part => double.IsFinite(value(part))))
            {
                Standing[] best = [.. trials(part).GroupBy(value).Select(StepSearch.Best)];
                var errors = ErrorCurve.Through(best.Select(trial => (value(trial), part.Floored(trial.MedianError))));
                plot.AddErrors(errors.As(part.Entrant.Name, part.Entrant.Hue) with { Stroke = Stroke.Marked });
            }

            return plot;
        }
    }

    /// <summary>
    /// Each method's median error against the queries, in a panel for each plant. A line ends where its method stopped,
    /// and a cross above the curves marks each run that diverged.
    /// </summary>
    /// <param name="bands">Shade from the best seed to the worst of those that have not diverged.</param>
    public Plot Medians(bool bands = true)
    {
        return Plot.Faceted([.. Plants.Select(Panel)]);

        Plot Panel(IGrouping<string, Standing> parts)
        {
            // The start stands at half a query, which a logarithmic axis can show.
            IEnumerable<ErrorCurve> curves = parts
                .Where(part => part.Applies)
                .Select(part => part.Curve().Along(queries => Math.Max(queries, 0.5)))
                .Select(curve => bands ? curve : curve with { Band = null });
            return new Plot("queries", ErrorLabel(parts), parts.Key).LogX().LogY().AddErrors(curves).KeyCrosses();
        }
    }

    /// <summary>
    /// A data profile (Moré and Wild, 2009): the share of each method's runs, over all plants and seeds, that have
    /// reached the target for good. Effort is counted in simplex gradients, of mn + 1 queries each, so that plants of
    /// all sizes count alike. A larger plant's budget is fewer of those, and a dashed line marks where the first one
    /// ends. A method that does not apply to all the plants is left out.
    /// </summary>
    /// <param name="target">The relative cost error at or below which a run must stay.</param>
    public Plot DataProfile(double target = 1e-3)
    {
        Require.Positive(target, "target");
        double[] budgets = [.. _parts.Select(part => Gradients(part, _race.Budget))];
        double end = budgets.Max();
        double start = _parts.SelectMany(Efforts).Where(effort => effort > 0).Append(Math.Min(2, end)).Min() / 2;
        Plot plot = new Plot("queries / (entries of K + 1)", $"share with error ≤ {Numbers.Short(target)}")
            .LogX()
            .RangeX(start, end)
            .RangeY(-0.03, 1.03);
        foreach (var parts in _parts.GroupBy(part => part.Entrant.Name).Where(parts => parts.All(part => part.Applies)))
        {
            double[] efforts = [.. parts.SelectMany(Efforts)];
            List<(double X, double Y)> stairs = [(start, Share(start))];
            foreach (double step in efforts.Where(effort => effort > start && effort <= end).Distinct().Order())
            {
                stairs.AddRange((step, stairs[^1].Y), (step, Share(step)));
            }

            plot.Add(ErrorCurve.Through([.. stairs, (end, stairs[^1].Y)]).As(parts.Key, parts.First().Entrant.Hue));

            double Share(double spent) => (double)efforts.Count(effort => effort <= spent) / efforts.Length;
        }

        return budgets.Min() < end ? plot.Vertical(budgets.Min()) : plot;

        IEnumerable<double> Efforts(Standing part) =>
            part.Runs.Select(run => Gradients(part, run.Curve.Reaches(target)));

        static double Gradients(Standing part, double queries) => queries / (part.Plant!.Entries + 1);
    }

    private static string ErrorLabel(IEnumerable<Standing> parts) => Charts.ErrorLabelOf(parts.First().Plant!.Problem);

    /// <summary>A table of the rows, less the columns that have no value.</summary>
    private static TextFrame Filled<T>(IEnumerable<T> rows) =>
        new(RunTables.Of(rows).Columns.Where(column => column.NullCount < column.Length));

    /// <summary>A median over some of the plants would not compare with one over all.</summary>
    private static Standing Pooled(IGrouping<string, Standing> parts) =>
        parts.Count() == 1
            ? parts.Single()
            : new(
                parts.First().Entrant,
                null,
                parts.All(part => part.Applies) ? parts.SelectMany(part => part.Runs) : [],
                parts.First().Floor
            );

    private RaceResult Part(string[] names, Func<Standing, string> nameOf, string kind)
    {
        Require.That(names is { Length: > 0 }, $"Name at least one {kind}.");
        string[] known = [.. _parts.Select(nameOf).Distinct()];
        string? unknown = names.Except(known).FirstOrDefault();
        Require.That(
            names.All(known.Contains),
            $"The race has no {kind} called \"{unknown}\". It has \"{string.Join("\", \"", known)}\"."
        );
        return new(_race, [.. _parts.Where(part => names.Contains(nameOf(part)))]);
    }
}
