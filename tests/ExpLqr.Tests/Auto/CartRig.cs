namespace ExpLqr.Tests;

/// <summary>The cart of docs/tune.md, behind a rig that a test can spoil.</summary>
internal static class CartRig
{
    public static LqrProblem Problem { get; } =
        new(
            new(Rows([1, 0.1], [0, 1]), Rows([0.005], [0.1])),
            new(Identity(2), Rows([0.1])),
            Rows([-1, -1.5]),
            horizon: 100
        );

    /// <param name="report">What the rig answers, from the number of the query, its gain and its true cost.</param>
    /// <param name="noise">The relative noise of the true cost.</param>
    /// <param name="limits">The learner's limits.</param>
    /// <param name="seed">Seeds the noise.</param>
    /// <param name="budget">The learner's budget.</param>
    public static (RunResult Run, List<Matrix<double>> Asked) Tune(
        Func<int, Matrix<double>, double, double> report,
        double noise = 0,
        GainLimits limits = null,
        int seed = 0,
        long budget = 50_000
    )
    {
        (SimulatedOracle oracle, List<Matrix<double>> asked) = (
            Problem.Oracle(measurementNoise: noise, seed: seed),
            []
        );
        RunResult run = new AutoIterator(Problem.InitialGain, budget) { Limits = limits }.Run(
            CostOracle.From(gain =>
            {
                asked.Add(gain);
                return report(asked.Count, gain, oracle.Cost(gain));
            })
        );
        return (run, asked);
    }

    public static void AssertEnded(this RunResult run, StopReason reason, params string[] words)
    {
        Assert.True(run.StopReason == reason, run.Message);
        Assert.All(words, word => Assert.Contains(word, run.Message, StringComparison.Ordinal));
    }

    public static void AssertOptimal(this RunResult run, double error, params string[] words)
    {
        run.AssertEnded(StopReason.Converged, words);
        Assert.InRange(Problem.RelativeCostError(run.Gain), -1e-9, error);
    }
}
