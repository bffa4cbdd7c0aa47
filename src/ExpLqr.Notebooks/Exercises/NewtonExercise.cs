using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Shorthand;
using Minimiser = System.Func<
    System.Func<MathNet.Numerics.LinearAlgebra.Vector<double>, double>,
    MathNet.Numerics.LinearAlgebra.Vector<double>,
    int,
    MathNet.Numerics.LinearAlgebra.Vector<double>
>;

namespace ExpLqr.Notebooks;

/// <summary>
/// The check of the Newton learner in 08-fewer-experiments. Each trial needs one more part of it, so that a hint names
/// the part.
/// </summary>
[Exercises]
internal static class NewtonExercise
{
    private const double Tolerance = 1e-3;

    /// <summary>Far more than any trial needs. It ends a line search that would halve its step for ever.</summary>
    private const int MostQueries = 2000;

    private static readonly Matrix<double> Coupled = Mat("[4 1 -0.5; 1 3 0.8; -0.5 0.8 2]");

    [Check("08-newton")]
    public static Verdict Newton(Minimiser newton)
    {
        string? hint = OneEntry(newton)
            ?? CoupledEntries(newton)
            ?? LineSearch(newton)
            ?? NegativeCurvature(newton)
            ?? SeveralIterations(newton);
        return hint is null
            ? Verdict.Pass("Your learner needs no model and no step size. Run the cells below to compare it with auto.")
            : Verdict.Hint(hint);
    }

    private static string? OneEntry(Minimiser newton)
    {
        const double Start = 2,
            Minimum = 0.5;
        Trial trial = Try(newton, v => 1 + 3 * Math.Pow(v[0] - Minimum, 2), Vec(Start));

        // The line search can hide a wrong step, so judge the furthest point that was tried. A share of 1 is exactly
        // right.
        double share =
            (trial.Tried.Append(trial.End).MaxBy(v => Math.Abs(v[0] - Start))![0] - Start) / (Minimum - Start);
        if (Near(share, 1, Tolerance))
        {
            return Near(trial.End[0], Minimum, Tolerance)
                ? null
                : "You try the right step, but do not return its end. When the cost is lower, add the step to v.";
        }

        return HintFor(
            (
                Near(share, -1, Tolerance),
                "Your step goes towards higher costs. The Newton step is minus H⁻¹g: check that sign, and those in g."
            ),
            (
                Near(share, 2, Tolerance),
                "Your step is twice too long. Divide the gradient's difference by 2δ, and the Hessian's by δ²."
            ),
            (
                Near(share, 0.5, Tolerance),
                "Your step is half as long as it should be. The line search should try the whole step first."
            )
        )
            ?? "On a parabola with one entry, one iteration should reach the minimum, and yours does not. "
                + "Check g[i] and H[i, i], and their powers of δ.";
    }

    private static string? CoupledEntries(Minimiser newton)
    {
        // The cost at v, two for each of three entries, one for each of three pairs, and one for the step. One repeat
        // is allowed.
        const int Needed = 11;
        Vector<double> minimum = Vec(1, -1, 0.5);
        Trial trial = Try(newton, v => 1 + (v - minimum) * Coupled * (v - minimum) / 2, Vec(0, 0, 0));
        if (!trial.EndsAt(minimum))
        {
            return "It works with one entry, but not with three. "
                + "Check H[i, j] for j < i, and set H[j, i] to the same value.";
        }

        return trial.Tried.Count > Needed + 1
            ? $"The step is right, but one iteration with three entries took {trial.Tried.Count} queries, "
                + $"and {Needed} are enough. "
                + "Store the costs that you need again, and end the line search at the first lower cost."
            : null;
    }

    private static string? LineSearch(Minimiser newton)
    {
        // The Newton step from 2 is −10. Its whole and its half blow up, and a quarter of it lowers the cost.
        Trial trial = Try(newton, v => v[0] < -2.5 ? double.PositiveInfinity : Math.Sqrt(1 + v[0] * v[0]), Vec(2));
        return trial.EndsAt(Vec(-0.5))
            ? null
            : "The Newton step is right, but the line search is not. "
                + "Halve the step until the cost is lower than at v, and then take that step.";
    }

    private static string? NegativeCurvature(Minimiser newton)
    {
        const double Start = 0.5;
        Trial trial = Try(newton, v => 2 + Math.Cos(v[0]), Vec(Start));
        return trial.EndsAt(Vec(Start + Math.Tan(Start)))
            ? null
            : "Where the curvature is negative, your step goes towards the maximum. "
                + "Solve with MakePositive(H) in place of H.";
    }

    private static string? SeveralIterations(Minimiser newton)
    {
        const int Iterations = 3;
        static double Cost(Vector<double> v) => v * Coupled * v / 2 + v.PointwiseExp().Sum();
        Vector<double> start = Vec(3, 2, 4);
        return Try(newton, Cost, start, Iterations).EndsAt(NewtonMethod.Minimise(Cost, start, Iterations))
            ? null
            : "One iteration is right, but three are not. "
                + "Each iteration needs a new g and H, and the cost at the new v.";
    }

    private static Trial Try(
        Minimiser newton,
        Func<Vector<double>, double> cost,
        Vector<double> start,
        int iterations = 1
    )
    {
        List<Vector<double>> tried = [];
        Vector<double>? end = newton(Recorded, start.Clone(), iterations);
        Require.That(end?.Count == start.Count, $"Return the last v, a vector with as many entries as the first.");
        return new(tried, end!);

        double Recorded(Vector<double> v)
        {
            Require.That(
                tried.Count < MostQueries,
                $"The learner made {MostQueries} queries without ending. Give the line search at most 20 tries."
            );
            tried.Add(v.Clone());
            return cost(v);
        }
    }

    private sealed record Trial(List<Vector<double>> Tried, Vector<double> End)
    {
        public bool EndsAt(Vector<double> point) => Near(End.ToRowMatrix(), point.ToRowMatrix(), Tolerance);
    }
}
