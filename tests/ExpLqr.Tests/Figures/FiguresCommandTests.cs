using static ExpLqr.Tests.FigureRuns;

namespace ExpLqr.Tests;

public sealed class FiguresCommandTests : IDisposable
{
    private static readonly LqrProblem Motor = Dfim.Reference();

    private readonly FigureRuns runs = new();

    public void Dispose() => runs.Dispose();

    [Fact]
    public async Task Without_a_browser_it_says_so_and_any_number_of_cores_writes_the_same_data_that_the_reference_has()
    {
        var outcome = await runs.Make("a");
        var oneCore = runs.WithoutBrowser("b");
        oneCore.Environment["DOTNET_PROCESSOR_COUNT"] = "1";
        await Tool.Run(oneCore);
        await runs.Make("c", "--seed", "1", "--only", "ensemble");

        Assert.Contains("EXPLQR_BROWSER is \"none\"", outcome.Error, StringComparison.Ordinal);
        string[] files =
        [
            .. Plots.SelectMany(name => new[] { name + ".csv", name + ".tex" }),
            .. Diagrams.SelectMany(name => new[] { name + ".svg", name + ".tex" }),
            "index.html",
            "manifest.json",
        ];
        Assert.Equal(files.Order(StringComparer.Ordinal), runs.Files("a"));
        Assert.All(files, file => Assert.Equal(runs.Text("a", file), runs.Text("b", file)));
        Assert.NotEqual(runs.Text("a", "ensemble.csv"), runs.Text("c", "ensemble.csv"));

        var last = runs.Csv("a", "cost-error")[^1];
        Assert.Equal((4004, 1000), (last["experiments"], last["iteration"]));
        AssertClose(
            (double)ExpLqrIteratorTests.Expected["runs"]["exact"]["1000"]["relativeCostError"],
            last["exp_lqr_exact"],
            1e-9
        );
        AssertClose(
            (double)ExpLqrIteratorTests.Expected["runs"]["paper"]["1000"]["relativeCostError"],
            last["exp_lqr_paper"],
            1e-9
        );

        var released = new Dictionary<string, string>
        {
            ["cost-error"] = "experiments exp_lqr_exact exp_lqr_paper mfpg_step mfpg_tenth_step",
            ["spectral-radius"] = "iteration exp_lqr_exact_low exp_lqr_exact_high exp_lqr_paper_low exp_lqr_paper_high",
            ["trajectories"] = "t k1_e1 k100_e2 k1000_e4",
            ["ensemble"] = "iteration exact_1 paper_2",
            ["fewer-experiments"] =
                "experiments auto exp_lqr_exact mfpg_best_step mfpg_two_point "
                + "auto_noisy exp_lqr_exact_noisy mfpg_best_step_noisy mfpg_two_point_noisy",
        };
        Assert.All(released, table => Assert.Empty(table.Value.Split(' ').Except(runs.Csv("a", table.Key)[0].Keys)));
        Assert.Empty(last.Keys.Intersect(["mfpg_best_step", "mfpg_two_point"]));
    }

    [Fact]
    public async Task Figure_4_has_four_curves_and_gives_MFPG_the_size_of_the_dither()
    {
        await runs.Make("out", "--only", "cost-error", "--seeds", "3");

        var dither = Dither.Exact(4, 4);
        double size = Math.Sqrt(
            Enumerable.Range(0, dither.Period).Average(k => Math.Pow(0.01 * dither.At(k).FrobeniusNorm(), 2))
        );
        double[] errors = [.. Enumerable.Range(0, 3).Select(seed => Mfpg(1e-8, seed).FinalError(Motor)).Order()];
        var row = runs.Csv("out", "cost-error").Single(row => row["mfpg_iteration"] == 1000);
        AssertClose(errors[0], row["mfpg_tenth_step_low"], 1e-8);
        AssertClose(errors[1], row["mfpg_tenth_step"], 1e-8);
        AssertClose(errors[2], row["mfpg_tenth_step_high"], 1e-8);

        double[] ends = [.. Enumerable.Range(0, 3).Select(seed => (double)Mfpg(1e-7, seed).Iterations).Order()];
        Assert.Equal(
            ends,
            runs.Csv("out", "cost-error")
                .Where(cross => cross["mfpg_step_diverged"] > 1)
                .Select(cross => cross["mfpg_iteration"])
        );
        Assert.Contains(
            $"3 of 3 at γ = 10⁻⁷ (k = {ends[0]} to {ends[2]})",
            (string)runs.Manifest("out")["captions"]["cost-error"],
            StringComparison.Ordinal
        );
        Assert.Equal(
            4,
            runs.Text("out", "cost-error.tex")
                .Split('\n')
                .Count(line => line.Contains(@"\addlegendentry", StringComparison.Ordinal))
        );
        Assert.Equal(["cost-error.csv", "cost-error.tex", "index.html", "manifest.json"], runs.Files("out"));
        Assert.Equal(2 + 2 * 3, runs.Manifest("out")["endings"]["cost-error"].AsArray().Count);
        Assert.Empty(runs.Manifest("out")["trials"].AsArray());

        RunResult Mfpg(double step, int seed) =>
            new MfpgIterator(Motor.InitialGain, step, size, seed).Run(Motor.Oracle(), 1000);
    }

