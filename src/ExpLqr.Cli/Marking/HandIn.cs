using System.Security.Cryptography;

namespace ExpLqr.Cli;

/// <summary>A file to run, or to account for on the mark sheet.</summary>
/// <param name="Source">Where the user has it. For a member of a zip, the zip's path followed by the member's.</param>
/// <param name="Content">The file that holds its bytes.</param>
/// <param name="Checksum">Of its bytes. With its label, this is all that tells one hand-in from another.</param>
/// <param name="Obstacle">Why it cannot be run, if that is known before it is parsed.</param>
internal sealed record HandIn(string Source, string Content, string Checksum, Obstacle? Obstacle = null)
{
    private const int ChecksumBytes = 6;

    /// <summary>Its path below what the user named, with forward slashes.</summary>
    public string Label { get; init; } = "";

    /// <summary>Whether it is the user's own notebook, which runs where it lies and gets no row.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether a zip gave its name in something other than UTF-8.</summary>
    public bool MayBeGarbled { get; init; }

    /// <summary>The file name of the executed copy of a hand-in that is filed under a name.</summary>
    public static string CopyName(string name) =>
        NotebookFile.HasExtension(name) ? name : name + NotebookFile.Extension;

    public static string ChecksumOf(Stream bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes)[..ChecksumBytes]);

    /// <summary>The first of "a.txt", "a (2).txt", "a (3).txt" and so on that is free.</summary>
    public static string FreeName(string path, Func<string, bool> isFree) =>
        Enumerable
            .InfiniteSequence(2, 1)
            .Select(number => $"{Path.ChangeExtension(path, null)} ({number}){Path.GetExtension(path)}")
            .Prepend(path)
            .First(isFree);
}

/// <param name="Run">The word for the sheet's column <c>run</c>.</param>
/// <param name="Reason">A sentence for the instructor.</param>
internal sealed record Obstacle(string Run, string Reason);

/// <summary>The words of the sheet's column <c>run</c>.</summary>
internal static class RunStatus
{
    public const string Ok = "ok";
    public const string Failed = "failed";

    /// <summary>The file passes for a notebook or a zip, and cannot be read as one.</summary>
    public const string Unreadable = "unreadable";

    /// <summary>The file is something else.</summary>
    public const string NotMarked = "not marked";
}
