using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

public sealed class TuneLimitTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--method exp-lqr --step 2e-3 --amplitude 0.01 --filter-step 0.1")]
    public async Task No_query_leaves_the_limits_across_a_restart_and_the_best_gain_within_them_is_found(string method)
    {
        string[] command =
        [
            "tune",
            "--gain",
            "0 0.5 0",
            "--lower",
            "-inf 0.5 -inf",
            "--upper",
            _folder.Write("upper.csv", "1,0.5,inf\n"),
            "--checkpoint",
            _folder.At("run.json"),
            .. method.Split(' '),
            "--budget",
        ];
        ICostOracle bowl = CostOracle.From(gain =>
        {
            Assert.True(gain[0, 0] <= 1 && gain[0, 1] == 0.5, "A query left the limits.");
            return 1 + Math.Pow(gain[0, 0] - 1.5, 2) + Math.Pow(gain[0, 2] + gain[0, 1], 2);
        });

        using var first = new TuneProcess([.. command, "20"]);
        await first.Serve(bowl);
        using var second = new TuneProcess([.. command, "1000"]);
        JsonNode last = await second.Serve(bowl);

        Assert.Equal(0, second.Process.ExitCode);
        AssertClose(Rows([1, 0.5, -0.5]), Rows(last["gain"]), 0.02);
    }

    [Theory]
    [InlineData("--lower", "1.5", "has 1 in row 1, column 1, outside its limits")]
    [InlineData("--upper", "1 2 3", "--upper is 1x3, but must be 1x2")]
    [InlineData("--lower", "inf", "no gain lies between")]
    [InlineData("--lower", "missing.csv", "no such file")]
    public async Task Limits_that_cannot_serve_are_refused_before_the_first_query(
        string option,
        string value,
        string cause
    )
    {
        Outcome run = await Tool.Run("tune", "--gain", "1 2", option, value);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }
}
