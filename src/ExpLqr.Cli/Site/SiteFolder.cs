namespace ExpLqr.Cli;

/// <summary>
/// The folder that a site is written to. A new site replaces the files of the last one, and no others.
/// </summary>
internal sealed class SiteFolder
{
    private readonly string root;

    /// <exception cref="InvalidInputException">The folder holds something other than a site.</exception>
    public SiteFolder(string root)
    {
        this.root = root;
        bool holdsOtherFiles =
            Directory.Exists(root)
            && !File.Exists(List)
            && Directory.EnumerateFileSystemEntries(root).Any(entry => !Path.GetFileName(entry).StartsWith('.'));
        Require.That(
            !holdsOtherFiles,
            $"{Paths.Shown(root)} holds files that are not a site of ours. Give --out a new or empty folder."
        );
    }

    /// <summary>The file that lists those of the site that is there.</summary>
    private string List => Path.Combine(root, ".explqr-site");

    /// <summary>A page that has left the course must not stay published.</summary>
    public void ReplaceWith(string rendered)
    {
        string[] earlier = File.Exists(List) ? File.ReadAllLines(List) : [];
        string[] files = [.. Paths.FilesUnder(rendered)];

        // Listed first, so that a copy which is cut short can be made again.
        File.WriteAllLines(Paths.CreateFolderOf(List), earlier.Union(files));
        foreach (string file in earlier.Union(files).Select(file => Path.Combine(root, file)))
        {
            if (File.Exists(file) && Paths.IsInside(RealPath.Of(file), root))
            {
                File.Delete(file);
            }
        }

        foreach (string file in files)
        {
            Paths.Copy(Path.Combine(rendered, file), Path.Combine(root, file));
        }

        File.WriteAllLines(List, files);
    }
}
