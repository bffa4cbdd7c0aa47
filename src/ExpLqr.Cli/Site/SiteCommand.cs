using System.CommandLine;
using System.Diagnostics;

namespace ExpLqr.Cli;

/// <summary><c>explqr site</c>: runs the course, and has Quarto render it with the docs.</summary>
internal static class SiteCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "A new or empty folder, or one that holds an earlier site. Default: out/site.",
        HelpName = "DIR",
    };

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
        var course = CourseFolder.Find();
        if (course == CourseFolder.Packaged || !course.NotebookFiles.Any())
        {
            throw new InvalidInputException("There is no course here. Go to one, or write one with `explqr init DIR`.");
        }

        string target = Paths.Folder(parsed.GetValue(Out) ?? Path.Combine(course.Root, "out", "site"), "--out");
        if (
            SiteProject.SourceFolders.FirstOrDefault(source =>
                Paths.IsInside(target, Path.Combine(course.Root, source))
            ) is
            { } inside
        )
        {
            throw new InvalidInputException(
                $"--out lies in {inside}/, from which the site is made. Choose another folder."
            );
        }

        var folder = new SiteFolder(target);
        Quarto quarto = await Quarto.FindAsync(cancel);
        var notebooks = course
            .FilesIn("notebooks", "docs")
            .Where(name => Path.GetExtension(name) == ".ipynb")
            .Select(name =>
                (
                    Name: name,
                    File: HandOut.Load(
                        course,
                        Path.Combine(course.Root, name),
                        withSolutions: !parsed.GetValue(Student)
                    )
                )
            )
            .ToList();

        await course.SetUpAsync(cancel);
        using var project = new SiteProject(course);
        foreach ((string name, NotebookFile notebook) in notebooks)
        {
            if (!await RanWithoutFaultAsync(course, name, notebook, cellLimit, cancel))
            {
                Console.Error.WriteLine(
                    $"explqr: No site was written, since it would show the fault in {Terminal.Plain(name)}."
                );
                return ExitCode.Failed;
            }

            project.Add(name, notebook);
        }

        Console.Error.WriteLine("Rendering with Quarto.");
        foreach (string warning in await project.RenderAsync(quarto, cancel))
        {
            Console.Error.WriteLine($"  Quarto: {Terminal.Plain(warning)}");
        }

        folder.ReplaceWith(project.Output);
        Console.WriteLine(
            $"The site is in {Paths.Shown(target)}. Open {Paths.Shown(Path.Combine(target, "index.html"))}."
        );
        return ExitCode.Done;
    }

    private static async Task<bool> RanWithoutFaultAsync(
        CourseFolder course,
        string name,
        NotebookFile notebook,
        TimeSpan cellLimit,
        CancellationToken cancel
    )
    {
        var clock = Stopwatch.StartNew();
        string folder = Path.GetDirectoryName(Path.Combine(course.Root, name))!;
        var failures = await new NotebookRunner(folder, cellLimit).RunAsync(notebook, cancel);
        bool textIsWrong = notebook.Cells.Any(cell => cell.FalseClaims.Any());
        new RunReport(name, notebook, failures, textIsWrong).Print(clock.Elapsed, [], listMarks: false);
        return failures.Count == 0 && !textIsWrong;
    }
}
