namespace ExpLqr.Tests;

public class RaceTests
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    /// <summary>x⁺ = 0.5 x + u, which a gain stabilises between −1.5 and 0.5.</summary>
    private static readonly LqrProblem Scalar = ScalarProblem(0.5, 1, 1, 1, gain: 0, horizon: 40);

    private static Entrant Visiting(string name, params double[] gains) =>
        new(name, start => new Visitor(start.Gain, gains), false, false);

    [Fact]
    public void Every_learner_stops_at_the_budget_on_the_gain_that_its_own_run_reaches()
    {
        RaceResult result = new Race([Motor], 300)
        {
            Seeds = 2,
            FirstSeed = 3,
            Steps = [1e-8],
            Amplitudes = [0.01],
        }.Run([Entrant.ExpLqr, Entrant.OnePointMfpg, Entrant.TwoPointMfpg]);

        double radius = 0.01 * Math.Sqrt(8);
        Assert.Equal(
            Error(new ExpLqrIterator(Motor.InitialGain, 1e-8, 0.01, filterStep: 0.05), 299),
            result["EXP-LQR"].MedianError
        );
        Assert.Equal(
            Error(new ExpLqrIterator(Motor.InitialGain, 1e-8, 0.01, filterStep: 0.05), 99),
            result["EXP-LQR"].ErrorAfter(100)
        );
        Assert.Equal(
            Error(new MfpgIterator(Motor.InitialGain, 1e-8, radius, 4), 300),
            result["MFPG, one-point"].FinalErrors[1]
        );
        Assert.Equal(
            Error(new MfpgIterator(Motor.InitialGain, 1e-8, radius, 3, twoPoint: true), 150),
            result["MFPG, two-point"].FinalErrors[0]
        );
        Assert.Equal(Enumerable.Repeat(300L, 6), result.ToDataFrame()["queries"].Cast<long>());

        static double Error(GainIterator learner, long iterations) =>
            Motor.RelativeCostError(learner.Run(Motor.Oracle(), iterations).Gain);
    }

    [Fact]
    public void A_divergence_scores_the_same_whether_or_not_the_learner_falls_back()
    {
        RaceResult result = new Race([Scalar], 50)
        {
            Seeds = 1,
            Steps = [100],
            Amplitudes = [0.1],
        }.Run([Entrant.ExpLqr, Visiting("lost", -0.2, 3)]);

        Assert.All(result.Standings, standing =>
            Assert.Equal((1, double.PositiveInfinity), (standing.Divergences, standing.MedianError))
        );
        Assert.Equal([2], result["lost"].DivergedAfter);
        Series[] drawn = [.. result.Medians().Layers.OfType<Series>()];
        double highest = drawn
            .Where(series => series.Name.Length > 0)
            .SelectMany(line => line.Y)
            .Where(double.IsFinite)
            .Max();
        Assert.Equal(2, drawn.Count(series => series.Shape == Shape.Cross && series.Y[0] > highest));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 3)]
    [InlineData(9, 5)]
    public void Unstable_queries_are_those_whose_loop_has_an_eigenvalue_outside_the_circle(int states, int inputs)
    {
        LqrProblem problem = ProblemGenerator.Draw(states, inputs);
        var random = new Random(1);
        Matrix<double>[] gains =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(i =>
                    problem.OptimalGain.Map(entry => entry + (0.2 * i / states * (random.NextDouble() - 0.5)))
                ),
        ];
        var prober = Entrant.FromRun(
            "prober",
            start =>
            {
                Array.ForEach(gains, gain => start.Oracle.Cost(gain));
                return RunResult.FromGains("", [start.Gain]);
            },
            false,
            false
        );

        long unstable = gains.Count(gain =>
            problem.Plant.ClosedLoop(gain).Evd().EigenValues.Any(value => value.Magnitude >= 1)
        );
        Assert.InRange(unstable, 5, 55);
        Assert.Equal(
            unstable,
            new Race([problem], 60) { Seeds = 1 }
                .Run([prober])["prober"]
                .UnstableQueries
        );
    }

    [Fact]
    public void The_search_takes_the_setting_that_reaches_the_floor_first_and_practises_on_other_seeds()
    {
        var seeds = new System.Collections.Concurrent.ConcurrentBag<(double Step, int Seed)>();
        var entrant = Entrant.FromRun("timed", start =>
        {
            seeds.Add((start.Step, start.Seed));
            return RunResult.FromGains(
                "",
                [start.Gain, Scalar.OptimalGain],
                [0, (long)(Math.Abs(start.Step - 2) + start.Amplitude)]
            );
        });
        Standing standing = new Race([Scalar], 9)
        {
            Seeds = 2,
            PracticeSeeds = 1,
            Steps = [1, 2, 4],
            Amplitudes = [5, 3],
        }.Run([entrant])["timed"];

        Assert.Equal((2, 3, 3), (standing.Step, standing.Amplitude, standing.QueriesTo(1e-9)));
        Assert.Equal([(1, 2), (2, 0), (2, 1), (2, 2), (4, 2)], seeds.Distinct().Order());
        Assert.Null(standing.UnstableQueries);
    }

    [Fact]
    public void A_data_profile_counts_runs_that_stay_at_the_target_by_simplex_gradients()
    {
        double best = Scalar.OptimalGain[0, 0];
        RacePlant Plant(string name, double optimum) =>
            new(name, Scalar.InitialGain, _ => Scalar.Oracle(), gain => Math.Abs(gain[0, 0] - optimum));
        RaceResult result = new Race([Plant("a", best), Plant("b", 0.1)], 10) { Seeds = 1 }.Run([
            Visiting("late", 0.1, 0, 0, best),
        ]);

        Layer stairs = result.DataProfile(1e-3).Layers.Single();
        Assert.Equal([(1, 0), (2, 0), (2, 0.5), (5, 0.5)], stairs.X.Zip(stairs.Y));
        Assert.Equal(double.PositiveInfinity, result.On("b")["late"].QueriesTo(1e-3));
    }

    [Fact]
    public void Noisy_runs_in_parallel_equal_those_made_one_at_a_time()
    {
        var race = new Race([Motor], 100)
        {
            Seeds = 4,
            Steps = [1e-7],
            Amplitudes = [0.01],
            MeasurementNoise = 0.01,
            ProcessNoise = 0.01,
        };
        IEnumerable<double> alone = Enumerable
            .Range(0, 4)
            .Select(seed =>
                new ExpLqrIterator(Motor.InitialGain, 1e-7, 0.01, filterStep: 0.05)
                    .Run(Motor.Oracle(null, 0.01, 0.01, Noise.SeedFor(seed)), 99)
                    .FinalError(Motor)
            );
        Assert.Equal(alone, race.Run([Entrant.ExpLqr])["EXP-LQR"].FinalErrors);
    }

    [Fact]
    public void A_race_that_cannot_be_run_or_read_says_why()
    {
        var race = new Race([Scalar], 5) { Seeds = 1 };
        AssertRefused(() => _ = new Race([Scalar], 0), "budget");
        AssertRefused(() => _ = new Race([Scalar], 5) { Steps = [-1] }, "step");
        AssertRefused(() => race.Run([]), "at least one entrant");
        AssertRefused(() => race.Run([Entrant.Auto, Entrant.Auto]), "Two entrants are called \"auto\"");
        AssertRefused(() => _ = race.Run([Visiting("mine", 0)])["yours"], "It has \"mine\"");
        var shared = new AutoIterator(Scalar.InitialGain);
        AssertRefused(
            () => new Race([Scalar], 5).Run([new("shared", _ => shared, false, false)]),
            "a new learner for each run"
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            race.Run([Entrant.Auto], cancellationToken: new(canceled: true))
        );
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 5)]
    [InlineData(12, 2)]
    public void A_generated_problem_is_unstable_seeded_and_starts_half_as_dear_again_as_its_optimum(
        int states,
        int inputs
    )
    {
        LqrProblem problem = ProblemGenerator.Draw(states, inputs, seed: 7);
        Assert.True(problem.Plant.SpectralRadius() > 1);
        AssertClose(1.5 * problem.OptimalCost, problem.Oracle().Cost(problem.InitialGain), 1e-5);
        Assert.Equal(problem.InitialGain, ProblemGenerator.Draw(states, inputs, seed: 7).InitialGain);
        Assert.NotEqual(problem.InitialGain, ProblemGenerator.Draw(states, inputs, seed: 8).InitialGain);
    }

    [Fact]
    public void A_changing_oracle_moves_on_by_queries_of_which_n_experiments_make_one()
    {
        var oracle = new ChangingOracle(query => CostOracle.FromExperiment((_, _) => query), every: 2);
        double[] costs =
        [
            oracle.Cost(Identity(2)),
            .. Enumerable.Range(0, 4).Select(_ => oracle.Cost(Identity(2), Identity(2).Row(0))),
            oracle.Cost(Identity(2)),
            oracle.Cost(Identity(2)),
        ];
        Assert.Equal([0, 0, 0, 2, 2, 2, 4], costs);
        Assert.Equal(5, oracle.Queries);
    }

    /// <summary>Moves to each of the gains in turn, a query apart, and stays at the last.</summary>
    private sealed class Visitor(Matrix<double> start, double[] gains) : CustomIterator(start)
    {
        protected override Matrix<double> OnAsk() => Gain;

        protected override void OnTell(double cost) => MoveTo(Rows([gains[Math.Min(Iterations, gains.Length - 1)]]));
    }
}
