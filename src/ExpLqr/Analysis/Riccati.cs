namespace ExpLqr;

/// <summary>The discrete algebraic Riccati equation.</summary>
public static class Riccati
{
    /// <summary>
    /// The stabilising solution of P = A'PA − A'PB (R + B'PB)⁻¹ B'PA + Q. The optimal gain is K* = −(R + B'PB)⁻¹B'PA,
    /// with u = +Kx. A may be singular and Q semidefinite. The residual, and the stability and cost of K*, are checked
    /// before P is returned.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The shapes disagree, the plant cannot be stabilised, or Q puts no weight on a mode that lies on the unit circle.
    /// </exception>
    public static Matrix<double> Solve(LinearPlant plant, CostWeights weights) => Optimum(plant, weights).CostToGo;

    internal static RiccatiSolution Optimum(LinearPlant plant, CostWeights weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        weights.RequireFit(plant);
        var equation = new RiccatiEquation(plant, weights);
        if (equation.SolveFromZero() is { } solution)
        {
            return solution;
        }

        // From zero, the recursion never learns of a mode that Q does not see. From a positive start it does.
        string? unweighted = ModeText.Unweighted(plant, weights);
        return (unweighted is null ? equation.SolveFromAbove() : null)
            ?? throw new InvalidInputException(
                ModeText.Unreached(plant)
                    ?? unweighted
                    ?? "No stabilising solution of the Riccati equation could be verified in double precision. "
                        + "The input barely reaches an "
                        + "unstable mode, or Q barely weighs a mode on the unit circle, or the cost overflows."
                        + (
                            plant.Time.IsContinuous
                                ? " A sample time that is too long for the plant can cause each of these."
                                : ""
                        )
            );
    }
}
