namespace ExpLqr.Notebooks;

/// <summary>A parameter of the study that a figure can vary, while the others stay as they are.</summary>
/// <param name="Name">The parameter, as the command line spells it.</param>
/// <param name="Symbol">Its symbol in <see cref="Notation"/>.</param>
/// <param name="Set">Gives a study with the parameter at a value.</param>
internal sealed record Sweep(string Name, string Symbol, Func<Study, double, Study> Set)
{
    /// <summary>
    /// An iteration on a plant of this size takes a millisecond, and a dither period is 20,000 of them.
    /// </summary>
    private const int LargestSize = 100;

    public static readonly Sweep Noise = new("noise", @"\sigma", (study, value) =>
        study with
        {
            Noise = new(value, study.Noise.Process),
        }
    )
    {
        Meaning = "relative noise on each cost",
    };

    public static readonly Sweep ProcessNoise = new("process-noise", @"\sigma", (study, value) =>
        study with
        {
            Noise = new(study.Noise.Measurement, value),
        }
    );

    public static readonly Sweep Size = new("size", "n", (study, value) =>
        study.On!(ProblemGenerator.Draw((int)value, (int)value, study.Seed))
    )
    {
        Most = LargestSize,
    };

    public static readonly Sweep Step = new("step", @"\gamma", (study, value) => study with { Step = value });

    public static readonly Sweep Amplitude = new("amplitude", @"\delta", (study, value) =>
        study with
        {
            Amplitude = value,
        }
    );

    public static readonly Sweep Horizon = new("horizon", "T", (study, value) =>
        study with
        {
            Problem = study.Problem.With(horizon: (int)value),
        }
    )
    {
        Most = Require.MaxHorizon,
    };

    public static readonly Sweep[] All = [Noise, ProcessNoise, Size, Step, Amplitude, Horizon];

    public string Meaning { get; private init; } = Name.Replace('-', ' ');

    /// <summary>The greatest value of a parameter that is a whole number; null for any other.</summary>
    public int? Most { get; private init; }

    public bool IsOfNoise => this == Noise || this == ProcessNoise;
}
