using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary><c>explqr init</c>: writes a course that needs no checkout.</summary>
internal static class InitCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "Where to write. A file that is already there is kept.",
    };

    private static readonly Option<bool> Student = new("--student")
    {
        Description = "Leave out solutions, hidden checks, typed answers and outputs.",
    };

    private static readonly Option<bool> Offline = new("--offline")
    {
        Description = "Include the kernel's package (50 MB), for machines that never have a network.",
    };

    public static Command Create()
    {
        var command = new Command("init", "Write a self-contained copy of the course.") { Folder, Student, Offline };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var target = new CourseFolder(Paths.Folder(parsed.GetRequiredValue(Folder), "DIR"));

        // A course's own tool carries no notebooks, which would give the solutions away. It copies the course that it
        // lies in.
        CourseFolder source = CourseFolder.Packaged
            ?? CourseFolder.Around(AppContext.BaseDirectory)
            ?? CourseFolder.Find();
        bool student = parsed.GetValue(Student);
        var files = CourseCopy.Files(source, student);
        if (parsed.GetValue(Offline))
        {
            await KernelTool.RestoreAsync(source.OfflinePackages, cancel);
            KernelTool.CopyPackage(target.OfflinePackages);
        }

        var (written, kept) = CourseCopy.Write(files, target);
        if (!student)
        {
            Blanks.Store(source, target, kept);
        }

        target.PublishLibrary();
        Assemblies.PublishTool(target.Tool);

        kept.ForEach(file =>
            Console.WriteLine($"Kept {file}, which was changed. For a fresh one, rename it and run this again.")
        );
        if (student && kept.Any(NotebookFile.HasExtension))
        {
            Console.Error.WriteLine(
                "A notebook that was kept may still hold solutions or hidden checks. "
                    + "For a class, write to a new folder."
            );
        }

        if (CourseFolder.Around(".") is { HasTool: true } here && here != source && here != target)
        {
            Console.Error.WriteLine(
                "That is not a copy of the course that you are in. "
                    + $"For one with your changes, run `{here.ToolCommand} init`."
            );
        }

        string newFiles = Terminal.Count(written, "new file");
        Console.WriteLine(
            $"""
            The course is in {Paths.Shown(target.Root)}: {newFiles}, the library and the tool.
            Next: in that folder run `{target.ToolCommand} kernel`, open it in VS Code, and read README.md.
            """
        );
        return ExitCode.Done;
    }
}
