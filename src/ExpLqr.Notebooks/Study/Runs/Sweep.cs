namespace ExpLqr.Notebooks;

internal enum SweptParameter
{
    Step,
    Amplitude,
    Horizon,
    Noise,
    ProcessNoise,
    Size,
}

/// <summary>Values of one parameter, at each of which EXP-LQR runs once while the others stay as they are.</summary>
internal sealed record Sweep(SweptParameter Parameter, IReadOnlyList<double> Values)
{
    /// <summary>As the command line spells it.</summary>
    public string Name => NameOf(Parameter);

    /// <summary>The tuning on a plant of a sweep over sizes, which is not the study's own.</summary>
    public Func<LqrProblem, Dither, Tuning>? TuningOn { get; init; }

    /// <summary>Whether a larger plant gets fewer iterations, as it does unless the user gave their number.</summary>
    public bool FitsIterations { get; init; }

    public static string NameOf(SweptParameter parameter) =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{parameter}");

    public StudyRun Run(double value, LqrProblem problem, StudySettings settings, CancellationToken cancellationToken)
    {
        (Tuning tuning, Noise noise, Dither dither, long iterations) = (
            settings.Tuning,
            settings.Noise,
            settings.Dithers[0],
            settings.Iterations
        );
        switch (Parameter)
        {
            case SweptParameter.Step:
                tuning = tuning with { Step = value };
                break;
            case SweptParameter.Amplitude:
                tuning = tuning with { Amplitude = value };
                break;
            case SweptParameter.Horizon:
                problem = problem.With(horizon: (int)value);
                break;
            case SweptParameter.Noise:
                noise = noise with { Measurement = value };
                break;
            case SweptParameter.ProcessNoise:
                noise = noise with { Process = value };
                break;
            case SweptParameter.Size:
                int size = (int)value;
                problem = ProblemGenerator.Draw(size, size, settings.Seed);
                dither = dither.Name == "paper" ? Dither.Paper(size, size) : Dither.Exact(size, size);
                tuning = TuningOn?.Invoke(problem, dither) ?? tuning;
                iterations = FitsIterations
                    ? Math.Min(iterations, StudySettings.DefaultIterations(problem, noise.Process > 0))
                    : iterations;
                break;
        }

        RunResult result = tuning
            .ExpLqr(problem, dither)
            .Run(noise.Oracle(problem, settings.Seed), iterations, cancellationToken: cancellationToken);
        return new($"{Name.Replace('-', '_')}_{Notation.Typed(value)}", tuning.Step, problem, result);
    }
}
