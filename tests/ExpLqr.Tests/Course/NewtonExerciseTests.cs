using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Tests;

/// <summary>The check and the stand-in of the Newton learner that the reader writes.</summary>
public class NewtonExerciseTests
{
    [Fact]
    public void The_stand_in_passes_the_check() =>
        Assert.True(Exercise.Check("08-newton", NewtonMethod.Minimise).Passed);

    [Fact]
    public void The_stand_in_finds_the_Riccati_gain_from_costs()
    {
        LqrProblem cart = Answers.Cart;

        Vector<double> found = NewtonMethod.Minimise(
            v => cart.Cost(v.ToRowMatrix()),
            cart.InitialGain.Row(0),
            iterations: 10
        );

        Assert.InRange((found - cart.OptimalGain.Row(0)).L2Norm(), 0, 1e-6);
    }

    [Theory]
    [InlineData("none", "Right.")]
    [InlineData("sign", "towards higher costs")]
    [InlineData("gradient over δ", "twice too long")]
    [InlineData("Hessian over δ", "powers of δ")]
    [InlineData("half a Hessian", "set H[j, i]")]
    [InlineData("repeated queries", "11 are enough")]
    [InlineData("no line search", "the line search is not")]
    [InlineData("negative curvature", "MakePositive")]
    [InlineData("old cost", "the cost at the new v")]
    [InlineData("step not kept", "add the step to v")]
    public void Each_slip_gets_a_hint_about_its_own_part(string slip, string hint)
    {
        Vector<double> Newton(Func<Vector<double>, double> cost, Vector<double> v, int iterations)
        {
            double first = cost(v),
                here = first;
            for (int iteration = 0; iteration < iterations; iteration++)
            {
                Vector<double> change = StepWith(slip, cost, v, slip == "old cost" ? first : here);
                double there = cost(v + change);
                for (int attempt = 1; attempt < 20 && there >= here && slip != "no line search"; attempt++)
                {
                    change /= 2;
                    there = cost(v + change);
                }

                (v, here) = (slip == "step not kept" ? v : v + change, there);
            }

            return v;
        }

        Assert.Contains(hint, Exercise.Check("08-newton", Newton).ToString());
    }

    [Fact]
    public void A_learner_that_never_ends_is_stopped()
    {
        static Vector<double> Endless(Func<Vector<double>, double> cost, Vector<double> v, int iterations)
        {
            while (cost(v) > 0)
            {
                v = v.Clone();
            }

            return v;
        }

        Assert.Contains("at most 20 tries", Exercise.Check("08-newton", Endless).ToString());
    }

    private static Vector<double> StepWith(
        string slip,
        Func<Vector<double>, double> cost,
        Vector<double> v,
        double here
    )
    {
        const double Delta = 1e-4;
        Matrix<double> perturbations = Delta * Eye(v.Count),
            hessian = 0 * perturbations;
        Vector<double> gradient = 0 * v,
            plus = 0 * v;
        for (int i = 0; i < v.Count; i++)
        {
            plus[i] = cost(v + perturbations.Row(i));
            double minus = cost(v - perturbations.Row(i));
            gradient[i] = (plus[i] - minus) / (slip == "gradient over δ" ? Delta : 2 * Delta);
            double curvature =
                (plus[i] + minus - 2 * (slip == "repeated queries" ? cost(v) : here))
                / (slip == "Hessian over δ" ? Delta : Delta * Delta);
            hessian[i, i] = slip == "negative curvature" ? curvature : Math.Abs(curvature);
            for (int j = 0; j < i; j++)
            {
                hessian[i, j] =
                    (cost(v + perturbations.Row(i) + perturbations.Row(j)) - plus[i] - plus[j] + here)
                    / (Delta * Delta);
                hessian[j, i] = slip == "half a Hessian" ? 0 : hessian[i, j];
            }
        }

        return (slip == "sign" ? 1 : -1) * hessian.Solve(gradient);
    }
}
