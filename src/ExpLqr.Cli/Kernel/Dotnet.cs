using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ExpLqr.Cli;

/// <summary>The <c>dotnet</c> command.</summary>
internal static class Dotnet
{
    /// <summary>The host of the runtime that runs this tool, which need not be on the PATH.</summary>
    public static string Host
    {
        get
        {
            string name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
            string host = Path.GetFullPath($"../../../{name}", RuntimeEnvironment.GetRuntimeDirectory());
            return File.Exists(host) ? host : name;
        }
    }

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
}
