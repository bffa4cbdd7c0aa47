using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary><c>explqr site</c>: runs the course, and has Quarto render it with the docs.</summary>
internal static class SiteCommand
{
    private static readonly Option<string?> Out = TextOption.Of(
        "--out",
        "DIR",
        "A new or empty folder, or one that holds an earlier site. Default: out/site."
    );

    private static readonly Option<bool> Student = new("--student") { Description = "Leave out the solutions." };

    public static Command Create()
    {
        var command = new Command("site", "Run the course and write it as a web site with live charts. Needs Quarto.")
        {
            Out,
            Student,
            CellTimeout.Option,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        TimeSpan cellLimit = CellTimeout.Read(parsed);
        var course = CourseFolder.Find().RequireUnpacked();
        Require.That(course.NotebookFiles.Any(), $"There is no notebook in {Paths.Shown(course.Notebooks)}.");
        string target = Paths.Folder(parsed.GetValue(Out) ?? Path.Combine(course.Root, "out", "site"), "--out");
        foreach (string source in SiteProject.SourceFolders)
        {
            Require.That(
                !Paths.IsInside(target, course.PathOf(source)),
                $"--out lies in {source}/, from which the site is made. Choose another folder."
            );
        }

        var folder = new SiteFolder(target);
        await Quarto.RequireAsync(cancel);
        using var project = new SiteProject();
        project.Begin(course);
        await course.SetUpAsync(cancel);
        foreach (string name in course.FilesIn("notebooks", "docs").Where(NotebookFile.HasExtension))
        {
            // Writing the download has already said which answers give way to their blanks.
            NotebookFile notebook = HandOut.Load(course, course.PathOf(name), withSolutions: !parsed.GetValue(Student));
            var runner = new NotebookRunner(Path.GetDirectoryName(course.PathOf(name))!, cellLimit, cancel);
            NotebookRun run = await runner.RunAsync(notebook);
            run.Report(name);
            if (!run.Succeeded)
            {
                Terminal.Note($"No site was written, since it would show the fault in {Terminal.Plain(name)}.");
                return ExitCode.Failed;
            }

            project.Add(name, notebook);
        }

        Console.Error.WriteLine("Rendering with Quarto.");
        foreach (string warning in await project.RenderAsync(cancel))
        {
            Console.Error.WriteLine($"  Quarto: {Terminal.Plain(warning)}");
        }

        folder.ReplaceWith(project.Output);
        Console.WriteLine(
            $"The site is in {Paths.Shown(target)}. Open {Paths.Shown(Path.Combine(target, "index.html"))}."
        );
        return ExitCode.Done;
    }
}
