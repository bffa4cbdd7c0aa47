namespace ExpLqr.Notebooks;

/// <summary>The noise of a study's experiments, as <see cref="LqrProblem.Oracle"/> takes it.</summary>
internal readonly record struct Noise(double Measurement, double Process)
{
    public bool IsNone => this == default;

    /// <summary>Not the run's seed itself, which would tie the noise to the learner's own draws.</summary>
    public static int SeedFor(int seed) => seed ^ 0x4000_0000;

    public SimulatedOracle Oracle(LqrProblem problem, int seed) =>
        problem.Oracle(null, Measurement, Process, SeedFor(seed));
}
