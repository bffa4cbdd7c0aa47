using System.IO.Compression;
using System.Text;
using ExpLqr.Notebooks;

namespace ExpLqr.Cli;

/// <summary>
/// Finds the notebooks among files of any name, and inside zips. A member is unpacked into a temporary folder under a
/// number, so no name in a zip ever says where something is written.
/// </summary>
internal sealed class HandInReader : IDisposable
{
    public const long MostFileBytes = 100L << 20;
    public const int MostMembers = 50_000;
    public const int MostNestedZips = 3;

    private const long MostZipBytes = 2000L << 20;
    private const int DosCodePage = 437;

    private static readonly string[] Clutter =
    [
        "__MACOSX",
        ".ipynb_checkpoints",
        ".git",
        ".DS_Store",
        "Thumbs.db",
        "desktop.ini",
    ];

    private readonly TemporaryFolder unpacked = new("zip");
    private readonly HashSet<string> sources = new(StringComparer.OrdinalIgnoreCase);
    private int written;
    private long bytesLeft;
    private int membersLeft;

    /// <summary>Whether a relative path is one that a system or an editor leaves beside people's files.</summary>
    public static bool IsClutter(string path) =>
        path.Split('/', '\\').Any(part => Clutter.Contains(part) || part.StartsWith("._", StringComparison.Ordinal));

    /// <summary>The file itself, or what it holds if it is a zip.</summary>
    public List<HandIn> Read(string file)
    {
        (bytesLeft, membersLeft) = (MostZipBytes, MostMembers);
        return Read(file, file, depth: 0);
    }

    public void Dispose() => unpacked.Dispose();

    private static string Ending(string name) => Path.GetExtension(name).ToUpperInvariant();

    /// <summary>
    /// Whether the name is one that a notebook or a zip of them may have been given. Word's and Excel's files are zips
    /// too.
    /// </summary>
    private static bool IsWorthOpening(string name) => Ending(name) is "" or ".ZIP" or ".IPYNB" or ".JSON" or ".TXT";

    private static bool ClaimsToBeNotebook(string name) =>
        NotebookFile.HasExtension(name)
        || (Ending(name) is ".JSON" or ".TXT" && NotebookFile.HasExtension(Path.ChangeExtension(name, null)));

    private static HandIn Unreadable(string source, string reason) =>
        new(source, "", new(RunStatus.Unreadable, reason));

    private static HandIn Other(string source) =>
        new(
            source,
            "",
            new(
                RunStatus.NotMarked,
                Ending(source) switch
                {
                    ".7Z" or ".RAR" or ".TAR" or ".GZ" or ".TGZ" =>
                        "Only zip archives are opened. Unpack this one, and mark again.",
                    _ => "It is neither a notebook nor a zip.",
                }
            )
        );

    private List<HandIn> Read(string source, string content, int depth)
    {
        try
        {
            byte[] start = new byte[4096];
            using (var stream = new FileStream(content, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
            {
                start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
            }

            bool isZip =
                Ending(source) == ".ZIP" || (start is [(byte)'P', (byte)'K', 3, 4, ..] && IsWorthOpening(source));
            return isZip ? Members(source, content, depth + 1)
                : new FileInfo(content).Length > MostFileBytes
                    ? [ClaimsToBeNotebook(source) ? TooLarge(source) : Other(source)]
                : ClaimsToBeNotebook(source) || (start.Contains((byte)'{') && NotebookFile.TryLoad(content) is not null)
                    ? [new(source, content)]
                : [Other(source)];
        }
        catch (InvalidDataException)
        {
            return [Unreadable(source, "The zip is damaged or cut short, or packed by a method other than Deflate.")];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [Unreadable(source, $"It cannot be read: {error.Message}")];
        }
    }

    private static HandIn TooLarge(string source) =>
        Unreadable(source, $"It is larger than the limit of {MostFileBytes >> 20} MB.");

    private List<HandIn> Members(string source, string content, int depth)
    {
        if (depth > MostNestedZips)
        {
            return [Unreadable(source, $"Zips within zips are opened only {MostNestedZips} deep.")];
        }

        using ZipArchive zip = Open(content);
        if (zip.Entries.Count > membersLeft)
        {
            return [Unreadable(source, $"The zip has more than the limit of {MostMembers:N0} members.")];
        }

        membersLeft -= zip.Entries.Count;
        var found = new List<HandIn>();
        foreach (ZipArchiveEntry entry in zip.Entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal))
        {
            if (entry.FullName is not ([] or [.., '/' or '\\']) && !IsClutter(entry.FullName))
            {
                found.AddRange(Member(SourceOf(source, entry), entry, depth));
            }
        }

        return found.Count > 0 ? found : [new(source, "", new(RunStatus.NotMarked, "The zip is empty."))];
    }

    // Windows Explorer writes names in a DOS code page, and macOS in UTF-8, and neither says which.
    private static ZipArchive Open(string file)
    {
        ZipArchive zip = ZipFile.OpenRead(file);
        if (zip.Entries.All(entry => !entry.FullName.Contains('\uFFFD', StringComparison.Ordinal)))
        {
            return zip;
        }

        zip.Dispose();
        return ZipFile.Open(file, ZipArchiveMode.Read, CodePagesEncodingProvider.Instance.GetEncoding(DosCodePage));
    }

    private List<HandIn> Member(string source, ZipArchiveEntry entry, int depth)
    {
        HandIn? refused =
            !IsWorthOpening(source) ? Other(source)
            : entry.IsEncrypted ? Unreadable(source, "It is protected by a password.")
            : entry.Length is < 0 or > MostFileBytes ? TooLarge(source)
            : entry.Length > bytesLeft
                ? Unreadable(source, $"The zip unpacks to more than the limit of {MostZipBytes >> 20} MB.")
            : null;
        if (refused is not null)
        {
            return [refused];
        }

        // A member's declared size may be a lie, so no more than that is read.
        bytesLeft -= entry.Length;
        byte[] bytes = new byte[entry.Length];
        try
        {
            using Stream stream = entry.Open();
            stream.ReadExactly(bytes);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return [Unreadable(source, "This part of the zip is damaged, or packed by a method other than Deflate.")];
        }

        string content = Path.Combine(unpacked.Root, $"{++written}");
        File.WriteAllBytes(content, bytes);
        return Read(source, content, depth);
    }

    /// <summary>
    /// A path below the zip's own that no other member has. The executed copy is named after it, on any system.
    /// </summary>
    private string SourceOf(string zip, ZipArchiveEntry entry)
    {
        var parts = entry
            .FullName.Split('/', '\\')
            .Select(part =>
                string.Concat(part.Select(letter => IsBarredByWindows(letter) ? '_' : letter)).TrimEnd('.', ' ')
            )
            .Where(part => part.Length > 0);
        string path = Path.Combine([zip, .. parts.DefaultIfEmpty("_")]);
        return Enumerable
            .Range(1, MostMembers)
            .Select(copy => copy == 1 ? path : $"{Path.ChangeExtension(path, null)} ({copy}){Path.GetExtension(path)}")
            .First(sources.Add);

        static bool IsBarredByWindows(char letter) => char.IsControl(letter) || "<>:\"|?*".Contains(letter);
    }
}
