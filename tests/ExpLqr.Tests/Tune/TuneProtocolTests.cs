using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class TuneProtocolTests : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <summary>
    /// The dither of a 1x2 gain is (0, 1), (1, 0), (0, −1), …, and 2γ/δ is 1, so a run can be followed by hand.
    /// </summary>
    private string[] ByHand =>
        [
            "tune",
            "--gain",
            _folder.Write("K0.csv", "1,2"),
            "--method",
            "exp-lqr",
            "--step",
            "0.25",
            "--amplitude",
            "0.5",
        ];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task After_a_blow_up_the_tool_names_the_option_that_helps()
    {
        Outcome run = await Tool.Run(Tool.StartInfo("tune", "--gain", "-1", "--budget", "3"), "10\n10\ninf\n");
        Assert.Matches("1 experiment blew up.*--max-change", run.Error);
    }

    [Fact]
    public async Task The_lines_are_those_of_algorithm_1_worked_by_hand()
    {
        Outcome run = await Tool.Run(Tool.StartInfo(ByHand), "10\n11\n");

        Assert.Equal(
            new(
                0,
                """
                {"query": 1, "gain": [[1, 2]]}
                {"query": 2, "gain": [[1, 2.5]]}
                {"query": 3, "gain": [[1.5, 1]]}
                {"done": "end-of-input", "gain": [[1, 1]], "queries": 2, "costRatio": null, "blowUps": 0, "lost": 0}

                """,
                ""
            ),
            run
        );
    }

    [Fact]
    public async Task Auto_is_the_default_and_learns_the_optimal_gain()
    {
        LqrProblem problem = RandomProblem(3, 2, seed: 1);
        MatrixFile.Save(problem.InitialGain, _folder.At("K0.csv"));
        using var tune = new TuneProcess("tune", "--gain", _folder.At("K0.csv"), "--save-gain", _folder.At("K.csv"));

        JsonNode last = await tune.Serve(problem.Oracle());

        Assert.Equal((0, "converged"), (tune.Process.ExitCode, (string)last["done"]));
        Assert.InRange(problem.RelativeCostError(Rows(last["gain"])), -1e-12, 1e-6);
        Assert.Equal(Rows(last["gain"]), MatrixFile.Load(_folder.At("K.csv")));
    }

    [Theory]
    [InlineData("10\n11\n12\n13\n", 0, "budget-spent", 3, "budget is spent")]
    [InlineData("10\ninf\n", 1, "diverged", 2, "Diverged")]
    [InlineData("10\nten\n12\n", 2, "bad-input", 1, "query 2. 'ten' is not a number")]
    [InlineData("-10\n", 0, "end-of-input", 1, "negative")]
    public async Task Each_ending_has_a_reason_an_exit_code_and_a_gain(
        string input,
        int exitCode,
        string reason,
        int queries,
        string message
    )
    {
        Outcome run = await Tool.Run(Tool.StartInfo([.. ByHand, "--budget", "3"]), input);

        JsonNode last = JsonNode.Parse(run.Output.TrimEnd().Split('\n')[^1]);
        Assert.Equal((exitCode, reason, queries), (run.ExitCode, (string)last["done"], (int)last["queries"]));
        Assert.Equal(2, Rows(last["gain"]).ColumnCount);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_lost_experiment_is_asked_again_under_the_next_number()
    {
        Outcome run = await Tool.Run(Tool.StartInfo(ByHand), "10\nnan\n11\n");

        Assert.Equal(
            new(
                0,
                """
                {"query": 1, "gain": [[1, 2]]}
                {"query": 2, "gain": [[1, 2.5]]}
                {"query": 3, "gain": [[1, 2.5]]}
                {"query": 4, "gain": [[1.5, 1]]}
                {"done": "end-of-input", "gain": [[1, 1]], "queries": 3, "costRatio": null, "blowUps": 0, "lost": 1}

                """,
                ""
            ),
            run
        );
    }

    [Fact]
    public async Task A_step_that_makes_the_filter_unstable_is_named_before_the_first_experiment() =>
        Assert.Contains(
            "unstable from 2 on",
            (await Tool.Run("tune", "--gain", "1 2", "--method", "exp-lqr", "--step", "2")).Error,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(StopReason.Stalled, "stalled")]
    [InlineData(StopReason.RigFailing, "rig-failing")]
    [InlineData(StopReason.Unresponsive, "unresponsive")]
    public void A_run_that_gives_up_has_a_name_of_its_own_and_fails(StopReason reason, string name) =>
        Assert.Equal((name, 1), (Cli.ResultText.Name(reason), Cli.ResultText.ExitCodeOf(reason)));

    [Fact]
    public async Task Costs_in_utf_16_are_understood()
    {
        var start = Tool.StartInfo(ByHand);
        start.StandardInputEncoding = Encoding.Unicode;
        Assert.Contains(
            "[[1, 1]], \"queries\": 2,",
            (await Tool.Run(start, "\uFEFF10\r\n11\r\n")).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_starting_gain_is_not_overwritten()
    {
        Outcome run = await Tool.Run([.. ByHand, "--save-gain", _folder.At(".", "K0.csv")]);
        Assert.Equal((2, "", "1,2"), (run.ExitCode, run.Output, File.ReadAllText(_folder.At("K0.csv"))));
    }

    [UnixFact]
    public async Task A_closed_output_pipe_ends_the_run_with_the_gain_on_standard_error()
    {
        using var tune = new TuneProcess(ByHand);
        await tune.Next();
        tune.Process.StandardOutput.Close();
        Task<string> error = tune.Process.StandardError.ReadToEndAsync();

        tune.Answer(10);

        await tune.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
        Assert.Equal(1, tune.Process.ExitCode);
        Assert.Contains(
            """{"done": "failed", "gain": [[1, 2]], "queries": 1,""",
            await error,
            StringComparison.Ordinal
        );
    }

    [UnixFact]
    public async Task A_request_to_terminate_ends_cleanly_and_keeps_the_cost_just_sent()
    {
        using var tune = new TuneProcess(ByHand);
        await tune.Next();
        tune.Answer(10);
        await tune.Next();
        tune.Answer(11);

        await Tool.Run(
            Tool.Program("sh", "-c", "kill -TERM $0", tune.Process.Id.ToString(CultureInfo.InvariantCulture))
        );

        string rest = await tune.Process.StandardOutput.ReadToEndAsync();
        await tune.Process.WaitForExitAsync();
        Assert.Equal(0, tune.Process.ExitCode);
        Assert.Contains(
            "{\"done\": \"cancelled\", \"gain\": [[1, 1]], \"queries\": 2,",
            rest,
            StringComparison.Ordinal
        );
    }

    [UnixFact("python")]
    public async Task At_a_terminal_a_slip_is_asked_again_and_ctrl_c_or_ctrl_d_ends_with_the_gain()
    {
        foreach (
            (string key, string reason) in new[] { (Terminal.CtrlC, "cancelled"), (Terminal.CtrlD, "end-of-input") }
        )
        {
            Outcome run = await Terminal.Run(
                [("query 1: ", "10\r"), ("query 2: ", "1l\r"), ("query 2: ", "11\r"), ("query 3: ", key)],
                ByHand
            );

            Assert.Equal(0, run.ExitCode);
            Assert.Contains("'1l' is not a number", run.Output, StringComparison.Ordinal);
            Assert.Contains(
                $$"""{"done": "{{reason}}", "gain": [[1, 1]], "queries": 2,""",
                run.Output,
                StringComparison.Ordinal
            );
        }
    }
}
