namespace ExpLqr.Notebooks;

/// <summary>
/// How one method did in a race, over all its runs. Errors are relative cost errors, and that of a run that diverged is
/// infinite. A method that does not apply to all the plants has no runs, and its errors are NaN.
/// </summary>
public sealed class Standing
{
    internal Standing(Entrant entrant, RacePlant? plant, IEnumerable<ScoredRun> runs, double floor) =>
        (Entrant, Plant, Runs, Floor) = (entrant, plant, [.. runs], floor);

    /// <summary>
    /// The step that the search chose. NaN if the method has none, or if it differs between the plants.
    /// </summary>
    public double Step => Shared(setting => setting.Step);

    /// <summary>The amplitude δ. NaN if the method has none, or if it differs between the plants.</summary>
    public double Amplitude => Shared(setting => setting.Amplitude);

    /// <summary>The error at the end of each run, plant by plant and seed by seed.</summary>
    public IReadOnlyList<double> FinalErrors => [.. Runs.Select(run => run.Error)];

    /// <summary>The median of <see cref="FinalErrors"/>.</summary>
    public double MedianError => Quantiles.Median(FinalErrors);

    /// <summary>The greatest of <see cref="FinalErrors"/>.</summary>
    public double WorstError => Quantiles.Of(FinalErrors, 1);

    /// <summary>
    /// The runs that their learner ended as diverged, or that ended on a gain that does not stabilise.
    /// </summary>
    public int Divergences => Runs.Count(run => run.HasFailed);

    /// <summary>For each run that diverged, the queries that it had used by then.</summary>
    public IReadOnlyList<double> DivergedAfter => [.. Runs.SelectMany(run => run.Curve.Divergences)];

    /// <summary>
    /// The queries of all runs under a gain that does not stabilise, with n single experiments counted as one. Null
    /// where the race cannot tell: on a <see cref="RacePlant"/>, or if the method ran its experiments elsewhere.
    /// </summary>
    public long? UnstableQueries =>
        !Applies || Runs.Any(run => run.UnstableQueries is null) ? null : Runs.Sum(run => run.UnstableQueries);

    internal Entrant Entrant { get; }

    /// <summary>Null if the runs are on several.</summary>
    internal RacePlant? Plant { get; }

    internal ScoredRun[] Runs { get; }

    internal bool Applies => Runs.Length > 0;

    /// <summary>That of its runs on its one plant.</summary>
    internal Setting Setting => Plant is not null && Applies ? Runs[0].Setting : default;

    /// <summary>Its named parameters in words; null if it has none.</summary>
    internal string? Parameters =>
        Setting.Others is { Count: > 0 } others
            ? string.Join(", ", others.Select(other => $"{other.Key} = {Numbers.Short(other.Value)}"))
            : null;

    /// <summary>The runs that ended on a better gain than the one that they are judged against.</summary>
    internal int BelowReference => Runs.Count(run => run.Error < -Floor);

    /// <summary>The error below which all count as equal.</summary>
    internal double Floor { get; }

    /// <summary>
    /// How it stood on its plant at each setting that was tried, in rising order of amplitude and step.
    /// </summary>
    internal Standing[] Trials { get; init; } = [];

    /// <summary>
    /// Lower is better: fewer divergences first, then the lower median, and then the quicker way to the floor.
    /// </summary>
    internal (double, double, double) Rank =>
        ((double)Divergences / Runs.Length, Floored(MedianError), QueriesTo(Floor));

    /// <summary>The trials that differ from it in the step alone.</summary>
    internal Standing[] StepTrials =>
        Array.FindAll(Trials, trial => trial.Amplitude.Equals(Amplitude) && trial.Parameters == Parameters);

    /// <summary>
    /// Whether its step is the least or the greatest of several that were tried, so that a better one may lie beyond.
    /// </summary>
    internal bool IsStepAtEdge =>
        StepTrials is [var least, .., var greatest] && (Step == least.Step || Step == greatest.Step);

    internal long MostQueries => Runs.Select(run => run.Queries).DefaultIfEmpty().Max();

    /// <summary>Its row in the manifest and on the page.</summary>
    internal object Outcome =>
        new
        {
            column = Entrant.Column,
            step = Numbers.Finite(Step),
            runs = Runs.Length,
            failures = Divergences,
            mostQueries = MostQueries,
            medianError = Numbers.Finite(MedianError),
            leastError = Numbers.Finite(Quantiles.Of(FinalErrors, 0)),
            greatestError = Numbers.Finite(WorstError),
            unstableQueries = UnstableQueries,
        };

    /// <summary>
    /// The median error after so many queries. It is known at about 50 counts in each decade, and the latest one stands
    /// for those between.
    /// </summary>
    public double ErrorAfter(double queries)
    {
        Require.That(queries >= 0, $"The number of queries must be zero or more, but is {Numbers.Short(queries)}.");
        return Quantiles.Median(Runs.Select(run => run.Curve.At(queries)));
    }

    /// <summary>
    /// The median of the queries after which a run's error stays at or below the target. A run that ends above it
    /// counts as infinite.
    /// </summary>
    public double QueriesTo(double target)
    {
        Require.Positive(target, "target");
        return Quantiles.Median(Runs.Select(run => run.Curve.Reaches(target)));
    }

    /// <summary>An error that is zero to within the floor counts as the floor. One clearly below zero stays.</summary>
    internal double Floored(double error) => Math.Abs(error) < Floor ? Floor : error;

    /// <summary>
    /// The median at each count of queries until its runs have all stopped by themselves, with a band from the best
    /// seed to the worst. A run that has diverged counts as infinite in the median, but leaves the band.
    /// </summary>
    internal ErrorCurve Curve()
    {
        double[] counts = Runs[0].Curve.X;
        double[] queries = Divergences > 0 ? counts : counts[..(counts.Count(count => count < MostQueries) + 1)];
        double[][] errors = [.. queries.Select((_, at) => Array.ConvertAll(Runs, run => Floored(run.Curve.Y[at])))];
        return new ErrorCurve(queries, [.. errors.Select(Quantiles.Median)])
        {
            Band = new(Shape.Band, queries, Edge(1)) { Low = Edge(0) },
            Divergences = [.. DivergedAfter],
        }.As(Entrant.Name, Entrant.Hue, Entrant.Column);

        double[] Edge(double share) => [.. errors.Select(all => Quantiles.Of(all.Where(double.IsFinite), share))];
    }

    /// <summary>
    /// The curve on its one plant against the experiments. The start stands at 1, which a logarithmic axis can show.
    /// </summary>
    internal ErrorCurve CurveByExperiments() =>
        Curve().Along(queries => Math.Max(1, Math.Round(queries * Plant!.States)));

    private double Shared(Func<Setting, double?> parameter) =>
        Runs.Select(run => parameter(run.Setting)).Distinct().ToList() is [double value] ? value : double.NaN;
}
