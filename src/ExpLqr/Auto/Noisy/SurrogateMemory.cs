using System.Text.Json.Serialization;

namespace ExpLqr.Auto;

/// <summary>
/// What the surrogate model carries from round to round. The names of the properties in this file are part of a
/// checkpoint's format.
/// </summary>
/// <param name="Readings">The latest measurements, oldest first.</param>
/// <param name="Errors">How far they stray from a quadratic.</param>
/// <param name="Radius">The length of a probe, in the metric.</param>
/// <param name="Epoch">The current epoch.</param>
/// <param name="Repeatable">
/// Whether one gain gave the very same cost each time, so that repeats would add nothing.
/// </param>
/// <param name="Caution">The share of the radius that a probe may use. Failed experiments lower it.</param>
/// <param name="RestartedAt">For a cost with steps, the cost from which the model was last started afresh.</param>
internal sealed record SurrogateMemory(
    Reading[] Readings,
    ModelErrors Errors,
    double Radius,
    [property: JsonPropertyName("stage")] Epoch Epoch,
    bool Repeatable,
    double Caution = 1,
    double? RestartedAt = null
)
{
    /// <summary>Tuned on noisy rigs. The most noise in a reading through which wide probes show the curvature.</summary>
    private const double ClearNoise = 0.03;

    /// <summary>
    /// Whether the readings are quiet enough to correct the metric. If not, it may be far too small, and in such a
    /// metric any gain looks settled.
    /// </summary>
    internal bool ShowsCurvature => Repeatable || Errors.Noise < ClearNoise * Math.Sqrt(Epoch.Repeats);
}

/// <summary>The mean cost of some experiments under one gain, and the number of the query in their middle.</summary>
internal sealed record Reading(Matrix<double> Gain, double Cost, double Time, int Repeats);

/// <summary>
/// Standard deviations of the log cost: of one query, of its cubic terms at unit distance, and of a random walk in one
/// query.
/// </summary>
internal sealed record ModelErrors(double Noise, double Cubic, double Wander);

/// <summary>
/// A stretch of rounds: the gain, metric and noise at its start, the experiments in each reading, and the readings so
/// far.
/// </summary>
internal sealed record Epoch(
    Matrix<double> Gain,
    KroneckerMetric Metric,
    double Noise,
    int Repeats = 1,
    int Number = 0,
    int Readings = 0
);
