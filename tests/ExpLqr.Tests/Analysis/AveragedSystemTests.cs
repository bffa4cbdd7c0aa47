namespace ExpLqr.Tests;

public class AveragedSystemTests
{
    private const double A = 1.1,
        B = 0.5,
        Q = 2,
        R = 0.7;

    private static readonly LqrProblem Cart = new(
        new(Rows([1, 0.5], [0, 1]), Rows([0.125], [0.5])),
        new(Identity(2), Identity(1)),
        Rows([-0.3, -2.5]),
        horizon: 60
    );

    [Theory]
    [InlineData(3, 0.2)]
    [InlineData(50, 0.05)]
    public void A_scalar_plant_gives_the_closed_forms_of_the_mean_cost_and_the_perturbation(
        int horizon,
        double amplitude
    )
    {
        const double K = -0.8,
            Loop = A + B * K,
            Decay = 1 - Loop * Loop;
        var averaged = new AveragedSystem(ScalarProblem(A, B, Q, R, K, horizon), amplitude);
        double slope = R * K / Decay + (Q + R * K * K) * Loop * B / (Decay * Decay);

        AssertClose(Mean(K, amplitude, horizon), averaged.MeanCost(Rows([K])), 1e-13);
        AssertClose(slope - Difference(K, amplitude, horizon), averaged.Perturbation(Rows([K]))[0, 0], 1e-9);
    }

    [Fact]
    public void A_run_on_a_scalar_plant_follows_the_two_recursions()
    {
        RunResult run = new AveragedSystem(ScalarProblem(A, B, Q, R, -0.8, 8), 0.1).Run(0.02, 40, initialFilter: 1);

        (double gain, double filter) = (-0.8, 1);
        for (int k = 0; k < 40; k++)
        {
            (gain, filter) = (gain - 0.02 * Difference(gain, 0.1, 8), filter + 0.02 * (Mean(gain, 0.1, 8) - filter));
        }

        AssertClose(gain, run.Gain[0, 0], 1e-12);
        AssertClose(filter, run.History[^1].Filter.Value, 1e-12);
        Assert.Equal((StopReason.IterationLimit, 40, 0), (run.StopReason, run.Iterations, run.Queries));
    }

    [Fact]
    public void The_Lyapunov_function_of_a_scalar_plant_has_its_closed_form()
    {
        double linear = R * (1 - A * A) - Q * B * B;
        double riccati = (-linear + Math.Sqrt(linear * linear + 4 * B * B * Q * R)) / (2 * B * B);
        double excess = Cost(-0.8, int.MaxValue) - riccati / 2;
        var averaged = new AveragedSystem(ScalarProblem(A, B, Q, R, -0.8, 8), 0.1);

        AssertClose(
            3 * 3 / (2 * 5.0) + excess,
            averaged.LyapunovFunction(Mean(-0.8, 0.1, 8) + 3, Rows([-0.8]), lambda: 5),
            1e-11
        );
        Assert.Equal(double.PositiveInfinity, averaged.LyapunovFunction(0, Rows([1e200])));
    }

    [Fact]
    public void The_Lyapunov_function_keeps_its_digits_next_to_the_optimum()
    {
        var averaged = new AveragedSystem(Cart, 0.05);

        AssertClose(1e-8, Near(1e-9) / Near(1e-5), 1e-3);

        double Near(double offset) =>
            averaged.LyapunovFunction(averaged.MeanCost(Cart.OptimalGain + offset), Cart.OptimalGain + offset);
    }

    [Fact]
    public void The_perturbation_falls_as_the_square_of_the_amplitude_once_the_horizon_is_long()
    {
        LqrProblem problem = RandomProblem(3, 2, seed: 4, horizon: 200);

        AssertClose(100, Size(1e-2) / Size(1e-3), 0.02);

        double Size(double amplitude) =>
            new AveragedSystem(problem, amplitude).Perturbation(problem.InitialGain).FrobeniusNorm();
    }

    [Fact]
    public void The_filter_does_not_act_on_the_gain_and_forgets_its_start_geometrically()
    {
        var averaged = new AveragedSystem(Cart, 0.05);
        RunResult low = averaged.Run(0.01, 300, initialFilter: 0),
            high = averaged.Run(0.01, 300, initialFilter: 50);

        Assert.All(low.History.Zip(high.History), pair =>
        {
            Assert.Equal(pair.First.Gain, pair.Second.Gain);
            AssertClose(
                50 * Math.Pow(0.99, pair.First.Iteration),
                pair.Second.Filter.Value - pair.First.Filter.Value,
                1e-11
            );
        });
    }

