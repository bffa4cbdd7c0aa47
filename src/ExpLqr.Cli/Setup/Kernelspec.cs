using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// The file that tells Jupyter how to start the kernel. It takes the stock kernelspec's name, which the notebooks ask
/// for.
/// </summary>
internal sealed class Kernelspec(string jupyterData)
{
    public const string DisplayName = ".NET (C#)";

    /// <summary>
    /// The tool of a version 1.1 class copy calls every kernelspec unsafe that does not name this file, and offers to
    /// put its own in its place. So ours names it.
    /// </summary>
    private const string ReleasedGuard = "ExpLqr.KernelGuard.dll";

    /// <summary>The folder beside the kernelspec that holds the copy of this tool that it starts.</summary>
    private const string ToolFolder = "explqr";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly string folder = Path.GetFullPath(Path.Combine(jupyterData, "kernels", ".net-csharp"));

    public static Kernelspec Current => new(UserFolders.Current.JupyterData);

    public string FilePath => Path.Combine(folder, "kernel.json");

    public bool Exists => File.Exists(FilePath);

    /// <summary>
    /// Whether a kernelspec is there that starts .NET Interactive's own Jupyter mode: the stock one, or that of 1.0 or
    /// 1.1.
    /// </summary>
    public bool IsOutdated
    {
        get
        {
            try
            {
                return Exists && !File.ReadAllText(FilePath).Contains("explqr.dll", StringComparison.Ordinal);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Jupyter cannot start a kernel from it either.
                return false;
            }
        }
    }

    /// <summary>
    /// Writes the kernelspec, and returns the copy that it kept of a different one. Full paths let the kernel start
    /// from any folder, whatever the PATH of the program that starts it. A copy of the tool lies beside the file, so
    /// the course may move.
    /// </summary>
    public string? Register(string kernelAssembly)
    {
        Assemblies.PublishTool(Path.Combine(folder, ToolFolder));
        string tool = Path.Combine(folder, ToolFolder, "explqr.dll");
        byte[] content = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                argv = new[]
                {
                    Dotnet.Host,
                    tool,
                    JupyterFront.Mode,
                    kernelAssembly,
                    CourseFolder.SetupScript,
                    "{connection_file}",
                },
                display_name = DisplayName,
                language = "C#",
                interrupt_mode = "message",
                env = new Dictionary<string, string> { [JupyterFront.OptimisingVariable] = "0" },
                metadata = new { explqr = new { replaces = ReleasedGuard } },
            },
            Indented
        );

        string? backup = null;
        if (Exists && !content.AsSpan().SequenceEqual(File.ReadAllBytes(FilePath)))
        {
            backup = Enumerable
                .Range(1, int.MaxValue)
                .Select(number => $"{FilePath}.{number}.bak")
                .First(name => !File.Exists(name));
            File.Copy(FilePath, backup);
        }

        AtomicFile.Write(FilePath, content);
        return backup;
    }
}
