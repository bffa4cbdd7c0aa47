namespace ExpLqr.Tests;

/// <summary>A test that needs other programs. It skips on a user's machine that lacks one, and never in CI.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsFactAttribute : FactAttribute
{
    /// <param name="programs">
    /// Names that <see cref="Installed.Find"/> knows: "browser", "python", "numpy", or any program on the PATH.
    /// </param>
    public NeedsFactAttribute(params string[] programs)
    {
        Programs = programs;
        Skip = Installed.ReasonToSkip(programs);
    }

    public IReadOnlyList<string> Programs { get; }
}
