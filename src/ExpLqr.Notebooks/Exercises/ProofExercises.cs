using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The check of 10-the-proofs.</summary>
[Exercises]
internal static class ProofExercises
{
    [Check("10-gradient")]
    public static Verdict Gradient(Func<LqrProblem, Matrix<double>, Vector<double>, Matrix<double>> gradient)
    {
        foreach (
            (LqrProblem problem, Vector<double> start) in new[] { (Cart, Vec(1, -2)), (ThreeStates, Vec(0.5, 2, -1)) }
        )
        {
            Matrix<double> gain = problem.InitialGain,
                given = gradient(problem, gain.Clone(), start.Clone());
            if (WrongShape(given, gain.RowCount, gain.ColumnCount, "The gradient") is { } hint)
            {
                return hint;
            }

            Matrix<double> loop = problem.Plant.ClosedLoop(gain),
                r = problem.Weights.R,
                moment = start.OuterProduct(start);
            Matrix<double> costToGo = Lyapunov.Solve(loop, problem.Weights.Q + gain.Transpose() * r * gain);
            Matrix<double> e = r * gain + problem.Plant.B.Transpose() * costToGo * loop;
            Matrix<double> right = e * Lyapunov.Solve(loop.Transpose(), moment);
            if (Near(given, right, 1e-5))
            {
                continue;
            }

            int states = problem.Plant.States;
            (Matrix<double> Value, string Hint)[] slips =
            [
                (
                    right / states,
                    "That is n times too small. "
                        + "The n in J came from a mean over n initial conditions, and here there is one."
                ),
                (2 * right, "That is twice too large. The 1/2 in the cost cancels the 2 in the identity."),
                (
                    e * Lyapunov.Solve(loop, moment),
                    "Your sum of x xᵀ uses F where it needs Fᵀ. Lyapunov.Solve(F, M) sums (Fᵗ)ᵀ M Fᵗ."
                ),
                (e * moment, "That counts only the first sample. Sum x xᵀ over the whole trajectory."),
                (
                    problem.Gradient(gain),
                    "That is the gradient of J, which does not depend on x0. Only W has to change."
                ),
                (
                    states * problem.Gradient(gain),
                    "Your W still starts from the identity, which stands for all n basis vectors. Start it from x0."
                ),
            ];
            return Verdict.Hint(
                slips.FirstOrDefault(slip => Near(given, slip.Value, 1e-5)).Hint
                    ?? $"For the gain {Show(gain)} the gradient is {Show(right)}, and you return {Show(given)}. "
                        + "E stays the same: what replaces W / n?"
            );
        }

        return Verdict.Pass(
            "The initial condition changes only the second factor. "
                + "E is zero at K*, so K* is the best gain from every one."
        );
    }
}
