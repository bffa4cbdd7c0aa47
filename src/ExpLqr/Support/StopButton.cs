namespace ExpLqr;

/// <summary>
/// The editor's Stop button, for long work in a notebook's cell that was given no cancellation token.
/// </summary>
internal static class StopButton
{
    private static readonly AsyncLocal<bool> IsIgnored = new();

    /// <summary>A notebook's set-up cell supplies this.</summary>
    public static Func<CancellationToken>? Source { get; set; }

    /// <summary>Cancelled when the cell that the caller works for is stopped. Outside a notebook it never is.</summary>
    public static CancellationToken Token => Source is null || IsIgnored.Value ? CancellationToken.None : Source();

    /// <summary>Does work that must reach its end, such as judging the runs that Stop has cut short.</summary>
    public static T Ignoring<T>(Func<T> work)
    {
        bool wasIgnored = IsIgnored.Value;
        IsIgnored.Value = true;
        try
        {
            return work();
        }
        finally
        {
            IsIgnored.Value = wasIgnored;
        }
    }
}
