using System.Text.Json;

namespace ExpLqr.Notebooks;

/// <summary>
/// A run as the model judges it, in a race, an ensemble or a figure. It holds no gain, so thousands of them are cheap.
/// </summary>
/// <param name="Setting">Its parameters.</param>
/// <param name="Reason">Why it ended.</param>
/// <param name="Iterations">The updates that it made.</param>
/// <param name="Queries">The queries that it used.</param>
/// <param name="Error">The relative cost error at the end, as <see cref="RunTables.FinalError"/> scores it.</param>
/// <param name="Curve">What a chart draws of it. In a race, that is its error against its queries.</param>
internal sealed record ScoredRun(
    Setting Setting,
    StopReason Reason,
    long Iterations,
    long Queries,
    double Error,
    ErrorCurve Curve
)
{
    /// <summary>The seed, of a run in a race.</summary>
    public int Seed { get; init; }

    /// <summary>The queries under a gain that does not stabilise; null if they were not counted.</summary>
    public long? UnstableQueries { get; init; }

    /// <summary>Whether its learner said so.</summary>
    public bool HasDiverged => Reason == StopReason.Diverged;

    /// <summary>Whether it diverged, or ended on a gain that does not stabilise, as with too short a horizon.</summary>
    public bool HasFailed => !double.IsFinite(Error);

    public bool EndsUnstable => HasFailed && !HasDiverged;

    /// <summary>Its row in the manifest and on the page.</summary>
    public object Outcome =>
        new
        {
            column = Curve.Column,
            step = Setting.Step,
            stopReason = JsonNamingPolicy.KebabCaseLower.ConvertName($"{Reason}"),
            iterations = Iterations,
            queries = Queries,
            relativeCostError = Numbers.Finite(Error),
        };
}

/// <summary>The parameters of a run. One that its method does not have is null. The others go by name.</summary>
internal readonly record struct Setting(
    double? Step,
    double? Amplitude,
    IReadOnlyDictionary<string, double>? Others = null
);
