using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>Options that take a word, a path or a matrix as text.</summary>
internal static class TextOption
{
    /// <param name="name">The option, with its hyphens.</param>
    /// <param name="helpName">What stands for its value in the help, such as FILE.</param>
    /// <param name="description">The help's sentence.</param>
    public static Option<string?> Of(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    /// <summary>The path that an option names, if it is given. The first ending also names the format.</summary>
    public static string? FileEndingIn(this ParseResult parsed, Option<string?> option, params string[] endings)
    {
        string? path = parsed.GetValue(option);
        Require.That(
            path is null || endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase),
            $"{option.Name} writes {endings[0][1..].ToUpperInvariant()}, so '{path}' must end in {endings[0]}."
        );
        return path;
    }
}
