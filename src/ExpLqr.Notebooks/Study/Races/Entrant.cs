using System.Collections.Immutable;

namespace ExpLqr.Notebooks;

/// <summary>
/// A method as a <see cref="Race"/> sees it: a name, and a way to start a run. Several threads start runs at once.
/// </summary>
public sealed class Entrant
{
    /// <summary>
    /// That of the calibration. At the paper's, which is γ, the filter is too slow to matter in a short run.
    /// </summary>
    internal const double DefaultFilterStep = 0.05;

    /// <summary>
    /// The learners that have been given a run. One that came twice would start from where it had got to.
    /// </summary>
    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<GainIterator, string> Entered = [];

    /// <summary>Enters a learner. The race stops it at the budget.</summary>
    /// <param name="name">Its name in tables and charts.</param>
    /// <param name="create">Makes a new learner for one run.</param>
    /// <param name="hasStep">
    /// Whether it uses <see cref="RaceStart.Step"/>, so that the race has to search for one.
    /// </param>
    /// <param name="hasAmplitude">
    /// Whether it uses <see cref="RaceStart.Amplitude"/> or <see cref="RaceStart.Radius"/>.
    /// </param>
    public Entrant(string name, Func<RaceStart, GainIterator> create, bool hasStep = true, bool hasAmplitude = true)
        : this(name, hasStep, hasAmplitude)
    {
        ArgumentNullException.ThrowIfNull(create);
        Create = start =>
            create(start) is { } learner && Entered.TryAdd(learner, name)
                ? learner
                : throw new InvalidInputException(
                    $"The entrant {name} must make a new learner for each run, "
                        + "as in start => new MyLearner(start.Gain)."
                );
    }

    /// <summary>A method of a saved race, which is never run again.</summary>
    internal Entrant(string name, Hue? hue) => (Name, Hue) = (name, hue);

    private Entrant(string name, bool hasStep, bool hasAmplitude) =>
        (Name, HasStep, HasAmplitude) = (name, hasStep, hasAmplitude);

    /// <summary>EXP-LQR under the exact dither, with a filter step of 0.05.</summary>
    public static Entrant ExpLqr { get; } = ExpLqrWith(dither: null, DefaultFilterStep);

    /// <summary>
    /// EXP-LQR as <see cref="Calibration"/> tunes it, out of its own budget. It keeps K0 where the calibration refuses.
    /// </summary>
    public static Entrant CalibratedExpLqr { get; } =
        new("EXP-LQR, calibrated", hasStep: false, hasAmplitude: false) { Create = Calibrated, IgnoresSeed = true };

    /// <summary>
    /// The paper's baseline, at the radius that matches the dither. It applies where single experiments can be run.
    /// </summary>
    public static Entrant OnePointMfpg { get; } = Mfpg("MFPG, one-point", twoPoint: false);

    /// <summary>The same with a pair of experiments for each perturbation.</summary>
    public static Entrant TwoPointMfpg { get; } = Mfpg("MFPG, two-point", twoPoint: true);

    /// <summary>Gradient descent on central differences of ±δ in each entry of the gain.</summary>
    public static Entrant FiniteDifferences { get; } =
        new("finite differences", start => new Baselines.FiniteDifferences(start.Gain, start.Step, start.Amplitude))
        {
            IgnoresSeed = true,
        };

    /// <summary>Math.NET's Nelder-Mead, from a simplex with edges of δ.</summary>
    public static Entrant NelderMead { get; } =
        new("Nelder-Mead", hasStep: false, hasAmplitude: true) { Run = Baselines.NelderMead, IgnoresSeed = true };

    /// <summary>
    /// The best gain of a model that least squares fits to logged states and inputs. Unlike the others it knows Q and
    /// R, and noise on the costs does not reach it. It applies to an <see cref="LqrProblem"/> that measures all states.
    /// </summary>
    public static Entrant FittedModel { get; } =
        new("fitted model", hasStep: false, hasAmplitude: true)
        {
            Run = Baselines.FittedModel,
            AppliesTo = plant => plant.Problem is { Feedback.Outputs: null },
        };

    /// <summary><see cref="AutoIterator"/>, which has nothing to tune.</summary>
    public static Entrant Auto { get; } = AutoWithin(long.MaxValue);

    /// <summary>Its name in tables and charts.</summary>
    public string Name
    {
        get;
        private set =>
            field = string.IsNullOrWhiteSpace(value)
                ? throw new InvalidInputException("An entrant needs a name.")
                : value;
    }

    internal bool HasStep { get; }

    internal bool HasAmplitude { get; }

    /// <summary>Every combination of the values of its named parameters.</summary>
    internal ImmutableSortedDictionary<string, double>[] Variants { get; private set; } =
    [ImmutableSortedDictionary<string, double>.Empty];

    internal Func<RacePlant, bool> AppliesTo { get; private init; } = _ => true;

    internal Hue? Hue { get; private set; }

    /// <summary>The name of its column in the CSV of a figure, if it is in one.</summary>
    internal string Column { get; private set; } = "";

    /// <summary>
    /// Whether it is known to draw nothing at random, so that on exact costs one run stands for all seeds.
    /// </summary>
    internal bool IgnoresSeed { get; private init; }

