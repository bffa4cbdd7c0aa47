using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>
/// <c>explqr kernel</c>: a learner's whole set-up, and the one command that changes the settings of a user's editors.
/// </summary>
internal static class KernelCommand
{
    public static Command Create()
    {
        var command = new Command(
            "kernel",
            "Start here: set the course up, and register its kernel with VS Code and Jupyter for this user."
        );
        command.SetAction((_, cancel) => RunAsync(cancel));
        return command;
    }

    private static async Task<int> RunAsync(CancellationToken cancel)
    {
        var course = CourseFolder.Find();
        await course.SetUpAsync(cancel);
        var kernelspec = Kernelspec.Current;
        string? backup = kernelspec.Register(KernelTool.Assembly);
        Console.WriteLine($"Registered the kernel \"{Kernelspec.DisplayName}\" in {kernelspec.FilePath}");
        if (backup is not null)
        {
            Console.WriteLine(
                $"""
                The one that was there is kept as {backup}
                If VS Code or Jupyter is open, close it and start it again, so that the new kernel takes over.
                """
            );
        }

        SetUpVsCode(UserFolders.Current);
        Console.WriteLine();
        if (course == CourseFolder.Packaged)
        {
            Console.WriteLine(
                "Next: write a copy of the course with `explqr init DIR`, and open that folder in VS Code."
            );
        }
        else
        {
            NextSteps.Print(course);
        }

        return ExitCode.Done;
    }

    private static void SetUpVsCode(UserFolders user)
    {
        var editors = user.VsCodeEditors.Where(Directory.Exists).ToList();
        bool isRemote = user.VsCodeServers.Any(Directory.Exists);
        if (editors.Count == 0 && !isRemote)
        {
            Console.WriteLine(
                "VS Code has not been opened on this account yet. It will find its settings ready when it is."
            );
            editors.Add(user.VsCodeEditors[0]);
        }

        editors.ForEach(editor =>
            Console.WriteLine(CompletionSetting.Add(Path.Combine(editor, "User", "settings.json")))
        );
        if (isRemote)
        {
            Console.WriteLine(
                "For completions in a remote window, add to the user settings on your own machine: "
                    + CompletionSetting.Text
            );
        }

        foreach (string manifest in PolyglotStorage.Pin(user))
        {
            Console.WriteLine($"In case you use the Polyglot Notebooks extension, pinned its kernel in {manifest}");
        }
    }
}