    [Fact]
    public async Task The_race_gives_each_method_the_same_trials_and_draws_the_median_and_extremes_of_the_best()
    {
        await runs.Make("out", "--only", "fewer-experiments", "--seeds", "3", "--seed", "7");

        var searches = runs.Manifest("out")["trials"]
            .AsArray()
            .Where(trial => trial["step"] is not null)
            .GroupBy(trial => (string)trial["column"])
            .ToList();
        var last = runs.Csv("out", "fewer-experiments").Single(row => row["experiments"] == 800);
        Assert.Equal([12, 12, 12, 12, 12, 12], searches.Select(search => search.Count()));
        Assert.All(searches, search =>
            Assert.Equal(
                search.Where(trial => (int)trial["failures"] == 0).Min(trial => (double)trial["medianError"]),
                last[search.Key]
            )
        );

        double step = (double)
            runs.Manifest("out")["endings"]["fewer-experiments"]
                .AsArray()
                .Single(entrant => (string)entrant["column"] == "mfpg_two_point")["step"];
        double[] errors =
        [
            .. Enumerable
                .Range(7, 3)
                .Select(seed => new MfpgIterator(Motor.InitialGain, step, 0.01 * Math.Sqrt(8), seed, twoPoint: true))
                .Select(learner => Motor.RelativeCostError(learner.Run(Motor.Oracle(), 100).Gain))
                .Order(),
        ];
        Assert.Equal(
            (errors[0], errors[1], errors[2]),
            (last["mfpg_two_point_low"], last["mfpg_two_point"], last["mfpg_two_point_high"])
        );
    }

    [Fact]
    public async Task Any_plant_but_the_motor_is_calibrated_unless_a_step_is_given()
    {
        string pole = Repo.At("data", "cart-pole.json");
        await runs.Make("pole", pole, "--only", "cost-error");
        await runs.Make("given", pole, "--only", "trajectories", "--step", "1e-5");
        await runs.Make("motor", Repo.At("data", "dfim"), "--only", "trajectories");

        var problem = ProblemFile.Load(pole);
        var learner = Calibration.Measure(problem.Oracle(), problem.InitialGain).CreateIterator();
        Assert.Equal(
            problem.RelativeCostError(learner.Run(problem.Oracle(), 1000).Gain),
            runs.Csv("pole", "cost-error")[^1]["exp_lqr_exact"]
        );
        Assert.Equal([(1e-5, 0.01, 1e-5), (1e-7, 0.01, 1e-7)], [Tuning("given"), Tuning("motor")]);

        (double, double, double) Tuning(string name)
        {
            var parameters = runs.Manifest(name)["parameters"];
            return ((double)parameters["step"], (double)parameters["amplitude"], (double)parameters["filterStep"]);
        }
    }

    [Theory]
    [InlineData("step", "1e-8,2e-7", "step_2e-7", 2e-7, 0.01, 20)]
    [InlineData("amplitude", "0.02, 0.005", "amplitude_0.005", 1e-7, 0.005, 20)]
    [InlineData("horizon", "3,40", "horizon_3", 1e-7, 0.01, 3)]
    public async Task A_sweep_draws_one_figure_under_the_given_dither_and_filter_step(
        string name,
        string values,
        string column,
        double step,
        double amplitude,
        int horizon
    )
    {
        await runs.Make("out", "--sweep", $"{name}={values}", "--dither", "paper", "--filter-step", "0.1");

        var run = new ExpLqrIterator(Motor.InitialGain, step, amplitude, Dither.Paper(4, 4), filterStep: 0.1).Run(
            Motor.Oracle(horizon),
            1000
        );
        Assert.Equal(Motor.RelativeCostError(run.Gain), runs.Csv("out", $"sweep-{name}")[^1][column]);
        Assert.Equal(["index.html", "manifest.json", $"sweep-{name}.csv", $"sweep-{name}.tex"], runs.Files("out"));
    }

