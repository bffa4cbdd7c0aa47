using System.Diagnostics;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// A class copy whose kernel <c>explqr kernel</c> has registered, for a user whose folders are all temporary.
/// </summary>
public sealed class RegisteredCourse : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Lazy<Task> registered;

    public RegisteredCourse() => registered = new(RegisterAsync);

    /// <summary>Awaited by each test, since one that is skipped should not pay for it.</summary>
    public Task Ready => registered.Value;

    internal CourseFolder Course => new(folder.At("course"));

    /// <summary>Starts Jupyter's Python beside the notebooks. It writes no cache beside its script.</summary>
    public ProcessStartInfo Python(params string[] arguments)
    {
        ProcessStartInfo start = Isolated(Tool.Program(Installed.Get("jupyter"), ["-B", .. arguments]));
        start.WorkingDirectory = Course.Notebooks;
        return start;
    }

    public void Dispose() => folder.Dispose();

    private async Task RegisterAsync()
    {
        await RealKernel.Restored;
        await Tool.Run("init", Course.Root, "--student");

        // Windows refuses a manifest that came in a downloaded archive. One that cannot be read stands in for it on
        // every system.
        File.WriteAllText(Path.Combine(Course.Root, KernelTool.ManifestFile), "refused");
        ProcessStartInfo register = Isolated(Tool.StartInfo("kernel"));
        register.WorkingDirectory = Course.Root;
        register.Environment.TryAdd(
            "DOTNET_CLI_HOME",
            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)
        );
        foreach (string variable in new[] { "HOME", "APPDATA", "XDG_CONFIG_HOME", "XDG_DATA_HOME" })
        {
            register.Environment[variable] = folder.Root;
        }

        Outcome outcome = await Tool.Run(register);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    private ProcessStartInfo Isolated(ProcessStartInfo start)
    {
        foreach (string variable in new[] { "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR" })
        {
            // The kernel is handed the path of a file in here, in a language where @ and # mean something.
            start.Environment[variable] = folder.At("zoë@lab #2", variable);
        }

        return start;
    }
}
