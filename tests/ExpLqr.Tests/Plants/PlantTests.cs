using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class PlantTests
{
    [Fact]
    public void Euler_and_the_hold_differ_on_a_double_integrator_by_half_the_step_squared()
    {
        var mass = new ContinuousPlant(Rows([0, 1], [0, 0]), Rows([0], [1]));
        Assert.Equal((Rows([1, 3], [0, 1]), Rows([0], [3])), (mass.ForwardEuler(3).A, mass.ForwardEuler(3).B));
        Assert.Equal((Rows([1, 3], [0, 1]), Rows([4.5], [3])), (mass.ZeroOrderHold(3).A, mass.ZeroOrderHold(3).B));
    }

    [Theory]
    [InlineData(0.125)]
    [InlineData(1000)]
    public void The_hold_of_an_oscillator_is_a_rotation(double t)
    {
        var plant = new ContinuousPlant(Rows([0, 1], [-1, 0]), Rows([0], [1])).ZeroOrderHold(t);
        AssertClose(Rows([Math.Cos(t), Math.Sin(t)], [-Math.Sin(t), Math.Cos(t)]), plant.A, 1e-15);
        AssertClose(Rows([2 * Math.Pow(Math.Sin(t / 2), 2)], [Math.Sin(t)]), plant.B, 1e-15);
        AssertRefused(() => new LqrProblem(plant, new(Identity(2), Identity(1))).InitialGain, "no K0 is given");
    }

    [Fact]
    public void The_hold_keeps_a_slow_mode_beside_a_fast_one()
    {
        var plant = new ContinuousPlant(Rows([-1e-3, 1], [0, -1e12]), Rows([0], [1e12])).ZeroOrderHold(1);
        AssertClose(Math.Exp(-1e-3), plant.A[0, 0], 1e-15);
        AssertClose(Math.Exp(-1e-3) / (1e12 - 1e-3), plant.A[0, 1], 1e-15);
        AssertClose(1, plant.B[1, 0], 1e-15);
    }

    [Fact]
    public void The_motor_is_stable_until_Euler_samples_it()
    {
        var model = Dfim.Motor().Model();
        var poles = Spectrum.Eigenvalues(model.A).Where(pole => pole.Imaginary > 0).OrderBy(pole => pole.Imaginary);
        Assert.Equal(
            [(-25.1, 446), (-26.6, 833)],
            poles.Select(pole => (Math.Round(pole.Real, 1), Math.Round(pole.Imaginary)))
        );
        Assert.Equal(8.36, model.ForwardEuler(0.01).SpectralRadius(), 2);
        AssertClose(Math.Exp(0.01 * poles.Max(pole => pole.Real)), model.ZeroOrderHold(0.01).SpectralRadius(), 1e-12);
    }

    [Fact]
    public void The_motor_as_printed_is_unstable()
    {
        var pole = Spectrum.Eigenvalues(Dfim.Motor().Model(asPrinted: true).A).MaxBy(value => value.Real);
        Assert.Equal((233, 258), (Math.Round(pole.Real), Math.Round(Math.Abs(pole.Imaginary))));
        var printed = Dfim.Reference(asPrinted: true);
        AssertClose(0.6, printed.Plant.SpectralRadius(printed.InitialGain), 1e-10);
    }

    [Fact]
    public void The_motor_from_its_table_has_the_stored_matrices()
    {
        var (stored, problem) = (JsonNode.Parse(File.ReadAllText(Repo.TestData("dfim.json"))), Dfim.Reference());
        AssertClose(Rows(stored["A"]), problem.Plant.A, 1e-13);
        AssertClose(Rows(stored["B"]), problem.Plant.B, 1e-13);
        Assert.Equal(
            (Rows(stored["Q"]), Rows(stored["R"]), Rows(stored["K0"])),
            (problem.Weights.Q, problem.Weights.R, problem.InitialGain)
        );
    }

    [Fact]
    public void A_plant_keeps_its_own_copies_and_checks_their_shapes()
    {
        var a = Identity(2);
        var plant = new LinearPlant(a, Rows([0], [1]));
        a[0, 0] = plant.A[0, 0] = 5;
        Assert.Equal(Identity(2), plant.A);
        AssertRefused(() => new LinearPlant(a, Rows([0, 1])), "B is 1x2");
        AssertRefused(() => plant.ClosedLoop(a), "must be 1x2");
    }

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(1, false)]
    [InlineData(-2, false)]
    public void A_hidden_mode_is_found_in_any_basis(double mode, bool stabilisable)
    {
        var random = new Random(5);
        var (a, b, turn) = (Gaussian(6, 6, random), Gaussian(6, 2, random), Gaussian(6, 6, random).QR().Q);
        a.SetRow(5, [0, 0, 0, 0, 0, mode]);
        b.ClearRow(5);
        var report = new LinearPlant(turn * a * turn.Transpose(), turn * b).Controllability();
        Assert.Equal((5, false, stabilisable), (report.Rank, report.IsControllable, report.IsStabilisable));
        AssertClose(mode, Assert.Single(report.UncontrollableModes).Real, 1e-12);
    }

    [Fact]
    public void A_finely_sampled_chain_is_controllable_from_its_end_only()
    {
        var a = Matrix<double>.Build.Dense(40, 40, (i, j) => i == j ? 1
            : j == i + 1 ? 1e-12
            : 0);
        int Rank(int input) => new LinearPlant(a, Identity(40).SubMatrix(0, 40, input, 1)).Controllability().Rank;
        Assert.Equal((40, 10, 1), (Rank(39), Rank(9), Rank(0)));
        Assert.Equal(0, new LinearPlant(a, Matrix<double>.Build.Dense(40, 1)).Controllability().Rank);
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1)]
    [InlineData(1e100)]
    public void Weights_are_judged_relative_to_their_size(double scale)
    {
        var c = Gaussian(2, 5, new(6));
        var q = scale * c.Transpose() * c;
        q[0, 1] *= 1 + 1e-14;
        var accepted = new CostWeights(q, scale * Rows([1e-12, 0], [0, 1e12])).Q;
        Assert.Equal(accepted, accepted.Transpose());
        AssertClose(q, accepted, 1e-14);
        AssertRefused(
            () => new CostWeights(scale * Rows([1e9, 0], [0, -1e-3]), Identity(1)),
            "Q is not positive semidefinite",
            "row 2"
        );
        AssertRefused(() => new CostWeights(scale * Rows([1, 0.1], [0.1001, 1]), Identity(1)), "Q is not symmetric");
        AssertRefused(
            () => new CostWeights(Identity(1), scale * Rows([0.1, 0.3], [0.3, 0.9])),
            "R is not positive definite"
        );
    }
}
