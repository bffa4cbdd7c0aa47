using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The checks of notebook 01.</summary>
[Exercises]
internal static class ProblemSetupExercises
{
    private const double ForceLimit = 0.3;
    private const double ParkingMargin = 0.15;
    private const int ParkingSample = 10;

    [Check("01-scalar-cost")]
    public static Verdict ScalarCost(Func<double, double, double, double, double, double> cost)
    {
        (double A, double B, double Q, double R, double Gain)[] trials =
        [
            (1.2, 1, 1, 1, -0.5),
            (0.9, 0.5, 2, 3, -0.4),
            (-1.5, 2, 0.3, 0.1, 0.5),
            (0.5, -1, 4, 2, 0),
            (1.2, 1, 1, 1, 0),
            (1.2, 0.5, 2, 1, -6),
            (0.5, 1, 1, 1, 0.5),
        ];
        foreach ((double a, double b, double q, double r, double gain) in trials)
        {
            double right = new LqrProblem(new(Mat([a]), Mat([b])), new(Mat([q]), Mat([r]))).Cost(Mat([gain]));
            double given = cost(a, b, q, r, gain);
            if (!Near(given, right))
            {
                string advice = HintFor(
                    (
                        double.IsInfinity(right),
                        "The geometric series has a sum only while |A + BK| < 1. Elsewhere return infinity."
                    ),
                    (Near(given, 2 * right), "That is twice the cost: keep the factor of one half.")
                )
                    ?? "The stage cost is (Q + RK²) x² / 2, "
                        + "and x² is multiplied by (A + BK)² from one sample to the next.";
                return Verdict.Hint(
                    $"With A = {Show(a)}, B = {Show(b)}, Q = {Show(q)}, R = {Show(r)} and K = {Show(gain)} "
                        + $"you return {Show(given)}, but the cost is {Show(right)}. {advice}"
                );
            }
        }

        return Verdict.Pass(
            "The cost is finite exactly where the gain stabilises, and that stays true with any number of states."
        );
    }

    [Check("01-gentle-parking")]
    public static Verdict GentleParking(Matrix<double> gain)
    {
        if (WrongShape(gain, 1, 2, "The gain") is { } hint)
        {
            return hint;
        }

        if (!Cart.IsStabilising(gain))
        {
            return Verdict.Hint(
                "That gain does not stabilise the cart. "
                    + "With u = +Kx, both entries have to be negative, and not too large."
            );
        }

        Experiment run = Cart.Oracle(horizon: 2000).Experiment(gain, Vec(1, 0));
        double force = run.Inputs.Max(input => Math.Abs(input[0])),
            offset = run.States.Skip(ParkingSample).Max(state => Math.Abs(state[0]));
        if (force > ForceLimit + 1e-12)
        {
            return Verdict.Hint(
                $"The force reaches {Show(force)} N, over the limit of {Show(ForceLimit)} N. "
                    + "Raise R, so that force costs more."
            );
        }

        return offset > ParkingMargin
            ? Verdict.Hint(
                $"The force is within the limit, but the cart is {Show(offset)} m from the flag at or after 5 s. "
                    + "Lower R."
            )
            : Verdict.Pass(
                $"The force peaks at {Show(force)} N and the cart stays within {Show(offset)} m from 5 s on. "
                    + "This is how LQR is used in practice: adjust the weights until the response meets your needs."
            );
    }

    [Check("01-not-convex")]
    public static Verdict NotConvex(Matrix<double>[] pair)
    {
        if (pair.Length != 2)
        {
            return Verdict.Hint($"Give two gains, not {pair.Length}.");
        }

        var chain = new LinearPlant(Mat("[0 1 0; 0 0 1; 0 0 0]"), Mat("[0; 0; 1]"));
        foreach (
            (string name, Matrix<double> gain) in new[] { ("The first gain", pair[0]), ("The second gain", pair[1]) }
        )
        {
            if (WrongShape(gain, 1, 3, name) is { } hint)
            {
                return hint;
            }

            if (chain.SpectralRadius(gain) is var own and >= 1 - 1e-9)
            {
                return Verdict.Hint(
                    $"{name} does not stabilise: its spectral radius is {Show(own)}. "
                        + "Check the order and the signs: K1 is minus the polynomial's constant term."
                );
            }
        }

        double radius = chain.SpectralRadius((pair[0] + pair[1]) / 2);
        return radius >= 1
            ? Verdict.Pass(
                $"Both gains stabilise, and their mean has spectral radius {Show(radius)}: the set is not convex."
            )
            : Verdict.Hint(
                $"Both stabilise, but so does their mean (spectral radius {Show(radius)}). "
                    + "Move the two sets of eigenvalues further apart: one near +1, the other near −1."
            );
    }

    [Check("01-slope")]
    public static Verdict Slope(Func<Func<Matrix<double>, double>, Matrix<double>, Matrix<double>> slope)
    {
        foreach (LqrProblem problem in new[] { Cart, ThreeStates })
        {
            Matrix<double> gain = problem.InitialGain,
                right = problem.Gradient(gain),
                given = slope(problem.Cost, gain);
            if (WrongShape(given, right.RowCount, right.ColumnCount, "The gradient") is { } hint)
            {
                return hint;
            }

            if (!Near(given, right, 0.01))
            {
                string advice = HintFor(
                    (Near(given, 2 * right, 0.01), "That is twice too large: the gains K + h and K − h are 2h apart."),
                    (Near(given, -right, 0.01), "The sign is reversed: the gradient points towards higher costs."),
                    (
                        (gain - problem.InitialGain).FrobeniusNorm() > 1e-9,
                        "Your function changed the gain it was given. Change a Clone() of it."
                    )
                )
                    ?? "Change one entry at a time by a small amount, such as 1e-5, "
                        + "and divide the change in cost by the change in the entry.";
                return Verdict.Hint(
                    $"At K = {Show(problem.InitialGain)} you return {Show(given)}, "
                        + $"but the gradient is {Show(right)}. {advice}"
                );
            }
        }

        return Verdict.Pass(
            "That is a gradient from costs alone. Notebook 03 gets the same by perturbing all the entries at once."
        );
    }
}