    [Fact]
    public async Task Noise_reaches_the_runs_and_a_sweep_over_sizes_calibrates_each_plant()
    {
        await runs.Make("out", "--sweep", "noise=0,0.02", "--process-noise", "0.01");
        await runs.Make("out", "--sweep", "process-noise=0.03", "--measurement-noise", "0.001");
        await runs.Make("out", "--sweep", "size=1,3");

        Assert.Equal(Error(0.02, 0.01), runs.Csv("out", "sweep-noise")[^1]["noise_0.02"]);
        Assert.Equal(Error(0.001, 0.03), runs.Csv("out", "sweep-process-noise")[^1]["process_noise_0.03"]);
        LqrProblem drawn = ProblemGenerator.Draw(3, 3);
        RunResult run = Calibration
            .Measure(drawn.Oracle(), drawn.InitialGain)
            .CreateIterator()
            .Run(drawn.Oracle(), 1000);
        Assert.Equal(run.FinalError(drawn), runs.Csv("out", "sweep-size")[^1]["size_3"]);

        static double Error(double measurement, double process) =>
            new ExpLqrIterator(Motor.InitialGain, 1e-7, 0.01)
                .Run(Motor.Oracle(null, measurement, process, Noise.SeedFor(0)), 1000)
                .FinalError(Motor);
    }

    [Fact]
    public async Task A_users_problem_too_large_for_the_papers_dither_gets_its_figures_and_its_name_stays_text()
    {
        var problem = RandomProblem(5, 4, seed: 1);
        ProblemFile.Save(
            new(problem.Plant, problem.Weights, problem.InitialGain, 60, @"<img src=x> $\x$"),
            runs.Folder.At("mine.json")
        );

        await runs.Make("out", runs.Folder.At("mine.json"), "--draws", "0");
        Assert.DoesNotContain("exp_lqr_paper", runs.Csv("out", "cost-error")[0].Keys);
        Assert.DoesNotContain("ensemble.csv", runs.Files("out"));
        Assert.Contains(
            @"<h1>EXP-LQR on &lt;img src=x&gt; $\x$</h1>",
            runs.Text("out", "index.html"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("<img src=x>", runs.Text("out", "index.html"), StringComparison.Ordinal);
        Assert.Equal(
            problem.Plant.A,
            ProblemFile.Load(runs.Folder.Write("again.json", runs.Manifest("out")["problem"].ToJsonString())).Plant.A
        );
    }

    [Theory]
    [InlineData("--step", "1")]
    [InlineData("--amplitude", "1e200")]
    public async Task A_tuning_that_diverges_at_once_is_reported_and_still_drawn(string option, string value)
    {
        var outcome = await runs.Make("out", option, value);
        Assert.Contains("Diverged at iteration", outcome.Error, StringComparison.Ordinal);
        Assert.Contains(
            "2 of 2 diverged",
            (string)runs.Manifest("out")["captions"]["ensemble"],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("no figure 'cost'", "--only", "cost")]
    [InlineData("--draws 0 skips", "--only", "ensemble", "--draws", "0")]
    [InlineData("--width needs", "--width", "88mm")]
    [InlineData("step, amplitude, horizon", "--sweep", "seed=1,2")]
    [InlineData("'-1'", "--sweep", "step=1e-7,-1")]
    [InlineData("whole number", "--sweep", "horizon=2.5")]
    [InlineData("twice", "--sweep", "step=1e-7,0.0000001")]
    [InlineData("measurement noise must be zero or more", "--measurement-noise", "-1")]
    [InlineData("no option --stepp", "--stepp", "1e-7")]
    [InlineData("below 2", "--filter-step", "2")]
    [InlineData("either it or --step", "--calibrate", "--step", "1e-7")]
    public async Task A_bad_option_is_named_before_anything_is_written(string words, params string[] options)
    {
        var outcome = await runs.Try("out", options);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(words, outcome.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(runs.Folder.At("out")));
    }

    [UnixFact("python")]
    public async Task Ctrl_C_ends_the_runs_and_changes_no_file()
    {
        var outcome = await Terminal.Run(
            [("Making", Terminal.CtrlC)],
            runs.Arguments("out", "--iterations", "1e12", "--budget", "1e12")
        );
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("Cancelled. No file was changed.", outcome.Output, StringComparison.Ordinal);
        Assert.Empty(runs.Files("out"));
    }
}
