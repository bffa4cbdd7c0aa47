using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class TuneFromZeroTests : IDisposable
{
    private static readonly LqrProblem Doubling = ScalarProblem(2, 1, 1, 1);

    private readonly TempFolder _folder = new();

    private string[] Stored =>
        ["--checkpoint", _folder.At("run.json"), "--log", _folder.At("run.csv"), "--report", _folder.At("run.html")];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_spent_budget_fails_unsettled_and_a_larger_one_goes_on_to_a_settled_gain_with_each_horizon_logged()
    {
        List<int> horizons = [];
        (JsonNode spent, int spentCode) = await Serve(horizons, ["--max-horizon", "100", "--budget", "12", .. Stored]);
        (JsonNode last, int exitCode) = await Serve(horizons, ["--max-horizon", "100", .. Stored]);

        Assert.Equal(("budget-spent", false, 1), ((string)spent["done"], (bool)spent["settled"], spentCode));
        Assert.Equal(
            ("converged", true, 0, horizons.Count),
            ((string)last["done"], (bool)last["settled"], exitCode, (int)last["queries"])
        );
        Assert.InRange(Doubling.RelativeCostError(Rows(last["gain"])), 0, 1e-3);
        Assert.Equal(
            ["horizon", .. horizons.Select(horizon => $"{horizon}")],
            File.ReadLines(_folder.At("run.csv")).Select(row => row.Split(',')[^1])
        );
        Assert.Contains(
            $"Horizon: {last["horizon"]}. Settled: yes.",
            File.ReadAllText(_folder.At("run.html")),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("--max-horizon 3", "unsettled", false, 1)]
    [InlineData("--max-horizon 100 --stop-when-settled", "settled", true, 0)]
    public async Task The_last_line_and_the_exit_code_say_whether_it_settled(
        string options,
        string reason,
        bool settled,
        int exitCode
    )
    {
        (JsonNode last, int code) = await Serve([], options.Split(' '));
        Assert.Equal((reason, settled, exitCode), ((string)last["done"], (bool)last["settled"], code));
    }

    /// <summary>The sample was stored after 36 queries, in the middle of a survey. Never regenerate it.</summary>
    [Fact]
    public async Task A_stored_checkpoint_of_version_3_and_its_log_go_on_to_the_optimal_gain()
    {
        var cart = new LqrProblem(new(Rows([1, 0.1], [0, 1]), Rows([0.005], [0.1])), new(Identity(2), Rows([0.1])));
        File.Copy(Repo.TestData("Formats", "v3", "checkpoint-growing-horizon.json"), _folder.At("run.json"));
        File.Copy(Repo.TestData("Formats", "v3", "log-growing-horizon.csv"), _folder.At("run.csv"));
        List<int> horizons = [];

        (JsonNode last, _) = await Serve(horizons, ["--max-horizon", "1000", .. Stored], cart);

        Assert.Equal((5, 36 + horizons.Count, true), (horizons[0], (int)last["queries"], (bool)last["settled"]));
        Assert.InRange(cart.RelativeCostError(Rows(last["gain"])), 0, 1e-3);
    }

    [Fact]
    public async Task An_initial_gain_that_blows_up_is_pointed_to_the_option()
    {
        Outcome run = await Tool.Run(Tool.StartInfo("tune", "--gain", "0"), "inf\n");

        Assert.Equal((1, 1), (run.ExitCode, (int)JsonNode.Parse(run.Output.Split('\n')[1])["blowUps"]));
        Assert.Contains("--max-horizon", run.Error, StringComparison.Ordinal);
    }

    private static async Task<(JsonNode Last, int ExitCode)> Serve(
        List<int> horizons,
        string[] options,
        LqrProblem problem = null
    )
    {
        problem ??= Doubling;
        using var tune = new TuneProcess([
            "tune",
            "--gain",
            string.Join(' ', new int[problem.Plant.States]),
            .. options,
        ]);
        JsonNode line;
        while ((line = await tune.Next())["done"] is null)
        {
            horizons.Add((int)line["horizon"]);
            tune.Answer(problem.Oracle(horizons[^1]).Cost(Rows(line["gain"])));
        }

        await tune.Process.WaitForExitAsync();
        return (line, tune.Process.ExitCode);
    }
}
