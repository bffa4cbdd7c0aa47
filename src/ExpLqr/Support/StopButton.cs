namespace ExpLqr;

/// <summary>
/// The editor's Stop button, for long work in a notebook's cell that was given no cancellation token.
/// </summary>
internal static class StopButton
{
    /// <summary>A notebook's set-up cell supplies this.</summary>
    public static Func<CancellationToken>? Source { get; set; }

    /// <summary>Cancelled when the cell that the caller works for is stopped. Outside a notebook it never is.</summary>
    public static CancellationToken Token => Source?.Invoke() ?? CancellationToken.None;
}
