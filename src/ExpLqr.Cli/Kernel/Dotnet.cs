using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace ExpLqr.Cli;

/// <summary>Starts the <c>dotnet</c> command.</summary>
internal static class Dotnet
{
    /// <summary>The host of the runtime that runs this tool, which need not be on the PATH.</summary>
    public static string Host { get; } = FindHost();

    public static ProcessStartInfo StartInfo(string folder, params string[] arguments) =>
        new(Host, arguments)
        {
            WorkingDirectory = folder,
            Environment =
            {
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_NOLOGO"] = "1",
            },
        };

    /// <summary>Starts <c>dotnet</c>, with its three streams for the caller to use.</summary>
    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return StartRedirected(start);
        }
        catch (Win32Exception error)
        {
            throw new IOException($"Could not start {Host}: {error.Message} Install the .NET 10 SDK.", error);
        }
    }

    /// <summary>Runs a <c>dotnet</c> command to its end, and returns all that it printed.</summary>
    public static Task<(bool Succeeded, string Text)> RunAsync(
        string folder,
        string[] arguments,
        CancellationToken cancel
    ) => FinishAsync(Start(StartInfo(folder, arguments)), cancel);

    /// <summary>The same for any program.</summary>
    /// <exception cref="Win32Exception">The program is not there.</exception>
    public static Task<(bool Succeeded, string Text)> RunAsync(ProcessStartInfo start, CancellationToken cancel) =>
        FinishAsync(StartRedirected(start), cancel);

    /// <summary>Ends a process with all that it has started.</summary>
    public static void Stop(Process process)
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(5));
    }

    private static Process StartRedirected(ProcessStartInfo start)
    {
        start.RedirectStandardInput =
            start.RedirectStandardOutput =
            start.RedirectStandardError =
            start.CreateNoWindow =
                true;
        start.StandardInputEncoding =
            start.StandardOutputEncoding =
            start.StandardErrorEncoding =
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return Process.Start(start)!;
    }

    private static async Task<(bool Succeeded, string Text)> FinishAsync(Process started, CancellationToken cancel)
    {
        using Process process = started;
        try
        {
            process.StandardInput.Close();
            string[] texts = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(cancel),
                process.StandardError.ReadToEndAsync(cancel)
            );
            await process.WaitForExitAsync(cancel);
            return (process.ExitCode == 0, string.Concat(texts).Trim());
        }
        finally
        {
            Stop(process);
        }
    }

    private static string FindHost()
    {
        string name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        string host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", name));
        return File.Exists(host) ? host : name;
    }
}
