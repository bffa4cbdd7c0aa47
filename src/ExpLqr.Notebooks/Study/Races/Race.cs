namespace ExpLqr.Notebooks;

/// <summary>
/// Compares learners fairly: each gets the same plants, seeds, noise and budget of queries, and the same search for its
/// parameters. Runs are spread over all cores, and the result does not depend on how many there are.
/// </summary>
public sealed class Race
{
    /// <summary>Keeps a count of experiments within a long.</summary>
    private const long LargestBudget = long.MaxValue / (4 * Require.MaxDimension);

    private readonly RacePlant[] _plants;

    /// <summary>A race on linear plants, each from its initial gain and with its own horizon.</summary>
    /// <param name="problems">The plants. One with no name is known by its place in the list.</param>
    /// <param name="budget">The queries of each run. A query is n experiments.</param>
    public Race(IEnumerable<LqrProblem> problems, long budget)
        : this(PlantsOf(Listed(problems, "plant")), budget) { }

    /// <summary>A race on plants that bring their own oracle and their own judge.</summary>
    /// <param name="plants">The plants.</param>
    /// <param name="budget">The queries of each run. A query is n experiments.</param>
    public Race(IEnumerable<RacePlant> plants, long budget)
    {
        _plants = Listed(plants, "plant");
        Require.That(
            budget is >= 1 and <= LargestBudget,
            $"The budget must be from 1 to {Numbers.Short(LargestBudget, 2)} queries, but is {budget}."
        );
        Budget = budget;
    }

    /// <summary>The runs of each method on each plant; by default 5.</summary>
    public int Seeds
    {
        get;
        init => field = (int)Require.Positive(value, "number of seeds");
    } = 5;

    /// <summary>The seed from which the others count up.</summary>
    public int FirstSeed { get; init; }

    /// <summary>
    /// How many other seeds the search runs on. With none, the default, it runs on the race's own, and each method gets
    /// the setting that is best in hindsight.
    /// </summary>
    public int PracticeSeeds
    {
        get;
        init => field = (int)Require.NotNegative(value, "number of practice seeds");
    }

    /// <summary>The relative standard deviation of each measured cost.</summary>
    public double MeasurementNoise
    {
        get;
        init => field = Require.NotNegative(value, "measurement noise");
    }

    /// <summary>The standard deviation of the noise that is added to each state at each sample.</summary>
    public double ProcessNoise
    {
        get;
        init => field = Require.NotNegative(value, "process noise");
    }

    /// <summary>
    /// The steps to try, each on every seed. By default twelve at each amplitude: eight powers of ten from 1e-4 to 1e3
    /// times δ² / J_T(K0), and four that close in on the best. Those are tried on one seed, and the leaders on all. The
    /// best has the fewest divergences, and then the lowest median error at the end.
    /// </summary>
    public IReadOnlyList<double>? Steps
    {
        get;
        init => field = Positives(value, "step");
    }

    /// <summary>
    /// The amplitudes δ to try. By default six: the one that <see cref="Calibration"/> finds for the plant, a tenth and
    /// a hundredth of it, and three that close in on the best.
    /// </summary>
    public IReadOnlyList<double>? Amplitudes
    {
        get;
        init => field = Positives(value, "amplitude");
    }

    /// <summary>
    /// Smaller errors are drawn at this one, and of the settings that reach it the search takes the quickest. By
    /// default 1e-12.
    /// </summary>
    public double ErrorFloor
    {
        get;
        init => field = Require.Positive(value, "floor of the error");
    } = RunTables.ErrorFloor;

    /// <summary>The queries of each run.</summary>
    public long Budget { get; }

    /// <summary>Its plants, under its noise.</summary>
    internal RacePlant[] Plants =>
        field ??= [.. _plants.Select(plant => plant.Under(new(MeasurementNoise, ProcessNoise)))];

    /// <summary>
    /// What two races must share to be one: the public properties, and the plants. Those may be any code, so they are
    /// known by what they make of K0, to as many digits as all processors agree on.
    /// </summary>
    internal string[] Rules =>
        [
            .. Checkpoint.ToJson(this).EnumerateObject().Select(rule => $"{rule.Name} = {rule.Value.GetRawText()}"),
            .. from plant in _plants
            let cost = plant.Oracle(0).Cost(plant.InitialGain)
            select $"{plant.Name}, where K0 costs {Numbers.Short(cost)} "
                + $"and has the error {Numbers.Short(plant.ErrorOf(plant.InitialGain))}",
        ];

