using System.Diagnostics;
using System.Text;

namespace ExpLqr.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error);

/// <summary>Runs the built tool, or any other program, as a real process.</summary>
internal static class Tool
{
    public static string Dll { get; } = Path.Combine(AppContext.BaseDirectory, "explqr.dll");

    /// <summary>
    /// Stands in for the user's Jupyter folder, so that their kernelspec adds no warning to what a test reads.
    /// </summary>
    private static string NoJupyterData => Path.Combine(AppContext.BaseDirectory, "no-jupyter-data");

    public static ProcessStartInfo StartInfo(params string[] arguments) => Program("dotnet", [Dll, .. arguments]);

    public static ProcessStartInfo Program(string program, params string[] arguments) =>
        new(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment = { ["JUPYTER_DATA_DIR"] = NoJupyterData },
        };

    public static Task<Outcome> Run(params string[] arguments) => Run(StartInfo(arguments));

    public static async Task<Outcome> Run(ProcessStartInfo start, string input = "")
    {
        using var process = Process.Start(start)!;
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(20));
        using var kill = hung.Token.Register(() => process.Kill(entireProcessTree: true));
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // The program ended without reading all its input, which its exit code and messages will show.
        }

        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await error);
    }
}
