namespace ExpLqr.Cli;

/// <summary>Tells a learner what to open once the course is set up.</summary>
internal static class NextSteps
{
    public static void Print(CourseFolder course, string? notebook = null)
    {
        string name = Path.GetRelativePath(
            course.Root,
            notebook ?? course.NotebookFiles.FirstOrDefault(course.Notebooks)
        );
        Console.WriteLine(
            $"""
            Next: open the folder {course.Root} in VS Code, then {name}, and choose Run All.
            Accept the Jupyter extension. Asked for a kernel, pick "Jupyter Kernel...", then "{Kernelspec.DisplayName}".
            If VS Code recommends ".NET Interactive Notebooks Preview", choose "Do not show again". It is deprecated.
            """
        );
        if (!File.Exists(Kernelspec.Current.FilePath))
        {
            Console.WriteLine($"Before that, register the kernel once: {course.ToolCommand} kernel");
        }
    }
}
