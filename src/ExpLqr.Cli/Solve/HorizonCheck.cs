namespace ExpLqr.Cli;

/// <summary>
/// What the model shows and a learner cannot see: that its gain is good over the horizon, and poor beyond it.
/// </summary>
internal static class HorizonCheck
{
    /// <summary>
    /// A gain is far from optimal beyond this relative cost error. The warning of a short horizon tolerates the same
    /// share.
    /// </summary>
    private const double FarFromOptimal = 0.01;

    /// <summary>The horizon is the cause if experiments show less than this share of the error.</summary>
    private const double MostShownShare = 0.5;

    /// <summary>
    /// Says that the horizon is why a gain is far from optimal, and what would help; null if it is not.
    /// </summary>
    public static string? Fault(LqrProblem problem, Matrix<double> gain)
    {
        SimulatedOracle exact = problem.Oracle();
        double error = problem.RelativeCostError(gain);
        double shown = exact.Cost(gain) / exact.Cost(problem.OptimalGain) - 1;
        bool isHidden = error > FarFromOptimal && shown < MostShownShare * Math.Min(error, 1);
        if (!isHidden || (double.IsInfinity(error) && HasUnweightedMode(problem)))
        {
            return null;
        }

        string within = shown > 0 ? $"only {Percent(shown)} more" : "no more";
        string beyond = double.IsFinite(error)
            ? $"over all time it costs {Percent(error)} more"
            : "it does not stabilise the plant";
        int enough = Math.Max(problem.SufficientHorizon(problem.OptimalGain), problem.SufficientHorizon(gain));
        string advice =
            enough >= Require.MaxHorizon
                ? "No horizon that can be simulated is sure to be enough: use a longer sample time."
            : enough > problem.Horizon ? $"Use a horizon of {enough}."
            : "Use a longer horizon.";
        return $"The horizon is too short. Over {Terminal.Count(problem.Horizon, "sample")} this gain costs "
            + $"{within} than the {(problem.OptimumIsLocal ? "local minimum" : "optimal gain")}, "
            + $"but {beyond}. {advice}";
    }

    /// <summary>
    /// Whether Q gives no weight to a mode of the plant that is not stable. Then a learner may leave it so at any
    /// horizon.
    /// </summary>
    public static bool HasUnweightedMode(LqrProblem problem) =>
        !new LinearPlant(problem.Plant.A.Transpose(), problem.Weights.Q).Controllability().IsStabilisable;

    private static string Percent(double share) => $"{Numbers.Short(100 * share, digits: 2)}%";
}
