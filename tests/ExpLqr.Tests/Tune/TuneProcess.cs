using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace ExpLqr.Tests;

/// <summary>A live <c>explqr tune</c>, for a test to play the plant.</summary>
internal sealed class TuneProcess(params string[] arguments) : IDisposable
{
    public Process Process { get; } = Process.Start(Tool.StartInfo(arguments));

    /// <summary>The next line, or null once the output has ended.</summary>
    public async Task<JsonNode> Next() =>
        await Process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(5)) is { } line
            ? JsonNode.Parse(line)
            : null;

    public void Answer(double cost) =>
        Process.StandardInput.WriteLine(cost.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Answers every query, and returns the last line.</summary>
    public async Task<JsonNode> Serve(ICostOracle oracle)
    {
        JsonNode line;
        while ((line = await Next())["done"] is null)
        {
            Answer(oracle.Cost(Rows(line["gain"])));
        }

        await Process.WaitForExitAsync();
        return line;
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }
}
