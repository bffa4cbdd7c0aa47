namespace ExpLqr.Tests;

public class RaceTests
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    /// <summary>x⁺ = 0.5 x + u, which a gain stabilises between −1.5 and 0.5.</summary>
    private static readonly LqrProblem Scalar = ScalarProblem(0.5, 1, 1, 1, gain: 0, horizon: 40);

    private static Entrant Visiting(string name, params double[] gains) =>
        new(name, start => new Visitor(start.Gain, gains), false, false);

    /// <summary>A plant on which the error of a gain is its one entry, less the reference.</summary>
    private static RacePlant Judged(string name, double reference = 0) =>
        new(name, Scalar.InitialGain, _ => Scalar.Oracle(), gain => gain[0, 0] - reference);

    /// <summary>A method that goes straight to a gain.</summary>
    private static Entrant Ending(string name, Func<RaceStart, double> gain) =>
        Entrant.FromRun(name, start => RunResult.FromGains("", [start.Gain, Rows([gain(start)])], [0, 1]));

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
    public void The_search_finds_a_dip_in_step_amplitude_and_a_named_parameter_and_lists_its_trials()
    {
        double amplitude = Calibration.Measure(Scalar.Oracle(), Scalar.InitialGain).Amplitude / 30;
        Entrant entrant = Ending("dip", start =>
                1
                + Math.Abs(Math.Log10(start.Step / 0.02))
                + Math.Abs(Math.Log10(start.Amplitude / amplitude))
                + Math.Abs(start["decay"] - 0.9)
            )
            .Tuning("decay", 0.5, 0.9);
        RaceResult result = new Race([Judged("p")], 5) { Seeds = 3 }.Run([entrant]);

        Assert.InRange(result["dip"].Step / 0.02, 0.6, 1.6);
        Assert.InRange(result["dip"].Amplitude / amplitude, 0.6, 1.6);
        Assert.Equal(2 * 6 * 12, result.Trials().Rows.Count);
        var chosen = Assert.Single(result.Trials().Rows, row => (bool)row["chosen"]);
        Assert.Equal(
            ["decay = 0.9", 3, result["dip"].MedianError],
            new[] { chosen["parameters"], chosen["runs"], chosen["medianError"] }
        );
        Layer[] lines = [.. result.TrialChart().Frames[0].Panels.Select(panel => panel.Layers.Single())];
        Assert.Equal([12, 6], lines.Select(line => line.X.Length));
        Assert.All(lines, line => Assert.Equal(result["dip"].MedianError, line.Y.Min()));
        AssertRefused(() => new Race([Judged("p")], 5).Run([Ending("lax", start => start["decay"])]), "Tuning");
    }

    [Fact]
    public void A_step_that_leads_on_the_first_seed_loses_if_it_diverges_on_another()
    {
        Entrant risky = Ending("risky", start => start.Seed == 2 && start.Step > 0.1 ? double.NaN : 1 / start.Step);
        Standing standing = new Race([Judged("p")], 5) { Amplitudes = [1] }.Run([risky])["risky"];

        Assert.Equal((0.1, 0, 5), (standing.Step, standing.Divergences, standing.FinalErrors.Count));
    }

    [Fact]
    public void An_error_below_zero_is_told_and_each_plant_has_a_panel()
    {
        RaceResult result = new Race([Judged("fair"), Judged("too high", reference: 0.75)], 5) { Seeds = 2 }.Run([
            Visiting("mine", 0.5),
        ]);

        string[][] printed =
        [
            .. $"{result.On("too high").Summary()}"
                .Split('\n')
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ];
        Assert.Equal(
            ["method", "medianError", "worstError", "queriesToTarget", "diverged", "belowReference"],
            printed[0]
        );
        Assert.Equal(["mine", "-0.25", "-0.25", "0", "0", "2"], printed[1]);
        IReadOnlyList<Plot> panels = result.Medians().RangeX(1, 4).Frames[0].Panels;
        Assert.Equal(["fair", "too high"], panels.Select(panel => panel.Title));
        Assert.Equal(0.5, panels[0].Layers.Single().Y[^1]);
        Assert.Equal(0.25, panels[1].Layers.Single(layer => layer.Name.Contains("below the reference")).Y[^1]);
        Assert.All(panels, panel => Assert.Equal((1, 4), panel.X.Range));
    }

    [Fact]
    public void A_line_ends_where_its_method_stopped()
    {
        RaceResult result = new Race([Scalar], 100_000) { Seeds = 1 }.Run([Entrant.Auto]);

        long queries = (long)result.ToDataFrame()["queries"][0];
        Assert.InRange(result.Medians().Layers.Single().X[^1], queries, 1.1 * queries);
    }

    [Fact]
    public void The_table_by_plant_has_quartiles_divergences_and_the_best_in_bold()
    {
        double[] errors = [0.001, 0.002, 0.003, 0.004, double.NaN];
        Table table = new Race([Judged("a&b")], 5) { Steps = [1], Amplitudes = [1] }
            .Run([Ending("wild", start => errors[start.Seed]), Ending("steady", _ => 0.02)])
            .ByPlant();

        Assert.Equal(["plant", "wild", "steady"], table.Headings);
        Assert.Equal(
            ["a&b", new Score("3.0e-3 (1/5)", "[2.0e-3, 4.0e-3]", true), new Score("2.0e-2", "", false)],
            table.Rows.Single()
        );
        using var folder = new TempFolder();
        table.SaveBooktabs(folder.At("t.tex"));
        Assert.Contains(@"\boldmath 3.0e-3 (1/5)", File.ReadAllText(folder.At("t.tex")), StringComparison.Ordinal);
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
