namespace ExpLqr.Notebooks;

/// <summary>
/// How one method did in a race, over all its runs. Errors are relative cost errors, and that of a run that diverged is
/// infinite.
/// </summary>
public sealed class Standing
{
    internal Standing(IReadOnlyList<Entry> entries) =>
        (Entries, Runs) = (entries, [.. entries.SelectMany(entry => entry.Runs)]);

    /// <summary>
    /// The step that the search chose. NaN if the method has none, or if it differs between the plants.
    /// </summary>
    public double Step => Shared(setting => setting.Step);

    /// <summary>The amplitude δ. NaN if the method has none, or if it differs between the plants.</summary>
    public double Amplitude => Shared(setting => setting.Amplitude);

    /// <summary>The error at the end of each run, plant by plant and seed by seed.</summary>
    public IReadOnlyList<double> FinalErrors => [.. Runs.Select(run => run.Ending.Error)];

    /// <summary>The median of <see cref="FinalErrors"/>.</summary>
    public double MedianError => Quantiles.Median(FinalErrors);

    /// <summary>The greatest of <see cref="FinalErrors"/>.</summary>
    public double WorstError => FinalErrors.Max();

    /// <summary>
    /// The runs that their learner ended as diverged, or that ended on a gain that does not stabilise.
    /// </summary>
    public int Divergences => Runs.Count(run => run.HasDiverged);

    /// <summary>For each run that diverged, the queries that it had used by then.</summary>
    public IReadOnlyList<double> DivergedAfter =>
        [.. Runs.Where(run => run.HasDiverged).Select(run => run.DivergedAfter)];

    /// <summary>
    /// The queries of all runs under a gain that does not stabilise, with n single experiments counted as one. Null
    /// where the race cannot tell: on a <see cref="RacePlant"/>, or if the method ran its experiments elsewhere.
    /// </summary>
    public long? UnstableQueries =>
        Runs.Any(run => run.UnstableQueries is null) ? null : Runs.Sum(run => run.UnstableQueries);

    internal IReadOnlyList<Entry> Entries { get; }

    internal IReadOnlyList<RaceRun> Runs { get; }

    internal Entrant Entrant => Entries[0].Entrant;

    /// <summary>
    /// The median error after so many queries. It is known at about 50 counts in each decade, and the latest one stands
    /// for those between.
    /// </summary>
    public double ErrorAfter(double queries)
    {
        Require.That(queries >= 0, $"The number of queries must be zero or more, but is {Numbers.Short(queries)}.");
        return Quantiles.Median(Runs.Select(run => run.ErrorAfter(queries)));
    }

    /// <summary>
    /// The median of the queries after which a run's error stays at or below the target. A run that ends above it
    /// counts as infinite.
    /// </summary>
    public double QueriesTo(double target)
    {
        Require.Positive(target, "target");
        return Quantiles.Median(Runs.Select(run => run.QueriesTo(target)));
    }

    /// <summary>
    /// The median at each count of queries, with a band: from the best seed to the worst, or over several plants the
    /// middle half.
    /// </summary>
    /// <remarks>
    /// A run that has diverged counts as infinite in the median and in the middle half, but leaves the band of the
    /// seeds.
    /// </remarks>
    internal ErrorCurve Curve(double[] queries, double floor)
    {
        double[][] errors =
        [
            .. queries.Select(count => Runs.Select(run => Math.Max(run.ErrorAfter(count), floor)).ToArray()),
        ];
        return new(queries, [.. errors.Select(Quantiles.Median)])
        {
            Name = Entrant.Name,
            Hue = Entrant.Hue!.Value,
            Band =
                Entries.Count == 1
                    ? (queries, Edge(0, double.IsFinite), Edge(1, double.IsFinite))
                    : (queries, Edge(0.25, _ => true), Edge(0.75, _ => true)),
            Divergences = [.. DivergedAfter],
        };

        double[] Edge(double share, Func<double, bool> counts) =>
            [.. errors.Select(all => Quantiles.Of(all.Where(counts), share))];
    }

    private double Shared(Func<Setting, double?> parameter) =>
        Entries.Select(entry => parameter(entry.Setting)).Distinct().ToList() is [double value] ? value : double.NaN;
}
