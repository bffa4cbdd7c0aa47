using System.ComponentModel;
using System.Diagnostics;

namespace ExpLqr.Cli;

/// <summary>An installed Quarto, which turns the pages into a site.</summary>
internal sealed class Quarto
{
    /// <summary>Names the program, if it is not on the PATH.</summary>
    public const string Variable = "EXPLQR_QUARTO";

    private const string HowToGet =
        "Install it from https://quarto.org/docs/get-started/, or with `micromamba create -n quarto -c conda-forge quarto` "
        + $"and then run this command through `micromamba run -n quarto`. If it is not on the PATH, set {Variable} to its path.";

    private readonly string _program;

    private Quarto(string program) => _program = program;

    /// <exception cref="IOException">There is no Quarto, or it does not run.</exception>
    public static async Task<Quarto> FindAsync(CancellationToken cancel)
    {
        var quarto = new Quarto(
            Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? named : "quarto"
        );
        try
        {
            (bool succeeded, string text) = await quarto.RunAsync(".", "--version", cancel);
            return succeeded
                ? quarto
                : throw new IOException($"The site needs Quarto, and the one here does not run: {text}\n{HowToGet}");
        }
        catch (Win32Exception error)
        {
            throw new IOException($"The site needs Quarto, and \"{quarto._program}\" was not found. {HowToGet}", error);
        }
    }

    /// <summary>Renders the project in a folder, and returns the warnings.</summary>
    public async Task<IEnumerable<string>> RenderAsync(string project, CancellationToken cancel)
    {
        (bool succeeded, string text) = await RunAsync(project, "render", cancel);
        return succeeded
            ? text.Split('\n').Where(line => line.Contains("WARN", StringComparison.Ordinal))
            : throw new IOException($"Quarto could not render the site:\n{text}");
    }

    private async Task<(bool Succeeded, string Text)> RunAsync(string folder, string argument, CancellationToken cancel)
    {
        var start = new ProcessStartInfo(_program, [argument])
        {
            WorkingDirectory = folder,
            Environment = { ["NO_COLOR"] = "1" },
        };
        return await Dotnet.RunAsync(start, cancel);
    }
}
