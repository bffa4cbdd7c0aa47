namespace ExpLqr.Notebooks;

/// <summary>
/// A first line that holds a checksum of the rest, by which a LaTeX file itself shows whether anyone has edited it.
/// </summary>
internal static class TexStamp
{
    private const int ChecksumLength = 12;

    public static string Stamped(string source) => FirstLine(source) + "\n" + source;

    /// <summary>
    /// Whether it is as the tool wrote it. Other line ends, as from a checkout on Windows, are no edit.
    /// </summary>
    public static bool IsUnedited(string file) =>
        file.ReplaceLineEndings("\n").Split('\n', 2) is [string first, string rest] && first == FirstLine(rest);

    /// <summary>Whether it began as this very source, whatever was edited since.</summary>
    public static bool BeganAs(string file, string source) =>
        file.StartsWith(FirstLine(source), StringComparison.Ordinal);

    /// <summary>Other line ends, as from a checkout on Windows, give the same one.</summary>
    public static string Checksum(string text) => Digest.Of(text.ReplaceLineEndings("\n"))[..ChecksumLength];

    private static string FirstLine(string source) =>
        $"% Written by explqr figures ({Checksum(source)}). Edit it freely: an edited file is never replaced.";
}
