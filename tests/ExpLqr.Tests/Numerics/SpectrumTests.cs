using Complex = System.Numerics.Complex;

namespace ExpLqr.Tests;

public sealed class SpectrumTests
{
    [Fact]
    public void The_power_sums_of_the_eigenvalues_are_the_traces_of_the_powers()
    {
        // Sparse matrices of -1, 0 and 1 have the repeated and symmetric spectra on which a QR iteration stalls.
        var random = new Random(1);
        for (int round = 0; round < 6000; round++)
        {
            int n = 1 + round % 9;
            var matrix =
                round % 4 == 0
                    ? Gaussian(n, n, random)
                    : Gaussian(n, n, random).Map(x => Math.Abs(x) > 1 ? Math.Sign(x) : 0.0);
            Complex[] values = Spectrum.Eigenvalues(matrix);
            var power = Identity(n);
            for (int k = 1; k <= n; k++)
            {
                power *= matrix;
                Complex sum = values.Aggregate(Complex.Zero, (total, value) => total + Complex.Pow(value, k));
                Assert.True(
                    (sum - power.Trace()).Magnitude <= 1e-12 * Math.Pow(1 + matrix.L1Norm(), k),
                    $"Round {round}, power {k}."
                );
            }
        }
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(4, 1e300)]
    [InlineData(25, 1e-300)]
    public void A_cyclic_shift_has_all_its_modes_on_one_circle(int n, double radius) =>
        Assert.All(
            Spectrum.Eigenvalues(Matrix<double>.Build.Dense(n, n, (i, j) => i == (j + 1) % n ? radius : 0)),
            value => AssertClose(radius, value.Magnitude, 1e-13)
        );

    [Fact]
    public void Weakly_coupled_oscillators_do_not_stall_the_iteration()
    {
        // The characteristic polynomial is x⁴ + (h² − 2) x² + 1, whose roots have modulus 1.
        foreach (double h in new[] { 1e-2, 1e-5, 1e-8, 1e-11, 1e-14 })
        {
            AssertClose(1, Spectrum.Radius(Rows([0, 1, 0, 0], [1, 0, h, 0], [0, -h, 0, 1], [0, 0, 1, 0])), 1e-13);
        }
    }

    [Fact]
    public void A_long_chain_has_its_diagonal_for_modes_exactly() =>
        Assert.Equal(0.9, Spectrum.Radius(Matrix<double>.Build.Dense(50, 50, (i, j) => i == j ? 0.9
                    : i == j + 1 ? 1
                    : 0)));

    [Fact]
    public void A_matrix_that_is_not_finite_has_an_infinite_radius() =>
        Assert.Equal(double.PositiveInfinity, Spectrum.Radius(Rows([1, double.NaN], [1, 1])));
}
