namespace ExpLqr.Cli;

internal static class Invocation
{
    /// <summary>What to type in a course's folder to start this tool, which need not be installed.</summary>
    public static string Of(CourseFolder course) =>
        File.Exists(Path.Combine(course.Root, "tool", "explqr.dll")) ? "dotnet tool/explqr.dll"
        : Directory.Exists(Path.Combine(course.Root, "src", "ExpLqr.Cli"))
            ? "dotnet run --project src/ExpLqr.Cli -c Release --"
        : "explqr";
}
