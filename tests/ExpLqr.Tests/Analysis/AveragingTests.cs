namespace ExpLqr.Tests;

public class AveragingTests
{
    private const int Period = 24;

    [Fact]
    public void The_average_of_a_product_keeps_the_part_that_its_factors_share()
    {
        // (1 + a s)(b + c s − χ) averages to b + ac / 2 − χ, since s² averages to a half.
        AssertClose(10 + 0.8 * 8 / 2 - 3, Averaging.Average(Field, Period)(At(3))[0], 1e-14);
    }

    [Fact]
    public void The_averaged_path_of_a_linear_field_is_a_geometric_sequence()
    {
        var path = Averaging.AveragedPath(Field, Period, At(22), step: 0.05, iterations: 80);

        Assert.Equal(81, path.Count);
        Assert.All(path.Index(), point =>
            AssertClose(13.2 + (22 - 13.2) * Math.Pow(0.95, point.Index), point.Item[0], 1e-13)
        );
    }

    [Fact]
    public void The_true_path_counts_iterations_from_zero()
    {
        var path = Averaging.Path((_, k) => At(k), At(1), step: 0.5, iterations: 10);

        Assert.All(path.Index(), point => Assert.Equal(1 + 0.5 * point.Index * (point.Index - 1) / 2, point.Item[0]));
    }

    [Fact]
    public void The_gap_between_the_paths_falls_in_proportion_to_the_step()
    {
        AssertClose(10, Gap(1e-3) / Gap(1e-4), 0.02);

        static double Gap(double step) =>
            Averaging
                .Path(Field, At(22), step, (int)(2 / step))
                .Zip(Averaging.AveragedPath(Field, Period, At(22), step, (int)(2 / step)), (x, y) => (x - y).L2Norm())
                .Max();
    }

    [Fact]
    public void A_field_that_works_in_place_does_not_rewrite_the_path()
    {
        var path = Averaging.AveragedPath(Negate, 2, At(8), step: 0.5, iterations: 3);

        Assert.Equal([8, 4, 2, 1], path.Select(state => state[0]));

        static Vector<double> Negate(Vector<double> state, int k)
        {
            state.Negate(state);
            return state;
        }
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        AssertRefused(() => Averaging.Average(Field, 0), "period");
        AssertRefused(() => Averaging.Path(Field, At(1), 0, 5), "step");
        AssertRefused(() => Averaging.Path(Field, At(1), 0.1, -1), "iterations");
        AssertRefused(() => Averaging.Path(Field, Vector<double>.Build.Dense(3), 0.1, 5), "1 entries", "state of 3");
    }

    private static Vector<double> At(double value) => Vector<double>.Build.Dense(1, value);

    private static Vector<double> Field(Vector<double> state, int k)
    {
        double s = Math.Sin(Math.Tau * k / Period);
        return At((1 + 0.8 * s) * (10 + 8 * s - state[0]));
    }
}
