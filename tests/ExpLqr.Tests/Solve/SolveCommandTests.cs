using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly double GoldenRatio = (1 + Math.Sqrt(5)) / 2;

    private readonly TempFolder _folder = new();

    /// <summary>With a = b = q = r = 1, the Riccati equation is p² = p + 1, and K* = −1/p.</summary>
    private string Integrator =>
        _folder.Write("integrator.json", """{"A": [[1]], "B": [[1]], "Q": [[1]], "R": [[1]], "K0": [[-1]]}""");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--method riccati", 1e-12, "converged")]
    [InlineData("--method gradient", 1e-6, "converged")]
    [InlineData("--method exp-lqr --step 1e-3 --iterations 2e4", 1e-3, "iteration-limit")]
    [InlineData("--method mfpg --two-point --step 1e-2 --iterations 2e3", 1e-3, "iteration-limit")]
    [InlineData("", 1e-3, "converged")]
    public async Task Each_method_finds_the_closed_form_gain(string options, double tolerance, string reason)
    {
        Outcome run = await Tool.Run(["solve", Integrator, "--json", .. Words(options)]);

        JsonNode result = JsonNode.Parse(run.Output);
        double gain = Rows(result["gain"])[0, 0];
        Assert.Equal((0, "", reason), (run.ExitCode, run.Error, (string)result["stopReason"]));
        AssertClose(-1 / GoldenRatio, gain, tolerance);
        AssertClose(GoldenRatio / 2, (double)result["optimalCost"], 1e-12);
        AssertClose((1 + gain * gain) / (1 - (1 + gain) * (1 + gain)) / 2, (double)result["cost"], 1e-12);
        AssertClose(1 + gain, (double)result["spectralRadius"], 1e-12);
        Assert.Equal((double)result["cost"] / (GoldenRatio / 2) - 1, (double)result["relativeCostError"], 1e-12);
    }

    [Fact]
    public async Task Every_option_of_exp_lqr_reaches_the_library_and_the_saved_gain_is_exact()
    {
        LqrProblem motor = Dfim.Reference(asPrinted: true);
        RunResult expected = new ExpLqrIterator(
            motor.InitialGain,
            2e-9,
            0.005,
            Dither.Paper(4, 4),
            initialFilter: 500,
            filterStep: 0.01
        ).Run(motor.Oracle(25, measurementNoise: 1e-3, processNoise: 1e-2, seed: 7), 40);

        Outcome run = await Tool.Run([
            .. Words(
                "solve --json --as-printed --method exp-lqr --step 2e-9 --amplitude 0.005 --dither paper --initial-filter 500"
            ),
            .. Words(
                "--filter-step 0.01 --horizon 25 --measurement-noise 1e-3 --process-noise 1e-2 --seed 7 --iterations 4e1"
            ),
            "--save-gain",
            _folder.At("K.csv"),
        ]);

        JsonNode result = JsonNode.Parse(run.Output);
        Assert.Equal(expected.Gain, Rows(result["gain"]));
        Assert.Equal(expected.Gain, MatrixFile.Load(_folder.At("K.csv")));
        Assert.Equal((40, 40), ((int)result["iterations"], (int)result["queries"]));
    }

    [Fact]
    public async Task Calibration_is_reported_and_its_queries_are_counted()
    {
        LqrProblem problem = ProblemFile.Load(Integrator);
        var calibration = Calibration.Measure(problem.Oracle(), problem.InitialGain);
        Outcome run = await Tool.Run([
            "solve",
            Integrator,
            .. Words("--json --method exp-lqr --calibrate --iterations 2e4"),
        ]);

        JsonNode result = JsonNode.Parse(run.Output);
        Assert.Equal(0, run.ExitCode);
        Assert.InRange((long)result["queries"] - 20_000, calibration.Queries, calibration.Queries + 1); // One query may start the filter.
        Assert.Contains(calibration.Message, run.Error, StringComparison.Ordinal);
        AssertClose(-1 / GoldenRatio, Rows(result["gain"])[0, 0], 0.05);
    }

    [Fact]
    public async Task The_seed_chooses_the_draws_of_mfpg()
    {
        LqrProblem motor = Dfim.Reference();
        Outcome run = await Tool.Run(Words("solve --json --method mfpg --seed 3 --iterations 50"));
        Assert.Equal(
            new MfpgIterator(motor.InitialGain, 1e-9, 1e-2, 3).Run(motor.Oracle(), 50).Gain,
            Rows(JsonNode.Parse(run.Output)["gain"])
        );
    }

    [Fact]
    public async Task Text_gives_the_sign_and_calls_auto_our_extension_in_any_culture()
    {
        var start = Tool.StartInfo("solve", Integrator);
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        Outcome run = await Tool.Run(start);
        Assert.All(["auto (our extension)", "u = +Kx", "-0.618", "(stable)"], text =>
            Assert.Contains(text, run.Output, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_divergence_prints_the_last_sound_gain_and_exits_1()
    {
        Outcome run = await Tool.Run(Words("solve --json --method exp-lqr --step 1e-3"));

        JsonNode result = JsonNode.Parse(run.Output);
        Assert.Equal((1, "diverged", true), (run.ExitCode, (string)result["stopReason"], (bool)result["stabilises"]));
        Assert.Contains("Lower the step", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_short_horizon_is_warned_of_and_its_unstable_gain_is_valid_json_but_not_saved()
    {
        // One sample sees only the cost of the input, so the learner takes the gain to zero.
        string problem = _folder.Write(
            "fast.json",
            """{"A": [[2]], "B": [[1]], "Q": [[1]], "R": [[1]], "K0": [[-1.5]]}"""
        );
        Outcome run = await Tool.Run([
            "solve",
            problem,
            "--save-gain",
            _folder.At("K.csv"),
            .. Words("--json --method exp-lqr --horizon 1 --step 1e-3 --iterations 2e4"),
        ]);

        JsonObject result = JsonNode.Parse(run.Output).AsObject();
        Assert.Equal((1, false), (run.ExitCode, (bool)result["stabilises"]));
        Assert.True(result.ContainsKey("cost") && result["cost"] is null && result["relativeCostError"] is null);
        Assert.All(["too short", "does not stabilise", "not saved"], text =>
            Assert.Contains(text, run.Error, StringComparison.Ordinal)
        );
        Assert.False(File.Exists(_folder.At("K.csv")));
    }

    [Fact]
    public async Task A_gain_that_is_best_only_over_a_short_horizon_is_not_called_converged()
    {
        // Over two samples the best gain for x' = x + 0.1 u is about −0.05, and over all time about −0.95.
        string problem = _folder.Write(
            "slow.json",
            """{"A": [[1]], "B": [[0.1]], "Q": [[1]], "R": [[1]], "K0": [[-1]], "horizon": 2}"""
        );
        Outcome run = await Tool.Run("solve", problem, "--json");

        JsonNode result = JsonNode.Parse(run.Output);
        Assert.Equal((1, "horizon-too-short"), (run.ExitCode, (string)result["stopReason"]));
        Assert.Contains(
            "Over 2 samples this gain costs no more than the optimal gain",
            (string)result["message"],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(-0.05, true)]
    [InlineData(-0.95, false)]
    public void A_stalled_run_names_the_horizon_if_that_hides_its_error(double gain, bool hidden)
    {
        var one = Shorthand.Eye(1);
        var problem = new LqrProblem(new LinearPlant(one, 0.1 * one), new CostWeights(one, one), -one, horizon: 2);
        var run = RunResult.FromGains("auto", [gain * one], null, StopReason.Stalled, "Stalled.");

        string message = new Cli.Solution(problem, "auto", run).Checked().Message;

        Assert.StartsWith("Stalled.", message, StringComparison.Ordinal);
        Assert.Equal(hidden, message.Contains("The horizon is too short", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "converged", true)]
    [InlineData("--method exp-lqr --iterations 2e4", "iteration-limit", null)]
    public async Task From_zero_the_motor_is_learned_by_auto_or_handed_to_the_papers_method(
        string options,
        string reason,
        bool? settled
    )
    {
        Outcome run = await Tool.Run(Words($"solve --json --from-zero {options}"));

        JsonNode result = JsonNode.Parse(run.Output);
        Assert.Equal((0, reason, settled), (run.ExitCode, (string)result["stopReason"], (bool?)result["settled"]));
        Assert.InRange((double)result["relativeCostError"], 0, 0.02);
        AssertClose(
            (double)result["cost"],
            Dfim.Reference().Oracle((int)result["horizon"]).Cost(Rows(result["gain"])),
            1e-3
        );
    }

    [Fact]
    public async Task An_unstable_mode_with_no_weight_is_named_and_the_horizon_is_not_blamed()
    {
        string problem = _folder.Write(
            "blind.json",
            """{"A": [[0.9, 0], [0, 1.02]], "B": [[1], [1]], "Q": [[1, 0], [0, 0]], "R": [[1]]}"""
        );
        Outcome run = await Tool.Run("solve", problem, "--from-zero", "--max-horizon", "200");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Q gives no weight to an unstable mode", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("too short", run.Output + run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_cost_ratio_under_a_change_limit_is_the_librarys_and_holds_the_true_ratio()
    {
        LqrProblem problem = ProblemFile.Load(Integrator);
        RunResult expected = new AutoIterator(problem.InitialGain, 60) { MaxChange = 0.15 }.Run(
            problem.Oracle(measurementNoise: 0.01)
        );

        Outcome run = await Tool.Run([
            "solve",
            Integrator,
            .. Words("--json --measurement-noise 0.01 --budget 60 --max-change 0.15"),
        ]);

        double[] ratio = [.. JsonNode.Parse(run.Output)["costRatio"].AsArray().Select(end => (double)end)];
        Assert.Equal(expected.CostRatio, new CostRatio(ratio[0], ratio[1]));
        Assert.InRange(problem.Cost(expected.Gain) / problem.Cost(problem.InitialGain), ratio[0], ratio[1]);
    }

    [Theory]
    [InlineData(0.5, "0.5")]
    [InlineData(1 - 2.5e-8, "0.999999975")]
    [InlineData(1 + 2.5e-8, "1.000000025")]
    [InlineData(1, "1")]
    public void A_radius_has_the_digits_that_tell_it_from_1(double radius, string text)
    {
        var problem = new LqrProblem(new(Rows([radius]), Rows([1.0])), new(Identity(1), Identity(1)));
        Assert.Equal(text, new Cli.Solution(problem, "", RunResult.FromGains("", [Rows([0.0])])).RadiusText);
    }

    [Theory]
    [InlineData("--step 1e-7", "--step has no effect on --method auto")]
    [InlineData("--method riccati --horizon 5", "--horizon has no effect")]
    [InlineData("--method exp-lqr --two-point", "It is for --method mfpg")]
    [InlineData("--method exp-lqr --seed 1", "--seed has no effect")]
    [InlineData("--method exp-lqr --iterations 1.5", "whole number")]
    [InlineData("--method exp-lqr --step 0,5", "finite number")]
    [InlineData("--method exp-lqr --amplitude -1", "amplitude must be a positive")]
    [InlineData("--method newton", "'newton'")]
    [InlineData("--method exp-lqr --calibrate --step 1e-7", "--calibrate chooses the tuning")]
    [InlineData("--q 1,2,3", "Q is 1x3, but must be 4x4")]
    [InlineData("--continuous --discrete", "either --continuous or --discrete")]
    [InlineData("--from-zero --horizon 20", "--horizon has no effect with --from-zero")]
    [InlineData("--max-horizon 20", "needs --from-zero")]
    [InlineData("--jsn", "no option --jsn")]
    [InlineData("plant.json --as-printed", "for the paper's motor")]
    [InlineData("--save-gain no-such-folder/K.csv", "folder does not exist")]
    public async Task Bad_input_exits_2_and_names_the_cause(string options, string cause)
    {
        Outcome run = await Tool.Run(["solve", .. Words(options)]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [UnixFact("python")]
    public async Task A_terminal_shows_progress_and_ctrl_c_prints_the_result_so_far()
    {
        Outcome run = await Terminal.Run(
            [("Ctrl+C stops here", Terminal.CtrlC)],
            Words("solve --json --method exp-lqr --iterations 1e12")
        );

        JsonNode result = JsonNode.Parse(run.Output[run.Output.IndexOf('{', StringComparison.Ordinal)..]);
        Assert.Equal((0, "cancelled"), (run.ExitCode, (string)result["stopReason"]));
        Assert.InRange((long)result["iterations"], 1, (long)1e11);
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
