namespace ExpLqr.Notebooks;

/// <summary>The record of one job of reading: its notes, and the files that it opened.</summary>
/// <param name="note">
/// Gets each sentence about what was dropped, assumed or filled in. By default they go to standard error.
/// </param>
internal sealed class ReadLog(Action<string>? note = null)
{
    private readonly HashSet<string> _opened = new(
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Takes notes about one file, sheet or option, and starts each with its name.</summary>
    public Action<string> NotesOn(string place) => text => (note ?? Console.Error.WriteLine)($"{place}: {text}");

    public void Opened(string path) => _opened.Add(RealPath.Of(path));

    public bool HasOpened(string path) => _opened.Contains(RealPath.Of(path));
}
