using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

/// <summary><c>--outputs</c> and <c>--pattern</c>, on an integrator beside two states that die at once.</summary>
public sealed class RestrictedSolveTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Problem =>
        _folder.Write(
            "plant.json",
            """
            {"A": "diag([1 0 0])", "B": "1 0; 0 1; 0 0", "Q": 1, "R": 1, "C": "2 0 0; 0 1 0", "continuous": false}
            """
        );

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--gain", "-0.5 0; 0 0.2")]
    [InlineData("--from-zero", "--budget=1000")]
    public async Task The_gain_keeps_its_pattern_and_the_reference_is_called_local(string first, string second)
    {
        double golden = (1 + Math.Sqrt(5)) / 2;

        Outcome run = await Tool.Run(
            "solve",
            Problem,
            "--outputs",
            Problem,
            "--pattern",
            "1 0; 0 1",
            first,
            second,
            "--json"
        );

        JsonNode result = JsonNode.Parse(run.Output);
        Matrix<double> gain = Rows(result["gain"]);
        Assert.Equal((0, true, 0, 0), (run.ExitCode, (bool)result["optimumIsLocal"], gain[0, 1], gain[1, 0]));
        AssertClose(Rows([-0.5 / golden, 0], [0, 0]), gain, 0.02);
        AssertClose((golden + 2) / 6, (double)result["optimalCost"], 1e-12);
    }

    [Theory]
    [InlineData("--json", "--from-zero")]
    [InlineData("--method=riccati", "No Riccati equation")]
    [InlineData("--gain=-1 0 0; 0 0 0", "K0 is 2x3, but must be 2x2")]
    public async Task What_cannot_serve_is_refused(string option, string words)
    {
        Outcome run = await Tool.Run("solve", Problem, "--outputs", Problem, option);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }
}
