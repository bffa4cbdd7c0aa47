using System.Diagnostics;

namespace ExpLqr.Cli;

/// <summary>An installed Quarto, which turns the pages into a site.</summary>
internal static class Quarto
{
    /// <summary>Names the program, if it is not on the PATH.</summary>
    public const string Variable = "EXPLQR_QUARTO";

    /// <exception cref="IOException">There is no Quarto, or it does not run.</exception>
    public static async Task RequireAsync(CancellationToken cancel)
    {
        try
        {
            await RunAsync(".", "--version", cancel);
        }
        catch (IOException error)
        {
            throw new IOException(
                $"""
                The site needs Quarto. {error.Message}
                Install it from https://quarto.org/docs/get-started/, or with
                `micromamba create -n quarto -c conda-forge quarto` and then run this command through
                `micromamba run -n quarto`. If it is not on the PATH, set {Variable} to its path.
                """,
                error
            );
        }
    }

    /// <summary>Renders the project in a folder, and returns the warnings.</summary>
    public static async Task<IEnumerable<string>> RenderAsync(string project, CancellationToken cancel) =>
        (await RunAsync(project, "render", cancel)).Split('\n').Where(line => line.Contains("WARN"));

    private static async Task<string> RunAsync(string folder, string argument, CancellationToken cancel)
    {
        string program = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? named : OnPath();
        var start = new ProcessStartInfo(program, argument)
        {
            WorkingDirectory = folder,
            Environment = { ["NO_COLOR"] = "1" },
        };
        var (succeeded, text) = await ChildProcess.RunAsync(start, cancel);
        return succeeded ? text : throw new IOException($"`quarto {argument}` failed:\n{text}");
    }

    /// <summary>For a bare name Windows looks only for an .exe, and conda-forge's Quarto is a .cmd.</summary>
    private static string OnPath()
    {
        string[] names = OperatingSystem.IsWindows() ? ["quarto.exe", "quarto.cmd"] : [];
        var candidates =
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            where Path.IsPathFullyQualified(folder)
            from name in names
            select Path.Combine(folder, name);
        return candidates.FirstOrDefault(File.Exists, "quarto");
    }
}
