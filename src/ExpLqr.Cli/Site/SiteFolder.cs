namespace ExpLqr.Cli;

/// <summary>
/// The folder that a site is written to. A new site replaces the files of the last one, and no others.
/// </summary>
internal sealed class SiteFolder
{
    /// <summary>Lists the files of the site that is there.</summary>
    private const string ListName = ".explqr-site";

    private readonly string _root;

    /// <exception cref="InvalidInputException">The folder holds something other than a site.</exception>
    public SiteFolder(string root)
    {
        _root = root;
        bool holdsOtherFiles =
            Directory.Exists(root)
            && !File.Exists(List)
            && Directory.EnumerateFileSystemEntries(root).Any(entry => !Path.GetFileName(entry).StartsWith('.'));
        if (holdsOtherFiles)
        {
            throw new InvalidInputException(
                $"{Paths.Shown(root)} holds files that are not a site of ours. Give --out a new or empty folder."
            );
        }
    }

    private string List => Path.Combine(_root, ListName);

    /// <summary>A page that has left the course must not stay published.</summary>
    public void ReplaceWith(string rendered)
    {
        string[] earlier = File.Exists(List) ? File.ReadAllLines(List) : [],
            files = [.. Paths.FilesUnder(rendered)];
        Directory.CreateDirectory(_root);

        // Listed first, so that a copy which is cut short can be made again.
        File.WriteAllLines(List, earlier.Union(files));
        foreach (string file in earlier.Union(files).Select(file => Path.Combine(_root, file)))
        {
            if (File.Exists(file) && Paths.IsInside(RealPath.Of(file), _root))
            {
                File.Delete(file);
            }
        }

        foreach (string file in files)
        {
            Paths.Copy(Path.Combine(rendered, file), Path.Combine(_root, file));
        }

        File.WriteAllLines(List, files);
    }
}
