namespace ExpLqr.Cli;

internal static class Paths
{
    /// <summary>The real path of a folder that the user has named for us to write in.</summary>
    public static string Folder(string path, string name)
    {
        Require.That(!string.IsNullOrWhiteSpace(path), $"{name} must name a folder, but it is empty.");
        return Upward(path).FirstOrDefault(File.Exists) is { } file
            ? throw new InvalidInputException($"{name} must name a folder, but {Shown(file)} is a file.")
            : RealPath.Of(path);
    }

    public static bool IsInside(string path, string folder)
    {
        string relative = Path.GetRelativePath(folder, path);
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    /// <summary>A path as the user would type it from where they are.</summary>
    public static string Shown(string path) =>
        IsInside(path, Environment.CurrentDirectory) ? Path.GetRelativePath(Environment.CurrentDirectory, path) : path;

    /// <summary>A folder and each folder above it.</summary>
    public static IEnumerable<string> Upward(string folder)
    {
        for (var each = new DirectoryInfo(folder); each is not null; each = each.Parent)
        {
            yield return each.FullName;
        }
    }

    /// <summary>
    /// Every file under a folder that no tool left there, relative to it and in order. None if there is no such folder.
    /// </summary>
    public static IEnumerable<string> FilesUnder(string folder) =>
        !Directory.Exists(folder)
            ? []
            : Directory
                .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(folder, file))
                .Where(file =>
                    !file.Split(Path.DirectorySeparatorChar)
                        .Any(part => part is ".ipynb_checkpoints" or "__MACOSX" or ChartHtml.LibraryFolder)
                )
                .Order(StringComparer.Ordinal);

    /// <summary>Creates the folder that a file is to be written to, and returns the file's path.</summary>
    public static string CreateFolderOf(string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        return file;
    }

    public static void Copy(string source, string target) => File.Copy(source, CreateFolderOf(target));
}
