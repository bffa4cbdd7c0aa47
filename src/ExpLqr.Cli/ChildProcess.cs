using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace ExpLqr.Cli;

/// <summary>Starts and ends other programs.</summary>
internal static class ChildProcess
{
    /// <summary>Starts a program, with its three streams for the caller to use.</summary>
    /// <exception cref="IOException">The program is not there.</exception>
    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        start.StandardInputEncoding = start.StandardOutputEncoding = start.StandardErrorEncoding = utf8;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException(error.Message, error);
        }
    }

    /// <summary>Runs a program to its end, and returns all that it printed.</summary>
    /// <exception cref="IOException">The program is not there.</exception>
    public static async Task<(bool Succeeded, string Text)> RunAsync(ProcessStartInfo start, CancellationToken cancel)
    {
        using Process process = Start(start);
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

    /// <summary>Ends a process with all that it has started.</summary>
    public static void Stop(Process process)
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(5));
    }
}