    /// <summary>Counting them adds about a quarter to the time of a run.</summary>
    internal bool CountsUnstableQueries { get; init; } = true;

    /// <summary>Tunes and runs every entrant on every plant.</summary>
    /// <param name="entrants">The methods, each with a name of its own.</param>
    /// <param name="cancellationToken">
    /// Ends the race with an <see cref="OperationCanceledException"/>: half a race compares nothing.
    /// </param>
    public RaceResult Run(IEnumerable<Entrant> entrants, CancellationToken cancellationToken = default) =>
        Run(entrants, [], _ => { }, cancellationToken);

    /// <summary>Reads what <see cref="RaceResult.Save"/> wrote, and runs nothing again.</summary>
    /// <exception cref="InvalidInputException">It was a race with other plants or settings.</exception>
    public RaceResult Load(string path) => new(this, RaceFile.Read(path, this));

    /// <summary>The same race in a notebook, with a live progress bar. The editor's Stop button abandons it.</summary>
    public RaceResult RunLive(IEnumerable<Entrant> entrants)
    {
        var bar = new ProgressBar("Race");
        string lastLine = "Stopped before its end, with no result.";
        int shown = 0;
        try
        {
            RaceResult result = Run(entrants, [], Show, bar.Stop);
            lastLine = $"Made {Numbers.Count(result.Runs.Count())} runs of at most {Numbers.Count(Budget)} queries.";
            return result;
        }
        finally
        {
            bar.Finish(lastLine);
        }

        void Show(double share)
        {
            int percent = (int)(100 * share);
            if (Interlocked.Exchange(ref shown, percent) != percent)
            {
                bar.Show(share, $"{percent}%");
            }
        }
    }

    internal static T[] Listed<T>(IEnumerable<T> items, string kind)
    {
        T[] listed = [.. items ?? []];
        Require.That(listed.Length > 0, $"A race needs at least one {kind}.");
        Require.That(listed.All(item => item is not null), $"One {kind} of the race is null.");
        return listed;
    }

    private static IEnumerable<RacePlant> PlantsOf(LqrProblem[] problems) =>
        problems.Select(
            (problem, index) =>
                RacePlant.Of(
                    problem,
                    problem.Name switch
                    {
                        "" => $"plant {index + 1}",
                        var name when problems.Count(other => other.Name == name) > 1 => $"{name} {index + 1}",
                        var name => name,
                    }
                )
        );

    private static double[]? Positives(IReadOnlyList<double>? values, string name) =>
        values is null
            ? null
            : [.. Listed(values, name).Select(value => Require.Positive(value, name)).Distinct().Order()];

    private static void RequireDistinct(IEnumerable<string> names, string kind)
    {
        string? repeated = names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;
        Require.That(repeated is null, $"Two {kind} are called \"{repeated}\". Give each a name of its own.");
    }

    /// <summary>Adds the entrants to the earlier standings, on the plants of those if there are any.</summary>
    internal RaceResult Run(
        IEnumerable<Entrant> entrants,
        Standing[] earlier,
        Action<double> report,
        CancellationToken cancellationToken
    )
    {
        RacePlant[] plants = earlier is [] ? Plants : [.. earlier.Select(part => part.Plant!).Distinct()];
        Entrant[] field = Listed(entrants, "entrant");
        Entrant[] everyone = [.. earlier.Select(part => part.Entrant).DistinctBy(entrant => entrant.Name), .. field];
        RequireDistinct(plants.Select(plant => plant.Name), "plants");
        RequireDistinct(everyone.Select(entrant => entrant.Name), "entrants");

        // Each keeps its colour in any part of the result.
        Queue<Hue> hues = new(
            Palette.OfMethods(
                from entrant in field
                where entrant.Hue is null
                select entrant.Name,
                [.. everyone.Select(entrant => entrant.Hue).OfType<Hue>()]
            )
        );
        field = [.. field.Select(entrant => entrant.As(entrant.Name, entrant.Hue ?? hues.Dequeue()))];

        (int done, int all) = (0, plants.Length * field.Sum(entrant => RaceTrack.Rounds(this, entrant)));
        var jobs =
            from plant in plants
            let track = new RaceTrack(
                this,
                plant,
                () => report((double)Interlocked.Increment(ref done) / all),
                cancellationToken
            )
            from entrant in field
            select (track, entrant);
        return new(this, [.. earlier, .. Cores.Map(jobs, job => job.track.Enter(job.entrant))]);
    }
}
