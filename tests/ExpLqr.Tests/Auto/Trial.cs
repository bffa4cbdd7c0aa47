namespace ExpLqr.Tests;

/// <summary>One run of the tuning-free learner by ask and tell, scored with the model that it never sees.</summary>
/// <param name="Learner">The learner, stopped.</param>
/// <param name="Error">The relative cost error of its gain.</param>
/// <param name="Unstable">How many of its queries did not stabilise the plant.</param>
/// <param name="FirstWithin">The first query with an error below 1e-6.</param>
internal sealed record Trial(AutoIterator Learner, double Error, int Unstable, long? FirstWithin)
{
    /// <param name="problem">The plant to play.</param>
    /// <param name="report">Turns a cost into what the learner is told.</param>
    /// <param name="noise">The relative noise of each cost.</param>
    /// <param name="budget">The learner's budget.</param>
    /// <param name="seed">The seed of the noise.</param>
    public static Trial Of(
        LqrProblem problem,
        Func<double, double>? report = null,
        double noise = 0,
        long? budget = null,
        int seed = 1
    )
    {
        var learner = new AutoIterator(problem.InitialGain, budget);
        SimulatedOracle oracle = problem.Oracle(measurementNoise: noise, seed: seed);
        (int unstable, long? first, double optimal) = (0, null, problem.OptimalCost);
        while (learner.StopReason is null)
        {
            Assert.True(learner.Queries < 200_000, "The learner does not stop.");
            Matrix<double> gain = learner.Ask();
            double cost = oracle.Cost(gain);
            unstable += Stabilises(problem, gain) ? 0 : 1;
            learner.Tell(report is null ? cost : report(cost));
            first ??=
                noise == 0 && cost < optimal * (1 + 1e-6) && problem.RelativeCostError(gain) < 1e-6
                    ? learner.Queries
                    : null;
        }

        return new(learner, problem.RelativeCostError(learner.Gain), unstable, first);
    }

    public void AssertConvergedSafely(double error = 1e-8)
    {
        Assert.Equal((StopReason.Converged, 0), (Learner.StopReason, Unstable));
        Assert.InRange(Error, -1e-9, error);
    }

    /// <summary>
    /// A closed loop is stable exactly when some power of it has a norm below 1. That is quicker to see than its
    /// eigenvalues.
    /// </summary>
    private static bool Stabilises(LqrProblem problem, Matrix<double> gain)
    {
        Matrix<double> power = problem.Plant.ClosedLoop(gain);
        for (int squarings = 0; squarings < 30 && power.InfinityNorm() is >= 1 and < 1e100; squarings++)
        {
            power *= power;
        }

        return power.InfinityNorm() < 1;
    }
}
