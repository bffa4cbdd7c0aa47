using MathNet.Numerics;

namespace ExpLqr.Tests;

public class DitherTests
{
    [Theory]
    [InlineData(1, 1, 4)]
    [InlineData(1, 2, 4)]
    [InlineData(3, 3, 20)]
    [InlineData(4, 4, 32)]
    [InlineData(2, 7, 28)]
    public void The_exact_dither_meets_all_three_conditions(int inputs, int states, int period)
    {
        var dither = Dither.Exact(inputs, states);
        Assert.Equal(period, dither.Period);
        Assert.Empty(BruteForceViolations(dither));
        Assert.True(dither.Check().Holds);
    }

    [Fact]
    public void The_papers_dither_misses_the_third_condition_on_63_distinct_triples()
    {
        var report = Dither.Paper(4, 4).Check();
        Assert.Empty(report.ZeroMean.Concat(report.Orthogonality));
        Assert.Equal(63, report.TripleProducts.Count(violation => violation.Entries.Distinct().Count() == 3));
        AssertClose(19 / 4.0, report.TripleProducts.Max(violation => Math.Abs(violation.Sum)), 1e-12);
    }

    [Fact]
    public void A_report_names_the_entries_that_summing_every_product_finds()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 40; trial++)
        {
            var periods = Matrix<double>.Build.Dense(2, 2, (_, _) => 12.0 / random.Next(1, 13));
            var dither = Dither.Custom(
                periods,
                Matrix<double>.Build.Dense(2, 2, (_, _) => random.Next(4) * Math.PI / 4)
            );
            var report = dither.Check();
            var named = report
                .ZeroMean.Concat(report.Orthogonality)
                .Concat(report.TripleProducts)
                .Select(v => string.Join(',', v.Entries));
            Assert.Equal(BruteForceViolations(dither).Order(), named.Order());
        }
    }

    [Fact]
    public void A_custom_dither_follows_its_periods_and_phases()
    {
        var dither = Dither.Custom(Rows([19.0 / 4, 6]), Rows([0.3, -1]));
        Assert.Equal(114, dither.Period);
        AssertClose(
            Rows([Math.Sin(Math.Tau * 200 * 4 / 19 + 0.3), Math.Sin(Math.Tau * 200 / 6 - 1)]),
            dither.At(200),
            1e-12
        );
    }

    [Fact]
    public void A_dither_too_large_to_tabulate_follows_the_same_formula() =>
        AssertClose(
            Matrix<double>.Build.Dense(40, 50, (i, j) =>
                Math.Sin(Math.Tau * 1234 * (2 * ((50 * i + j) / 2) + 1) / 4000 + j % 2 * Math.PI / 2)
            ),
            Dither.Exact(40, 50).At(1234),
            1e-11
        );

    [Theory]
    [InlineData("exact", 2)]
    [InlineData("paper", 1)]
    public void The_gradient_error_falls_with_this_power_of_the_amplitude(string name, double order)
    {
        var motor = Dfim.Reference().With(horizon: 200);
        var dither = name == "exact" ? Dither.Exact(4, 4) : Dither.Paper(4, 4);
        double[] amplitudes = [1e-5, 3e-5, 1e-4, 3e-4];
        var errors = amplitudes.Select(amplitude =>
            (
                dither.EstimateGradient(motor.Oracle(), motor.InitialGain, amplitude)
                - motor.Gradient(motor.InitialGain)
            ).FrobeniusNorm()
        );
        Assert.Equal(order, Fit.Power(amplitudes, [.. errors]).B, tolerance: 0.05);
    }

    [Fact]
    public void A_dither_that_cannot_serve_is_refused()
    {
        AssertRefused(() => Dither.Paper(4, 5), "18", "20", "exact");
        AssertRefused(() => Dither.Custom(Rows([Math.PI, Math.E])), "does not repeat");
        AssertRefused(() => Dither.Custom(Rows([4, 0])), "period", "positive");
        AssertRefused(() => new ExpLqrIterator(Identity(2), 1e-3, 0.1, Dither.Exact(1, 4)), "2x2", "1x4");
    }

    private static IEnumerable<string> BruteForceViolations(Dither dither)
    {
        double[][] values = [.. Enumerable.Range(0, dither.Period).Select(k => dither.At(k).ToRowMajorArray())];
        int[] all = [.. Enumerable.Range(0, values[0].Length)];
        IEnumerable<int[]> products =
        [
            .. all.Select(p => new[] { p }),
            .. from p in all from q in all[p..] select new[] { p, q },
            .. from p in all from q in all[p..] from r in all[q..] select new[] { p, q, r },
        ];
        return from entries in products
            let expected = entries is [int p, int q] && p == q ? dither.Period / 2.0 : 0
            where
                Math.Abs(
                    values.Sum(value => entries.Aggregate(1.0, (product, entry) => product * value[entry])) - expected
                ) > 1e-7
            select string.Join(',', entries);
    }
}
