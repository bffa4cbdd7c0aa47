namespace ExpLqr.Notebooks;

/// <summary>One run of the study, with the problem that judges it. The key names its CSV column.</summary>
internal sealed record StudyRun(string Key, double? Step, LqrProblem Problem, RunResult Result)
{
    public bool HasDiverged => Result.StopReason == StopReason.Diverged;

    public Ending Ending { get; } =
        new(Key, Step, Result.StopReason, Result.Iterations, Result.Queries, Result.FinalError(Problem));

    /// <summary>The dither of a run of EXP-LQR.</summary>
    public Dither Dither =>
        Result.Dithering?.Dither ?? throw new InvalidOperationException($"{Result.Method} has no dither.");

    /// <summary>Its error against its iterations.</summary>
    public ErrorCurve Curve(string name, Hue hue) =>
        ErrorCurve.Of(Problem, Result, sample => sample.Iteration) with
        {
            Name = name,
            Hue = hue,
            Column = Key,
        };

    public static string KeyOf(Dither dither) => $"exp_lqr_{dither.Name}";
}
