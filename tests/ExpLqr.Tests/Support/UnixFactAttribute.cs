namespace ExpLqr.Tests;

/// <summary>
/// A <see cref="NeedsFactAttribute"/> for what Windows lacks: signals, pseudo-terminals and plain symbolic links.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute(params string[] programs)
    {
        Programs = programs;
        Skip = OperatingSystem.IsWindows() ? "Needs Linux or macOS." : Installed.ReasonToSkip(programs);
    }

    public IReadOnlyList<string> Programs { get; }
}
