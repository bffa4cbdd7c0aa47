using System.Reflection;

namespace ExpLqr.Cli;

/// <summary>Copies assemblies out of the tool's own folder, so that a course needs no checkout and no build.</summary>
internal static class Assemblies
{
    // Only notebooks call Plotly.NET's C# API, so no assembly of ours leads to it.
    private static readonly string[] Library = ["ExpLqr.Notebooks", "Plotly.NET.CSharp"];

    /// <summary>
    /// Brings the notebook library and its dependencies in a folder up to date. True if an older one was replaced.
    /// </summary>
    public static bool PublishLibrary(string folder) => Publish(FilesOf(Library), folder);

    /// <summary>Copies this tool, to be run as <c>dotnet explqr.dll</c>.</summary>
    public static void PublishTool(string folder) =>
        Publish([.. FilesOf(["explqr", .. Library]), "explqr.runtimeconfig.json", KernelProcess.AgentFile], folder);

    /// <summary>The path of a file that comes with the tool.</summary>
    public static string Own(string file) => Path.Combine(AppContext.BaseDirectory, file);

    private static IEnumerable<string> FilesOf(string[] assemblies)
    {
        List<string> names = [.. assemblies];
        for (int next = 0; next < names.Count; next++)
        {
            var referenced = Assembly.Load(names[next]).GetReferencedAssemblies().Select(reference => reference.Name!);
            names = [.. names.Union(referenced.Where(name => File.Exists(Own(name + ".dll"))))];
        }

        // The XML files give the editor its tooltips.
        return names.SelectMany(name => new[] { name + ".dll", name + ".xml" }).Where(file => File.Exists(Own(file)));
    }

    /// <summary>
    /// Copies files of the tool that are missing in a folder, or differ. True if an older one was replaced.
    /// </summary>
    private static bool Publish(IEnumerable<string> files, string folder)
    {
        bool replaced = false;
        foreach (string file in files)
        {
            replaced |= SharedFile.Update(Path.Combine(folder, file), File.ReadAllBytes(Own(file)));
        }

        SharedFile.RemoveRetired(folder);
        return replaced;
    }
}