    /// <summary>
    /// Makes the learner, or null for one that keeps K0. It is itself null if the entrant makes its own
    /// <see cref="Run"/>.
    /// </summary>
    internal Func<RaceStart, GainIterator?>? Create { get; private init; }

    internal Func<RaceStart, RunResult>? Run { get; private init; }

    /// <summary>Enters a method that does not fit ask and tell. What it learns after the budget is ignored.</summary>
    /// <param name="name">Its name in tables and charts.</param>
    /// <param name="run">
    /// Makes one run, and reports it with its experiments counted, as <see cref="RunResult.FromGains"/> can.
    /// </param>
    /// <param name="hasStep">
    /// Whether it uses <see cref="RaceStart.Step"/>, so that the race has to search for one.
    /// </param>
    /// <param name="hasAmplitude">
    /// Whether it uses <see cref="RaceStart.Amplitude"/> or <see cref="RaceStart.Radius"/>.
    /// </param>
    public static Entrant FromRun(
        string name,
        Func<RaceStart, RunResult> run,
        bool hasStep = true,
        bool hasAmplitude = true
    ) => new(name, hasStep, hasAmplitude) { Run = run ?? throw new ArgumentNullException(nameof(run)) };

    /// <summary>The same method under another name, and in a colour of your choice.</summary>
    public Entrant As(string name, Hue? hue = null)
    {
        var copy = (Entrant)MemberwiseClone();
        (copy.Name, copy.Hue) = (name, hue ?? Hue);
        return copy;
    }

    /// <summary>
    /// The same method with one more parameter, which a run reads as <c>start[name]</c>. The race searches the step and
    /// the amplitude at each of the values.
    /// </summary>
    public Entrant Tuning(string name, params double[] values)
    {
        Entrant copy = As(Name);
        copy.Variants =
        [
            .. from variant in Variants
            from value in Race.Listed(values, $"value of {name}")
            select variant.Add(name, value),
        ];
        return copy;
    }

    /// <summary>The same method as a figure shows it.</summary>
    internal Entrant In(string column, Hue hue, string? name = null)
    {
        Entrant copy = As(name ?? Name, hue);
        copy.Column = column;
        return copy;
    }

    internal static Entrant ExpLqrWith(Dither? dither, double? filterStep) =>
        new("EXP-LQR", start => new ExpLqrIterator(
            start.Gain,
            start.Step,
            start.Amplitude,
            dither,
            filterStep: filterStep
        ))
        {
            IgnoresSeed = true,
        };

    internal static Entrant AutoWithin(long mostQueries) =>
        new(
            "auto",
            start => new AutoIterator(start.Gain, Math.Min(start.Budget, mostQueries)) { Cautious = false },
            hasStep: false,
            hasAmplitude: false
        )
        {
            IgnoresSeed = true,
        };

    private static Entrant Mfpg(string name, bool twoPoint) =>
        new(name, start => new MfpgIterator(start.Gain, start.Step, start.Radius, start.Seed, twoPoint))
        {
            AppliesTo = plant => plant.Oracle(0) is IExperimentOracle,
        };

    private static ExpLqrIterator? Calibrated(RaceStart start)
    {
        try
        {
            return Calibration.Measure(start.Oracle, start.Gain).CreateIterator();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}

/// <summary>What an <see cref="Entrant"/> is given for one run.</summary>
public sealed class RaceStart
{
    private readonly Setting _setting;

    internal RaceStart(RacePlant plant, Setting setting, int seed, long budget, IExperimentOracle oracle) =>
        (Plant, Gain, _setting, Seed, Budget, Oracle) = (plant, plant.InitialGain, setting, seed, budget, oracle);

    /// <summary>K0 (u = +Kx), in a copy of the run's own.</summary>
    public Matrix<double> Gain { get; }

    /// <summary>The step to try; NaN for an entrant that has none.</summary>
    public double Step => _setting.Step ?? double.NaN;

    /// <summary>δ, the amplitude of a sinusoid on each entry of the gain; NaN for an entrant that has none.</summary>
    public double Amplitude => _setting.Amplitude ?? double.NaN;

    /// <summary>r = δ√(mn/2): the Frobenius norm of a perturbation that is as large as EXP-LQR's.</summary>
    public double Radius => MatchingRadius(Amplitude, Gain);

    /// <summary>The seed for whatever the method draws at random.</summary>
    public int Seed { get; }

    /// <summary>The queries that the run may use.</summary>
    public long Budget { get; }

    /// <summary>The plant, for experiments that a method makes by itself. They count against the budget.</summary>
    public IExperimentOracle Oracle { get; }

    internal RacePlant Plant { get; }

    /// <summary>The value to try of a parameter that <see cref="Entrant.Tuning"/> named.</summary>
    public double this[string name] =>
        _setting.Others!.TryGetValue(name, out double value)
            ? value
            : throw new InvalidInputException($"The entrant has no parameter \"{name}\". Name it with Tuning.");

    /// <summary>The root-mean-square Frobenius norm of δD(k) on a gain of this shape.</summary>
    internal static double MatchingRadius(double amplitude, Matrix<double> gain) =>
        amplitude * Math.Sqrt(gain.EntryCount / 2.0);
}
