namespace ExpLqr.Cli;

/// <summary>
/// Writes a file that a running kernel may have loaded, or that another command may be writing at the same moment.
/// </summary>
internal static class SharedFile
{
    private const string Retired = ".retired";

    /// <summary>
    /// Writing into a loaded assembly would crash its process. Windows will not even let one be replaced, but lets it
    /// be renamed.
    /// </summary>
    public static void Replace(string target, byte[] content)
    {
        string unique = $"{target}.{Guid.NewGuid():N}";
        File.WriteAllBytes(unique, content);
        if (OperatingSystem.IsWindows() && File.Exists(target) && Path.GetExtension(target) == ".dll")
        {
            File.Move(target, unique + Retired);
        }

        File.Move(unique, target, overwrite: true);
    }

    /// <summary>Deletes the assemblies that <see cref="Replace"/> had to rename.</summary>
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
