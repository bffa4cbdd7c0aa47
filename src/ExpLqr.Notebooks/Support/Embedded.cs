using System.Reflection;

namespace ExpLqr.Notebooks;

internal static class Embedded
{
    /// <summary>The text of the one file whose name ends so, by default in this assembly.</summary>
    public static string Text(string ending, Assembly? assembly = null)
    {
        using var reader = new StreamReader(Open(ending, assembly ?? typeof(Embedded).Assembly));
        return reader.ReadToEnd();
    }

    public static Stream Open(string ending, Assembly assembly) =>
        assembly.GetManifestResourceStream(
            assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal))
        )!;
}
