using ExpLqr.Auto;
using static ExpLqr.Tests.StepRunner;

namespace ExpLqr.Tests;

public sealed class AutoExactPartTests
{
    private static readonly KroneckerMetric Skewed = new(Rows([2, 1], [0, 0.5]), Rows([1, 0, 3], [0, 2, 0], [1, 0, 1]));

    [Fact]
    public void The_metric_is_a_change_of_coordinates_that_keeps_the_first_order_change_of_cost()
    {
        (Matrix<double> x, Matrix<double> gradient) = (Rows([1, 2, 3], [4, 5, 6]), Rows([1, -1, 2], [0, 3, 1]));
        AssertClose(Skewed.Inputs * x * Skewed.States.Transpose(), Skewed.Change(x), 1e-14);
        AssertClose(x, Skewed.Coordinates(Skewed.Change(x)), 1e-13);
        AssertClose(gradient.Dot(Skewed.Change(x)), Skewed.Slopes(gradient).Dot(x), 1e-13);
        AssertClose(gradient, Skewed.Gradient(Skewed.Slopes(gradient)), 1e-13);
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(1)]
    public void An_axis_probe_finds_a_parabolas_slope_and_curvature_from_any_first_length(double length)
    {
        StepOracle oracle = OracleAt(Rows([0]), 2);
        AxisProbe probe = oracle.Finish(AxisProbe.Along(new(oracle, Rows([0]), 2), Rows([1]), length), k =>
            2 + k[0, 0] + 3 * k[0, 0] * k[0, 0]
        );
        AssertClose(0.5, probe.Slope / probe.Length, 1e-6);
        AssertClose(3, probe.Curvature / (probe.Length * probe.Length), 1e-4);
    }

    [Fact]
    public void A_full_survey_makes_a_Kronecker_quadratic_round()
    {
        (Matrix<double> g, Matrix<double> w, Matrix<double> at) = (
            Rows([2, 1], [1, 3]),
            Rows([4, 1, 0], [1, 2, 1], [0, 1, 5]),
            Rows([1, 1, 1], [1, 1, 1])
        );
        StepOracle oracle = OracleAt(at, 1);
        var (metric, _) = oracle.Finish(MetricProbes.Full(new(oracle, at, 1), Skewed, gradient: null), k =>
            1 + (k - at).Dot(g * (k - at) * w) / 2
        );
        var (u, v) = metric;
        AssertClose(Identity(6), (u.Transpose() * g * u).KroneckerProduct(v.Transpose() * w * v), 1e-5);
    }

    /// <summary>−t + t² / (1 − t) has a pole at 1, and is least at 1 − 1/√2.</summary>
    [Fact]
    public void The_line_search_finds_the_minimum_before_a_pole_without_crossing_it()
    {
        StepOracle oracle = OracleAt(Rows([0]), 1);
        double length = oracle.Finish(
            LineSearch.Along(new(oracle, Rows([0]), 1), Rows([1]), slope: -1, first: 0.02),
            k =>
            {
                Assert.InRange(k[0, 0], 0, 0.5);
                return Cost(k[0, 0]);
            }
        );
        Assert.InRange((1 - Cost(length)) / (1 - Cost(1 - Math.Sqrt(0.5))), 0.9, 1 + 1e-12);

        static double Cost(double t) => 1 - t + t * t / (1 - t);
    }

    [Fact]
    public void The_quasi_Newton_step_meets_the_secant_equation()
    {
        var secant = new Secant(Rows([1, 0, 2], [0, 1, 1]), Rows([3, 1, 1], [0, 2, 1]));
        Matrix<double> step = QuasiNewton.Step(Skewed.Slopes(secant.Gradient) / 5, Skewed, secant, cost: 5);
        AssertClose(-secant.Step, Skewed.Change(step), 1e-12);
    }

    [Fact]
    public void A_cost_four_times_as_curved_as_the_metric_expects_halves_its_axes()
    {
        Matrix<double> x = Rows([1, 0, 2], [0, 1, 1]);
        KroneckerMetric adapted = QuasiNewton.Adapt(Skewed, new(Skewed.Change(x), Skewed.Gradient(4 * x)), cost: 1);
        AssertClose(Skewed.Change(x) / 2, adapted.Change(x), 1e-10);
    }
}
