namespace ExpLqr.Auto;

/// <summary>
/// What the learner's next step does. A run moves down this list.
/// </summary>
internal enum Phase
{
    /// <summary>Measures the gain twice, to see whether the costs may be exact.</summary>
    Starting,

    /// <summary>Takes a quasi-Newton step on exact costs.</summary>
    Exact,

    /// <summary>Finds the noise, and the length of probe that stands clear of it.</summary>
    Sizing,

    /// <summary>Fits the surrogate model, steps toward its minimum, and probes.</summary>
    Surrogate,
}

/// <summary>
/// All that the learner knows between two steps. The names of the properties are part of a checkpoint's format.
/// </summary>
/// <param name="Gain">The gain learned so far.</param>
/// <param name="Time">The number of queries so far.</param>
/// <param name="FirstCost">The cost of K0 when the run began, if this release measured it.</param>
/// <param name="Cost">The cost of the gain, or null before the first step.</param>
/// <param name="Metric">
/// The shape of the cost around the gain, once it has been probed. It outlives a change of phase.
/// </param>
/// <param name="Descent">The memory of <see cref="Phase.Exact"/>.</param>
/// <param name="Surrogate">The memory of <see cref="Phase.Surrogate"/>.</param>
/// <param name="OpenQuery">
/// What another release last asked for. A driver may already be measuring it, so it is still asked.
/// </param>
/// <param name="Ending">Set by the last step of a run.</param>
/// <param name="Phase">What the next step does.</param>
internal sealed record LearnerState(
    Matrix<double> Gain,
    long Time = 0,
    double? FirstCost = null,
    double? Cost = null,
    KroneckerMetric? Metric = null,
    DescentMemory? Descent = null,
    SurrogateMemory? Surrogate = null,
    Matrix<double>? OpenQuery = null,
    Ending? Ending = null,
    Phase Phase = Phase.Starting
)
{
    /// <summary>
    /// The relative noise of one cost, as the surrogate model finds it. Zero where there is no such model.
    /// </summary>
    internal double Noise => Surrogate?.Errors.Noise ?? 0;
}
