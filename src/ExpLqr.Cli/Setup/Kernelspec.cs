using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>
/// The file that tells Jupyter how to start the kernel. It takes the stock kernelspec's name, which the notebooks ask
/// for.
/// </summary>
internal sealed class Kernelspec(string jupyterData)
{
    public const string DisplayName = ".NET (C#)";

    private readonly string folder = Path.GetFullPath(Path.Combine(jupyterData, "kernels", ".net-csharp"));

    public static Kernelspec Current => new(UserFolders.Current.JupyterData);

    public string FilePath => Path.Combine(folder, "kernel.json");

    /// <summary>
    /// Writes the kernelspec, and returns the copy that it kept of a different one. Full paths let the kernel start
    /// from any folder, whatever the PATH of the program that starts it. A copy of the tool lies beside the file, so
    /// the course may move.
    /// </summary>
    public string? Register(string kernelAssembly)
    {
        string tool = Path.Combine(folder, "explqr");
        Assemblies.PublishTool(tool);
        byte[] content = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                argv = new[]
                {
                    Dotnet.Host,
                    Path.Combine(tool, "explqr.dll"),
                    JupyterFront.Mode,
                    kernelAssembly,
                    CourseFolder.SetupScript,
                    "{connection_file}",
                },
                display_name = DisplayName,
                language = "C#",
                interrupt_mode = "message",
                metadata = new { supported_encryption = "curve" },
                env = new Dictionary<string, string> { [JupyterFront.OptimisingVariable] = "0" },
            },
            JsonLayout.Readable
        );

        string? backup = null;
        if (SharedFile.Differs(FilePath, content))
        {
            backup = Enumerable
                .InfiniteSequence(1, 1)
                .Select(number => $"{FilePath}.{number}.bak")
                .First(name => !File.Exists(name));
            File.Copy(FilePath, backup);
        }

        AtomicFile.Write(FilePath, content);
        return backup;
    }
}
