namespace ExpLqr;

/// <summary>
/// A stabilising gain that leaves something to learn: the optimum of the same problem with R out of proportion.
/// </summary>
/// <param name="Gain">The gain.</param>
/// <param name="Factor">What R was multiplied by.</param>
/// <param name="Excess">Its relative cost error under the true weights.</param>
internal sealed record DetunedGain(Matrix<double> Gain, double Factor, double Excess)
{
    private const double EnoughExcess = 0.2;

    /// <summary>
    /// Timid gains first. Where the optimum is already the least effort that stabilises, only a bolder gain differs
    /// from it.
    /// </summary>
    private static readonly double[] Factors = [10, 100, 1e4, 1e6, 0.1, 0.01, 1e-4, 1e-6];

    /// <summary>
    /// The first that costs enough more than the optimum, or else the one that costs most; null if none can be found.
    /// </summary>
    public static DetunedGain? Of(LqrProblem problem)
    {
        _ = problem.OptimalCost; // A problem that has no optimum is refused with its own cause.
        DetunedGain? worst = null;
        foreach (double factor in Factors.TakeWhile(_ => worst is not { Excess: >= EnoughExcess }))
        {
            if (
                Optimum(problem, factor) is { } gain
                && problem.IsStabilising(gain)
                && problem.RelativeCostError(gain) is var excess
                && double.IsFinite(excess)
                && excess > (worst?.Excess ?? -1)
            )
            {
                worst = new(gain, factor, excess);
            }
        }

        return worst;
    }

    private string Percent => Excess >= 1 ? Invariant($"{100 * Excess:F0}") : Invariant($"{100 * Excess:G2}");

    public override string ToString() =>
        "The plant is not stable and no K0 is given, so learning starts from a deliberately detuned gain, "
        + "made from the model: "
        + Invariant($"the optimum for {Factor:G} times R. It costs {Percent}% more than the optimum.");

    private static Matrix<double>? Optimum(LqrProblem problem, double factor)
    {
        try
        {
            return Riccati.Optimum(problem.Plant, new(problem.Weights.Q, factor * problem.Weights.R)).Gain;
        }
        catch (InvalidInputException)
        {
            return null; // A factor this far out may leave the range in which a solution can be verified.
        }
    }
}
