using System.Text;

namespace ExpLqr.Cli;

/// <summary>
/// Writes a file that a running kernel may have loaded, or that another command may be writing at the same moment.
/// </summary>
internal static class SharedFile
{
    private const string Retired = ".retired";

    /// <summary>Whether a file is there, and holds something else.</summary>
    public static bool Differs(string path, byte[] content) =>
        File.Exists(path) && !content.SequenceEqual(File.ReadAllBytes(path));

    public static void Update(string target, string text) => Update(target, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a file, and its folder, unless it is up to date. True if an older one was replaced.</summary>
    public static bool Update(string target, byte[] content)
    {
        bool isOutdated = Differs(target, content);
        if (File.Exists(target) && !isOutdated)
        {
            return false;
        }

        // Writing into a loaded assembly would crash its process. Windows will not even let one be replaced, but lets
        // it be renamed.
        Paths.CreateFolderOf(target);
        string unique = $"{target}.{Guid.NewGuid():N}";
        File.WriteAllBytes(unique, content);
        if (OperatingSystem.IsWindows() && isOutdated && Path.GetExtension(target) == ".dll")
        {
            File.Move(target, unique + Retired);
        }

        File.Move(unique, target, overwrite: true);
        return isOutdated;
    }

    /// <summary>Deletes the assemblies that <see cref="Update(string, byte[])"/> had to rename.</summary>
    public static void RemoveRetired(string folder)
    {
        foreach (string file in Directory.EnumerateFiles(folder, "*" + Retired))
        {
            try
            {
                File.Delete(file);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A kernel still holds it. A later run will remove it.
            }
        }
    }
}
