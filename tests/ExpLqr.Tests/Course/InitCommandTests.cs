using System.Diagnostics;
using System.Text.RegularExpressions;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

public sealed class InitCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_student_copy_has_every_exercise_and_no_solution_or_output_anywhere()
    {
        Assert.Equal(0, (await Tool.Run("init", folder.Root, "--student")).ExitCode);

        var copies = Paths
            .FilesUnder(folder.Root)
            .Where(file => file.EndsWith(".ipynb", StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(copies);
        Assert.Equal(CourseFiles.Course.FilesIn("docs", "notebooks").Where(NotebookFile.HasExtension), copies);
        Assert.All(copies, file =>
        {
            var (original, copy) = (NotebookFile.Load(Repo.At(file)), NotebookFile.Load(folder.At(file)));
            Assert.Equal(
                original
                    .Cells.Where(cell => !cell.HasTag("solution"))
                    .Select(cell => cell.Source + cell.Json["metadata"]),
                copy.Cells.Select(cell => cell.Source + cell.Json["metadata"])
            );
            Assert.DoesNotContain(copy.Cells, cell => cell.HasRun || cell.Outputs.Any());
        });
    }

    [Fact]
    public async Task A_second_init_restores_what_is_missing_and_keeps_what_was_changed()
    {
        await Tool.Run("init", folder.Root);
        string[] notebooks = [.. new CourseFolder(folder.Root).NotebookFiles];
        File.WriteAllText(notebooks[0], "my work");
        File.Delete(folder.At("notebooks", "setup.csx"));

        Outcome again = await Tool.Run("init", folder.Root);

        Assert.Equal(0, again.ExitCode);
        Assert.Equal("my work", File.ReadAllText(notebooks[0]));
        Assert.Equal(
            Path.Combine("notebooks", Path.GetFileName(notebooks[0])),
            Assert.Single(Regex.Matches(again.Output, "Kept (.*?),")).Groups[1].Value
        );
        Assert.Equal(
            File.ReadAllText(Repo.At("notebooks", "setup.csx")),
            File.ReadAllText(folder.At("notebooks", "setup.csx"))
        );
    }

    [Fact]
    public async Task The_tool_in_a_copy_hands_out_that_copy_with_its_edits()
    {
        await Tool.Run("init", folder.At("mine"));
        folder.Write("mine/data/rig.csv", "1,2\n");
        string[] expected = [.. Paths.FilesUnder(folder.At("mine")).Except([Blanks.FileName])];
        folder.Write("mine/out/marked/marks.csv", "private");
        string target = folder.At("mine", "out", "class");

        Outcome run = await Tool.Run(
            Tool.Program("dotnet", folder.At("mine", "tool", "explqr.dll"), "init", target, "--student")
        );

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(expected, Paths.FilesUnder(target));
    }

    [Fact]
    public async Task A_copy_that_lost_its_dot_folders_is_still_a_course()
    {
        await Tool.Run("init", folder.At("mine"));
        Array.ForEach(Directory.GetDirectories(folder.At("mine"), ".*"), each => Directory.Delete(each, true));

        Outcome run = await Tool.Run(
            Tool.Program("dotnet", folder.At("mine", "tool", "explqr.dll"), "init", folder.At("again"))
        );

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(Paths.FilesUnder(folder.At("mine", "docs")), Paths.FilesUnder(folder.At("again", "docs")));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task An_offline_copy_installs_its_kernel_and_runs_for_a_user_who_has_no_package_source()
    {
        await RealKernel.Restored;
        Assert.Equal(0, (await Tool.Run("init", folder.At("class"), "--student", "--offline")).ExitCode);

        Outcome run = await RunWithNoPackageSource("notebooks", "00", "--timeout", "600");

        Assert.True(run.ExitCode == 0, run.Output + run.Error);

        // Only on Linux can a variable move the folder in which the tool remembers a kernel that is already installed.
        Assert.True(
            !OperatingSystem.IsLinux()
                || Directory.Exists(folder.At("home", "packages", "microsoft.dotnet-interactive"))
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_user_who_has_no_package_source_is_told_how_to_add_one()
    {
        await Tool.Run("init", folder.At("class"), "--student");

        Outcome run = await RunWithNoPackageSource("notebooks", "--setup-only");

        // Elsewhere, as above, the tool may remember a kernel that is already installed.
        string remedy = $"`dotnet new nugetconfig --output \"{folder.At("home", "data")}";
        Assert.True(!OperatingSystem.IsLinux() || (run.ExitCode == 1 && run.Error.Contains(remedy)), run.Error);
    }

    [Fact]
    public async Task A_file_in_place_of_the_folder_is_bad_input()
    {
        Outcome run = await Tool.Run("init", folder.Write("notes.txt", "kept"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is a file", run.Error);
        Assert.Equal("kept", File.ReadAllText(folder.At("notes.txt")));
    }

    /// <summary>Runs the tool of the class copy, for a new user whose NuGet knows no source.</summary>
    private Task<Outcome> RunWithNoPackageSource(params string[] arguments)
    {
        folder.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        ProcessStartInfo start = Tool.Program("dotnet", [Path.Combine("tool", "explqr.dll"), .. arguments]);
        start.WorkingDirectory = folder.At("class");
        start.Environment["DOTNET_CLI_HOME"] = Directory.CreateDirectory(folder.At("home")).FullName;
        start.Environment["NUGET_PACKAGES"] = folder.At("home", "packages");
        start.Environment["XDG_DATA_HOME"] = folder.At("home", "data");
        start.Environment["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false";
        return Tool.Run(start);
    }
}
