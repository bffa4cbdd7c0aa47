namespace ExpLqr;

internal static class RealPath
{
    /// <summary>Linux gives up after as many, which is how a loop of links ends.</summary>
    private const int MaxLinks = 40;

    /// <summary>The full path with every link on the way resolved, so that two names of one file are equal.</summary>
    public static string Of(string path)
    {
        int links = 0;
        return Resolved(Path.GetFullPath(path));

        string Resolved(string full)
        {
            full = Path.TrimEndingDirectorySeparator(full);
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            string folder = Resolved(parent);
            string here = Path.GetFullPath(Path.Join(folder, Path.GetFileName(full)));
            return new FileInfo(here).LinkTarget is { } target && links++ < MaxLinks
                ? Resolved(Path.Combine(folder, target))
                : here;
        }
    }
}
