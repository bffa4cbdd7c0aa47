using ExpLqr.Cli;

namespace ExpLqr.Tests;

internal static class RealKernel
{
    /// <summary>
    /// Awaited by every test that starts a kernel, so that on a new machine only one of them fetches it.
    /// </summary>
    public static Task Restored { get; } =
        Task.Run(() => KernelTool.RestoreAsync(CourseFiles.Course.OfflinePackages, CancellationToken.None));

    /// <summary>Runs a notebook in a throw-away copy of the course.</summary>
    public static async Task<NotebookRun> RunAsync(NotebookFile notebook)
    {
        await Restored;
        using var scratch = new ScratchCourse(CourseFiles.Course);
        var runner = new NotebookRunner(scratch.Course.Notebooks, TimeSpan.FromMinutes(10), CancellationToken.None);
        return await runner.RunAsync(notebook);
    }
}