    [Fact]
    public void A_run_comes_to_rest_where_the_perturbation_balances_the_gradient()
    {
        var averaged = new AveragedSystem(Cart, 0.2);
        RunResult run = averaged.Run(0.02, 3000);

        AssertClose(Cart.Gradient(run.Gain), averaged.Perturbation(run.Gain), 1e-9);
        AssertClose(averaged.MeanCost(run.Gain), run.History[^1].Filter.Value, 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_gap_to_the_true_path_falls_in_proportion_to_the_step(bool paperDither)
    {
        Dither dither = paperDither ? Dither.Paper(1, 2) : Dither.Exact(1, 2);

        AssertClose(4, Gap(4e-5) / Gap(1e-5), 0.05);

        double Gap(double step)
        {
            long iterations = (long)(0.5 / step);
            RunResult real = new ExpLqrIterator(Cart.InitialGain, step, 0.1, dither).Run(Cart.Oracle(), iterations);
            RunResult mean = new AveragedSystem(Cart, 0.1, dither).Run(step, iterations);
            return real.History.Zip(mean.History, (x, y) => (x.Gain - y.Gain).FrobeniusNorm()).Max();
        }
    }

    [Fact]
    public void On_a_sine_and_a_cosine_the_second_dither_slows_the_step_and_turns_it_by_a_quarter()
    {
        const double Step = 1e-3,
            Amplitude = 0.05,
            Filter = 5;
        var averaged = new AveragedSystem(Cart, Amplitude) { SecondDither = true };
        var start = Cart.InitialGain;
        var g = Dither.Exact(1, 2).EstimateGradient(Cart.Oracle(), start, Amplitude);
        double eta = Step * (averaged.MeanCost(start) - Filter) / (Amplitude * Amplitude);

        var move = averaged.Run(Step, 1, Filter).Gain - start;

        AssertClose(-Step * ((1 + eta) * g[0, 0] - eta * g[0, 1]), move[0, 0], 1e-10);
        AssertClose(-Step * ((1 + eta) * g[0, 1] + eta * g[0, 0]), move[0, 1], 1e-10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_second_dither_explains_nine_tenths_of_the_gap_on_the_motor(bool paperDither)
    {
        const int Iterations = 4 * 19 * 32;
        LqrProblem motor = Dfim.Reference();
        Dither dither = paperDither ? Dither.Paper(4, 4) : Dither.Exact(4, 4);
        long[] last = [.. Enumerable.Range(Iterations - dither.Period, dither.Period).Select(k => (long)k)];
        var real = MeanOf(
            new ExpLqrIterator(motor.InitialGain, 1e-9, 3e-4, dither).Run(motor.Oracle(), Iterations, last)
        );

        Assert.InRange(Gap(secondDither: true), 0, Gap(secondDither: false) / 10);

        double Gap(bool secondDither)
        {
            var averaged = new AveragedSystem(motor, 3e-4, dither) { SecondDither = secondDither };
            return (real - MeanOf(averaged.Run(1e-9, Iterations, keep: last))).FrobeniusNorm();
        }

        Matrix<double> MeanOf(RunResult run) =>
            run.History.Where(at => last.Contains(at.Iteration)).Select(at => at.Gain).Aggregate((x, y) => x + y)
            / last.Length;
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(10, true)]
    public void From_a_steep_start_the_Lyapunov_function_falls_throughout_only_if_lambda_is_large_enough(
        double lambda,
        bool falls
    )
    {
        var averaged = new AveragedSystem(Cart.With(initialGain: Rows([-3.5, -1.6])), 0.05);
        double[] values =
        [
            .. averaged
                .Run(1e-3, 5000)
                .History.Select(at => averaged.LyapunovFunction(at.Filter.Value, at.Gain, lambda)),
        ];

        Assert.Equal(falls, values.Zip(values.Skip(1)).All(pair => pair.Second < pair.First));
        Assert.InRange(values[^1], 0, 1e-2 * values[0]);
    }

    [Fact]
    public void A_divergence_and_a_cancellation_are_results()
    {
        var averaged = new AveragedSystem(Cart, 0.05);
        RunResult wild = averaged.Run(1.5, 1000);

        Assert.Equal(StopReason.Diverged, wild.StopReason);
        Assert.InRange(Cart.Plant.SpectralRadius(wild.Gain), 0, 1);
        Assert.Equal(StopReason.Cancelled, averaged.Run(0.01, 1000, cancellationToken: new(canceled: true)).StopReason);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        var averaged = new AveragedSystem(Cart, 0.05);

        AssertRefused(() => new AveragedSystem(Cart, 0), "amplitude");
        AssertRefused(() => new AveragedSystem(Cart, 0.05, Dither.Exact(2, 1)), "shape");
        AssertRefused(() => new AveragedSystem(Cart, 0.05, Dither.Custom(Rows([4, 1]), Rows([0, 1]))), "zero mean");
        AssertRefused(() => averaged.MeanCost(Identity(2)), "2x2", "1x2");
        AssertRefused(() => averaged.Perturbation(Rows([1, 1])), "stabilise");
        AssertRefused(() => averaged.LyapunovFunction(0, Cart.InitialGain, lambda: 0), "lambda");
        AssertRefused(() => averaged.Run(0.01, 10, initialFilter: double.NaN), "filter");
    }

    /// <summary>J_T of the scalar plant, a geometric series.</summary>
    private static double Cost(double gain, int horizon)
    {
        double ratio = Math.Pow(A + B * gain, 2);
        return (Q + R * gain * gain) / 2 * (1 - Math.Pow(ratio, horizon)) / (1 - ratio);
    }

    // The exact dither of one entry takes the values 0, 1, 0, −1, which makes its estimate a central difference.
    private static double Difference(double gain, double amplitude, int horizon) =>
        (Cost(gain + amplitude, horizon) - Cost(gain - amplitude, horizon)) / (2 * amplitude);

    private static double Mean(double gain, double amplitude, int horizon) =>
        (Cost(gain + amplitude, horizon) + 2 * Cost(gain, horizon) + Cost(gain - amplitude, horizon)) / 4;
}
