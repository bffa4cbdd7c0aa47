namespace ExpLqr.Cli;

/// <summary>A file to which the library in a kernel adds each verdict. No output of a cell goes there.</summary>
internal sealed class VerdictChannel : IDisposable
{
    private readonly TemporaryFolder folder = new("verdicts");
    private readonly StreamReader reader;

    public VerdictChannel() =>
        reader = new(File.Open(FilePath, FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite));

    public string FilePath => folder.PathOf("verdicts.txt");

    /// <summary>The verdicts since the last call.</summary>
    public List<ExerciseResult> Take() =>
        [.. reader.ReadToEnd().Split('\n').Select(ExerciseResult.Received).OfType<ExerciseResult>()];

    public void Dispose()
    {
        reader.Dispose();
        folder.Dispose();
    }
}
