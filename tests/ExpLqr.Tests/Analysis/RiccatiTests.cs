namespace ExpLqr.Tests;

public sealed class RiccatiTests
{
    /// <summary>
    /// A rotation whose entries are not exact in binary, so that structure survives it only up to round-off.
    /// </summary>
    private static readonly Matrix<double> Turn = Rows([0.6, -0.8], [0.8, 0.6]);

    [Theory]
    [InlineData(1, 1, 1, 1)]
    [InlineData(0.5, 2, 3, 4)]
    [InlineData(-3, 0.1, 1, 1)]
    [InlineData(0, 1, 1, 1)]
    [InlineData(2, 1, 0, 1)]
    [InlineData(1, 1e-9, 1, 1)]
    [InlineData(0.99999999, 1e-8, 1, 1)]
    [InlineData(2, 1, 1, 1e-60)]
    [InlineData(2, 1, 1e-30, 1e30)]
    [InlineData(1e6, 1, 1, 1)]
    public void A_scalar_problem_has_the_root_of_its_quadratic(double a, double b, double q, double r)
    {
        double p = ScalarRoot(a, b, q, r);
        var problem = ScalarProblem(a, b, q, r);
        AssertClose(p / 2, problem.OptimalCost, 1e-14);
        AssertClose(-a * b * p / (r + b * b * p), problem.OptimalGain[0, 0], 1e-14);
    }

    [Fact]
    public void Random_problems_meet_the_equation_with_a_stable_loop()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var problem = RandomProblem(1 + seed % 11, 1 + seed % 4, seed, radius: 0.5 + seed % 3 / 2.0);
            var (a, b, q, r) = (problem.Plant.A, problem.Plant.B, problem.Weights.Q, problem.Weights.R);
            var p = Riccati.Solve(problem.Plant, problem.Weights);
            var gain = -(r + b.Transpose() * p * b).Solve(b.Transpose() * p * a);
            AssertClose(p, q + a.Transpose() * p * (a + b * gain), 1e-11);
            AssertClose(gain, problem.OptimalGain, 1e-9);
            Assert.True((a + b * gain).Power(4096).L1Norm() < 1e-3);
        }
    }

    [Fact]
    public void A_long_delay_line_needs_no_feedback_and_each_state_pays_for_its_stay()
    {
        const int n = 60;
        var plant = new LinearPlant(
            Matrix<double>.Build.Dense(n, n, (i, j) => j == i + 1 ? 1 : 0),
            Identity(n).SubMatrix(0, n, n - 1, 1)
        );
        var problem = new LqrProblem(plant, new(Identity(n), Identity(1)));
        Assert.Equal(
            Matrix<double>.Build.Dense(n, n, (i, j) => i == j ? i + 1 : 0),
            Riccati.Solve(plant, problem.Weights)
        );
        Assert.Equal(0, problem.OptimalGain.L1Norm());
    }

    [Fact]
    public void A_change_of_units_over_forty_orders_changes_nothing_else()
    {
        var problem = RandomProblem(4, 2, seed: 3, radius: 1.5);
        var (x, u) = (Diagonal(1e-20, 1e-3, 1e8, 1e20), Diagonal(1e12, 1e-12));
        var scaled = new LqrProblem(
            new(x.Inverse() * problem.Plant.A * x, x.Inverse() * problem.Plant.B * u),
            new(x * problem.Weights.Q * x, u * problem.Weights.R * u)
        );
        AssertClose(problem.OptimalGain, u * scaled.OptimalGain * x.Inverse(), 1e-12);
        AssertClose(problem.Plant.SpectralRadius(), scaled.Plant.SpectralRadius(), 1e-12);
        Assert.True(scaled.Plant.Controllability().IsControllable);
    }

    [Theory]
    [InlineData(1e-9, 1, 1, 1 - 1e-6, 1e-6, 1)] // A fast mode and a slow one.
    [InlineData(2, 1, 1, 0.999, 0, 1)] // Stabilisable, but not controllable.
    [InlineData(0.5, 1, 1, 3, 1, 0)] // Q does not see an unstable mode.
    [InlineData(1, 1, 1, -1, 1, 1e-6)] // Both modes on the unit circle.
    public void Two_scalar_problems_mixed_by_a_rotation_keep_their_roots(
        double a1,
        double b1,
        double q1,
        double a2,
        double b2,
        double q2
    )
    {
        var p = Riccati.Solve(new(Mixed(a1, a2), Turn * Diagonal(b1, b2)), new(Mixed(q1, q2), Identity(2)));
        AssertClose(Mixed(ScalarRoot(a1, b1, q1, 1), ScalarRoot(a2, b2, q2, 1)), p, 1e-9);
    }

    [Fact]
    public void With_no_state_weight_the_unstable_poles_are_mirrored_in_the_circle()
    {
        var problem = new LqrProblem(new(Rows([2, 1], [0, 4]), Rows([0], [1])), new(0 * Identity(2), Identity(1)));
        var loop = problem.Plant.ClosedLoop(problem.OptimalGain);
        AssertClose(0.5 + 0.25, loop.Trace(), 1e-14);
        AssertClose(0.5 * 0.25, loop.Determinant(), 1e-13);
    }

    [Fact]
    public void A_stable_plant_with_no_state_weight_costs_nothing()
    {
        var problem = ScalarProblem(0.5, 1, 0, 1);
        Assert.Equal((0.0, 0.0), (problem.OptimalCost, problem.OptimalGain[0, 0]));
        AssertClose(problem.Cost(Rows([0.1])), problem.RelativeCostError(Rows([0.1])), 1e-15);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(-1.0)]
    [InlineData(1.25)]
    public void An_unreached_mode_that_is_not_stable_is_named_even_when_round_off_reaches_it(double mode) =>
        AssertRefused(
            () => Riccati.Solve(new(Mixed(0.5, mode), Turn * Rows([1], [0])), new(Identity(2), Identity(1))),
            "cannot be stabilised",
            FormattableString.Invariant($"at {mode},")
        );

    [Fact]
    public void An_unweighted_mode_on_the_circle_has_no_stabilising_optimum() =>
        AssertRefused(
            () => Riccati.Solve(new(Rows([1, 0.1], [0, 1]), Rows([0], [1])), new(Diagonal(0, 1), Identity(1))),
            "Q puts no weight",
            "at 1,"
        );

    [Fact]
    public void A_solution_that_overflows_is_refused() =>
        AssertRefused(() => ScalarProblem(1e200, 1, 1, 1).OptimalCost, "verified");

    /// <summary>The larger root of b²p² + (r(1 − a²) − qb²) p − qr = 0, in the form that does not cancel.</summary>
    private static double ScalarRoot(double a, double b, double q, double r)
    {
        double middle = r * (1 - a) * (1 + a) - q * b * b;
        double root = Math.Sqrt(middle * middle + 4 * b * b * q * r);
        return middle > 0 ? 2 * q * r / (middle + root) : (root - middle) / (2 * b * b);
    }

    private static Matrix<double> Diagonal(params double[] entries) =>
        Matrix<double>.Build.DenseOfDiagonalArray(entries);

    private static Matrix<double> Mixed(double first, double second) =>
        Turn * Diagonal(first, second) * Turn.Transpose();
}
