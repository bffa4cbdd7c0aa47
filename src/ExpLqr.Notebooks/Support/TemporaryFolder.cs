namespace ExpLqr.Notebooks;

/// <summary>A new folder of this account's alone, which is deleted with all that it holds.</summary>
internal class TemporaryFolder(string purpose) : IDisposable
{
    public string Root { get; } = RealPath.Of(Directory.CreateTempSubdirectory($"explqr-{purpose}-").FullName);

    public string PathOf(string name) => Path.Combine(Root, name);

    public void Dispose()
    {
        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows can hold a dead kernel's files a little longer. They do no harm where they lie.
        }
    }
}
