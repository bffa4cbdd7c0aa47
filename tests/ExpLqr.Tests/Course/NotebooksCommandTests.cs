using System.Diagnostics;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class NotebooksCommandTests : IDisposable
{
    private const string WritePid = """System.IO.File.AppendAllText("pids", Environment.ProcessId + "\n");""";

    private readonly TestCourse course = new();

    public void Dispose() => course.Dispose();

    [Fact]
    public async Task A_named_notebook_runs_in_its_folder_with_the_published_library_and_is_left_as_it_was()
    {
        string path = course.Write(
            "notebooks/01-first.ipynb",
            "# First",
            TestCourse.SetUp,
            """Console.Write("γ = "); Console.WriteLine(Dfim.Reference().InitialGain.ColumnCount); new DirectoryInfo(".").Name""",
            """using Microsoft.DotNet.Interactive; KernelInvocationContext.Current.DisplayAs("early", "text/plain").Update("late");"""
        );
        course.Write("notebooks/02-second.ipynb", "throw new Exception();");
        byte[] before = File.ReadAllBytes(path);

        Outcome run = await course.Run("notebooks", "01");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Matches(@"01-first\.ipynb: ran in \d+\.\d s", run.Output);
        Assert.Matches(@"Next: open .*01-first\.ipynb", run.Output);
        Assert.Equal(
            [
                ["γ = 4\n", "notebooks"],
                ["late"],
            ],
            course.Outputs("01-first.ipynb")[1..]
        );
        Assert.Equal(["01-first.ipynb"], Paths.FilesUnder(course.At("out", "notebooks")));
        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.False(File.Exists(course.At("lib", "System.CommandLine.dll")));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_run_goes_on_past_an_error_a_hang_and_a_crash_and_names_each_and_leaves_no_kernel()
    {
        course.Write(
            "../elsewhere/trouble.ipynb",
            "# Trouble",
            "int kept = 41;" + WritePid,
            """int broken = "text";""",
            """while (true) { Console.Write(new string('x', 9999)); }""",
            "Environment.Exit(3);",
            "Console.Write(kept + 1);"
        );

        Outcome run = await course.Run("notebooks", "../elsewhere/trouble.ipynb", "--in-place", "--timeout", "10");

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"trouble\.ipynb, cell 3, .*\s+error CS0029.*\s+line 1: int broken", run.Error);
        Assert.Matches(@"cell 4, .*\s+The cell was stopped after 10 s", run.Error);
        Assert.Matches(@"cell 5, .*\s+The kernel ended", run.Error);
        Assert.Equal(["42"], course.Outputs("trouble.ipynb")[^1]);
        Assert.InRange(new FileInfo(course.At("out", "notebooks", "trouble.ipynb")).Length, 1, 300_000);
        string[] kernels = File.ReadAllLines(course.At("..", "elsewhere", "pids"));
        Assert.Equal(3, kernels.Length);
        await AssertEnded(kernels);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public async Task A_signal_to_the_tool_leaves_no_kernel(string signal)
    {
        course.Write("notebooks/01-hang.ipynb", WritePid + "while (true) { System.Threading.Thread.Sleep(50); }");
        await RealKernel.Restored;
        using var tool = Process.Start(course.StartInfo("notebooks", "--timeout", "60"));
        string pids = course.At("notebooks", "pids");
        while (!(File.Exists(pids) && new FileInfo(pids).Length > 0) && !tool.HasExited)
        {
            await Task.Delay(100);
        }

        // TERM takes the path that Ctrl+C takes, and a shell does not mask it for a background job. Windows has only
        // the one way.
        if (signal == "KILL" || OperatingSystem.IsWindows())
        {
            tool.Kill();
        }
        else
        {
            await Tool.Run(Tool.Program("sh", "-c", $"kill -{signal} {tool.Id}"));
        }

        await tool.WaitForExitAsync();
        Assert.NotEqual(0, tool.ExitCode);
        Assert.False(File.Exists(course.At("out", "notebooks", "01-hang.ipynb")));
        await AssertEnded(File.ReadAllLines(pids));
    }

    [NeedsFact("browser")]
    [Trait("Speed", "Slow")]
    public async Task A_refresh_swaps_charts_for_pictures_and_gives_the_same_bytes_twice_and_spares_a_failing_notebook()
    {
        string path = course.Write(
            "notebooks/01-chart.ipynb",
            "# Chart",
            TestCourse.SetUp,
            """new Plot("x", "y").Line(new[] { 1.0, 2, 3 }, x => x * x)""",
            "var motor = Dfim.Reference(); new ExpLqrIterator(motor.InitialGain, 1e-7, "
                + "1e-2).RunLive(motor.Oracle(20), 2_000_000)"
        );
        string failing = course.Write("notebooks/02-failing.ipynb", "throw new Exception();");
        byte[] untouched = File.ReadAllBytes(failing);

        Assert.Equal(1, (await course.Run("notebooks", "--refresh")).ExitCode);
        string first = File.ReadAllText(path);
        Assert.Equal(0, (await course.Run("notebooks", "01", "--refresh")).ExitCode);

        Assert.Equal(first, File.ReadAllText(path));
        Assert.Contains("\"image/png\": \"iVBOR", first);
        Assert.DoesNotContain("<script", first);
        Assert.Equal(untouched, File.ReadAllBytes(failing));
        Assert.NotNull(ChartHtml.FigureIn(Assert.Single(course.Outputs("01-chart.ipynb")[1])));
    }

    [Theory]
    [InlineData("No notebook is named \"07\". The course has: 01-first", "07")]
    [InlineData("There is no file or folder", "missing/01.ipynb")]
    [InlineData("holds no notebook", "empty")]
    [InlineData("its JSON is broken at line 2", "torn.ipynb")]
    [InlineData("cannot be read", "garbled.ipynb")]
    [InlineData("it has no list of cells", "other.ipynb")]
    [InlineData("among the originals", "01", "--out", "notebooks")]
    [InlineData("among the originals", "own.ipynb", "--out", ".")]
    [InlineData("--out must name a folder", "--out", "own.ipynb")]
    [InlineData("--timeout must be above 0", "--timeout", "0")]
    [InlineData("--refresh rewrites only", "own.ipynb", "--refresh")]
    [InlineData("needs a sheet", "--sums-only")]
    [InlineData("--setup-only runs nothing", "01", "--setup-only")]
    public async Task Bad_input_is_named_before_anything_is_written(string message, params string[] arguments)
    {
        course.Write("notebooks/01-first.ipynb", "1");
        course.Write("own.ipynb", "1");
        Directory.CreateDirectory(course.At("empty"));
        File.WriteAllText(course.At("garbled.ipynb"), """{"cells": [{"cell_type": "code", "source": "\ud800"}]}""");
        File.WriteAllText(course.At("other.ipynb"), "{}");
        File.WriteAllText(course.At("torn.ipynb"), "{\n\"cells\": [");

        Outcome run = await course.Run(["notebooks", .. arguments]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.False(Directory.Exists(course.At("lib")) || Directory.Exists(course.At("out")));
    }

    [Fact]
    public void Publishing_replaces_a_stale_file_without_disturbing_a_kernel_that_has_it_open()
    {
        string library = course.At("lib"),
            core = Path.Combine(library, "ExpLqr.Core.dll");
        Assert.False(Assemblies.PublishLibrary(library));
        Assert.False(Assemblies.PublishLibrary(library));
        File.WriteAllText(core, "old");
        using var held = new StreamReader(
            File.Open(core, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete)
        );

        Assert.True(Assemblies.PublishLibrary(library));

        Assert.Equal("old", held.ReadToEnd());
        Assert.Equal(File.ReadAllBytes(typeof(LqrProblem).Assembly.Location), File.ReadAllBytes(core));
    }

    private static async Task AssertEnded(string[] ids)
    {
        for (int tries = 0; tries < 300 && Alive().Count > 0; tries++)
        {
            await Task.Delay(100);
        }

        var left = Alive();
        left.ForEach(process => process.Kill());
        Assert.Empty(left);

        // A dead process that nobody has reaped yet is still listed, but holds no memory.
        List<Process> Alive() =>
            [.. Process.GetProcesses().Where(process => ids.Contains($"{process.Id}") && process.WorkingSet64 > 0)];
    }
}
