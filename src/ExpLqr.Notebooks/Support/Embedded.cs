using System.Reflection;

namespace ExpLqr.Notebooks;

internal static class Embedded
{
    /// <summary>The text of the one file whose name ends so, by default in this assembly.</summary>
    public static string Text(string ending, Assembly? assembly = null)
    {
        assembly ??= typeof(Embedded).Assembly;
        string name = assembly
            .GetManifestResourceNames()
            .Single(name => name.EndsWith(ending, StringComparison.Ordinal));
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
