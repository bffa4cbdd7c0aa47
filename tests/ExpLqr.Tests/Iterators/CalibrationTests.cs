using MathNet.Numerics.Distributions;

namespace ExpLqr.Tests;

public class CalibrationTests
{
    private static readonly LqrProblem Cart = new(
        new(Rows([1, 0.5], [0, 1]), Rows([0.125], [0.5])),
        new(Identity(2), Identity(1)),
        Rows([-0.3, -2.5]),
        horizon: 60
    );

    [Fact]
    public void On_the_motor_it_ends_where_the_plain_ladder_does_in_fewer_queries()
    {
        LqrProblem motor = Dfim.Reference();
        (SimulatedOracle oracle, Matrix<double> start, Dither dither) = (
            motor.Oracle(),
            motor.InitialGain,
            Dither.Exact(4, 4)
        );
        double amplitude = 1e-6;
        while (Spread(1.5 * amplitude) <= 0.05 * oracle.Cost(start))
        {
            amplitude *= 1.5;
        }

        var calibration = Calibration.Measure(oracle, start);

        AssertClose(amplitude, calibration.Amplitude, 1e-12);
        AssertClose(0.1 * amplitude * amplitude / Spread(amplitude), calibration.Step, 1e-9);
        AssertClose(1e-7, calibration.Step, 0.05);
        Assert.InRange(calibration.Queries, dither.Period, 300);

        double Spread(double size) =>
            Enumerable
                .Range(0, dither.Period)
                .Max(k => Math.Abs(oracle.Cost(start + size * dither.At(k)) - oracle.Cost(start)));
    }

    [Fact]
    public void Every_query_is_counted_and_the_run_counts_on_from_them()
    {
        int calls = 0;
        ICostOracle counted = CostOracle.From(gain => ++calls % 7 == 0 ? double.NaN : Cart.Oracle().Cost(gain));

        var calibration = Calibration.Measure(counted, Cart.InitialGain);
        Assert.Equal(calls, calibration.Queries);

        RunResult run = calibration.CreateIterator().Run(counted, 50);
        Assert.Equal((calls, calibration.Queries), (run.Queries, run.History[0].Queries));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(0.05)]
    public void Seeded_plants_in_any_units_lose_most_of_their_excess_cost(double noise)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            // The same loop with its input in other units, and for odd seeds with K0 folded into the plant.
            LqrProblem drawn = RandomProblem(2 + seed % 3, 1 + seed % 2, seed, radius: 0.9, horizon: 100);
            double unit = Math.Pow(10, seed - 4);
            Matrix<double> a = seed % 2 == 1 ? drawn.Plant.ClosedLoop(drawn.InitialGain) : drawn.Plant.A;
            var problem = new LqrProblem(
                new(a, drawn.Plant.B / unit),
                new(drawn.Weights.Q, drawn.Weights.R / (unit * unit)),
                (1 - seed % 2) * unit * drawn.InitialGain,
                100
            );
            SimulatedOracle oracle = problem.Oracle(measurementNoise: noise, seed: seed);

            var calibration = Calibration.Measure(CostOracle.From(oracle.Cost), problem.InitialGain);
            RunResult run = calibration.CreateIterator().Run(oracle, 200_000);

            Assert.InRange(calibration.Noise / calibration.Cost, noise / 2, noise * 2);
            Assert.Equal(StopReason.IterationLimit, run.StopReason);
            Assert.InRange(
                problem.RelativeCostError(run.Gain) / problem.RelativeCostError(problem.InitialGain),
                0,
                0.1
            );
        }
    }

    [Fact]
    public void Lost_experiments_glitches_and_stray_blow_ups_do_not_change_the_choice()
    {
        int calls = 0;
        ICostOracle flaky = CostOracle.From(gain =>
            Cart.Oracle().Cost(gain)
            * (++calls % 11) switch
            {
                2 => 0.5,
                5 => double.NaN,
                8 => double.PositiveInfinity,
                _ => 1,
            }
        );

        (Calibration clean, Calibration actual) = (
            Calibration.Measure(Cart.Oracle(), Cart.InitialGain),
            Calibration.Measure(flaky, Cart.InitialGain)
        );

        Assert.Equal((clean.Amplitude, clean.Step, 0), (actual.Amplitude, actual.Step, actual.Noise));
    }

    [Fact]
    public void The_amplitude_stays_clear_of_a_wall_of_blow_ups()
    {
        ICostOracle walled = CostOracle.From(gain =>
            gain[0, 0] > -0.299 ? double.PositiveInfinity : Cart.Oracle().Cost(gain)
        );
        Assert.InRange(Calibration.Measure(walled, Cart.InitialGain).Amplitude, 0.001 / 1.5, 0.001);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_cost_that_does_not_respond_is_named_after_bounded_probes(double noise)
    {
        (var normal, double furthest) = (new Normal(1, noise, new Random(1)), 0);
        ICostOracle deaf = CostOracle.From(gain =>
        {
            furthest = Math.Max(furthest, (gain - Cart.InitialGain).Enumerate().Max(Math.Abs));
            return 1e6 * normal.Sample();
        });

        AssertRefused(() => Calibration.Measure(deaf, Cart.InitialGain), "does not respond");
        Assert.InRange(furthest, 2.5, 100 * 2.5);
    }

    [Theory]
    [InlineData(0.3, -2.5)]
    [InlineData(0.3, 2.5)]
    [InlineData(-3, -4.5)]
    public void An_unstable_start_is_named_from_costs_alone(double first, double second) =>
        AssertRefused(() => Calibration.Measure(Cart.Oracle(), Rows([first, second])), "initial gain looks unstable");

    [Fact]
    public void A_simulator_is_asked_as_often_as_a_rig_with_the_same_costs()
    {
        Calibration onRig = Calibration.Measure(CostOracle.From(Cart.Oracle().Cost), Cart.InitialGain);
        Assert.Equal(onRig.Queries, Calibration.Measure(Cart.Oracle(), Cart.InitialGain).Queries);
    }

    [Theory]
    [InlineData(double.PositiveInfinity, "looks unstable")]
    [InlineData(double.NaN, "rig is failing")]
    [InlineData(0, "must be positive")]
    [InlineData(-3, "must be positive")]
    public void A_start_with_no_usable_cost_is_refused(double cost, string cause) =>
        AssertRefused(() => Calibration.Measure(CostOracle.From(_ => cost), Cart.InitialGain), cause);

    [Fact]
    public void A_rig_that_dies_half_way_is_named()
    {
        int calls = 0;
        AssertRefused(
            () =>
                Calibration.Measure(
                    CostOracle.From(gain => ++calls > 12 ? double.NaN : Cart.Oracle().Cost(gain)),
                    Cart.InitialGain
                ),
            "rig",
            "fails"
        );
    }

    [Fact]
    public void It_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Calibration.Measure(Cart.Oracle(), Cart.InitialGain, cancellationToken: new(canceled: true))
        );
}
