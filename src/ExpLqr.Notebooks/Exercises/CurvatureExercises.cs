using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The checks of the short exercises in 08-fewer-experiments.</summary>
[Exercises]
internal static class CurvatureExercises
{
    [Check("08-curvature")]
    public static Verdict Curvature(
        Func<Func<Matrix<double>, double>, Matrix<double>, Matrix<double>, double, double> curvature
    )
    {
        foreach (
            (Matrix<double> gain, Matrix<double> direction, double h) in new[]
            {
                (Mat("[0.3 -1]"), Mat("[1 2]"), 1e-3),
                (Mat("[1 0; -0.5 0.2]"), Mat("[0 3; 1 -1]"), 1e-4),
            }
        )
        {
            double exact = gain.PointwiseExp().Dot(direction.PointwisePower(2));
            double share = curvature(k => 5 + k.Enumerate().Sum(Math.Exp), gain.Clone(), direction.Clone(), h) / exact;
            if (!Roughly(share, 1))
            {
                return Verdict.Hint(
                    HintFor(
                        (
                            Roughly(share, 0.5),
                            "That is half of it. Each side rises by half the curvature times the size squared, "
                                + "so add the two rises and do not average them."
                        ),
                        (
                            Roughly(share, h) || Roughly(share, h * h),
                            "The cost rises in proportion to the square of the size, so divide by that square."
                        ),
                        (
                            Roughly(share, -1),
                            "The sign is wrong. With positive curvature, "
                                + "the two outer costs add up to more than twice the cost at K."
                        )
                    )
                        ?? "Add the costs on both sides of K, so that the slope cancels. "
                            + "What is left after you subtract twice the cost at K?"
                );
            }
        }

        return Verdict.Pass(
            "The difference of the two outer costs gives the slope, so the same queries give both derivatives."
        );
    }

    [Check("08-step")]
    public static Verdict Step(Func<Matrix<double>, Matrix<double>, Matrix<double>, Matrix<double>> change)
    {
        // The square case comes first, so that factors on the wrong sides get a hint and not an error.
        foreach (
            (Matrix<double> gradient, Matrix<double> g, Matrix<double> w) in new[]
            {
                (Mat("[1 -2; 0.5 3]"), Mat("[4 1; 1 2]"), Mat("[1.5 -0.7; -0.7 9]")),
                (Mat("[2 0 -1; 1 4 0.3]"), Mat("[3 -1; -1 5]"), Mat("[2 0.5 0; 0.5 1 0.2; 0 0.2 6]")),
            }
        )
        {
            Matrix<double>? answer = change(gradient.Clone(), g.Clone(), w.Clone());
            if (answer is null || (answer.RowCount, answer.ColumnCount) != (gradient.RowCount, gradient.ColumnCount))
            {
                return Verdict.Hint("Return a change of gain, which has the shape of the gradient.");
            }

            int n = w.RowCount;
            if (!Cancels(g * answer * w / n))
            {
                return Verdict.Hint(
                    HintFor(
                        (
                            Cancels(-g * answer * w / n),
                            "That raises the cost. The model's gradient is zero where G ΔK W / n is minus the gradient."
                        ),
                        (
                            Cancels(g * answer * w),
                            "The direction is right, but the step is n times too short. Here n is the size of W."
                        )
                    )
                        ?? "Solve G ΔK W / n = −gradient. G multiplies from the left and W from the right, "
                            + "so apply each inverse on that same side."
                );
            }

            bool Cancels(Matrix<double> slope) => (slope + gradient).FrobeniusNorm() < 1e-6 * gradient.FrobeniusNorm();
        }

        return Verdict.Pass("That is the Newton step from two small inverses, in place of one inverse of size mn.");
    }

    private static bool Roughly(double value, double wanted) => Math.Abs(value / wanted - 1) < 0.02;
}
