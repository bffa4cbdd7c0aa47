using System.IO.Compression;
using System.Text;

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

    private static readonly Obstacle TooLarge = Unreadable($"It is larger than the limit of {MostFileBytes >> 20} MB.");

    private static readonly Obstacle Damaged = Unreadable(
        "The zip is damaged or cut short, or packed by a method other than Deflate."
    );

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

    private static Obstacle Unreadable(string reason) => new(RunStatus.Unreadable, reason);

    private static Obstacle Other(string source) =>
        new(
            RunStatus.NotMarked,
            Ending(source) is ".7Z" or ".RAR" or ".TAR" or ".GZ" or ".TGZ"
                ? "Only zip archives are opened. Unpack this one, and mark again."
                : "It is neither a notebook nor a zip."
        );

    private List<HandIn> Read(string source, string content, int depth)
    {
        var file = new HandIn(source, content, Checksum: "0");
        try
        {
            using var stream = File.Open(content, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            file = file with { Checksum = HandIn.ChecksumOf(stream) };
            stream.Position = 0;
            bool startsAsZip = stream.ReadByte() == 'P' && stream.ReadByte() == 'K';
            if (Ending(source) == ".ZIP" || (startsAsZip && IsWorthOpening(source)))
            {
                return Members(file, depth + 1);
            }

            Require.That(stream.Length <= MostFileBytes, TooLarge.Reason);
            NotebookFile.Load(content, shownAs: "It");
            return [file];
        }
        catch (InvalidInputException error)
        {
            return [file with { Obstacle = ClaimsToBeNotebook(source) ? Unreadable(error.Message) : Other(source) }];
        }
        catch (InvalidDataException)
        {
            return [file with { Obstacle = Damaged }];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [file with { Obstacle = Unreadable($"It cannot be read: {error.Message}") }];
        }
    }

    private List<HandIn> Members(HandIn file, int depth)
    {
        if (depth > MostNestedZips)
        {
            return [file with { Obstacle = Unreadable($"Zips within zips are opened only {MostNestedZips} deep.") }];
        }

        // A name that is not UTF-8 is in the code page of the learner's Windows, which the zip does not state. The zip
        // format's own code page at least keeps such names apart.
        Encoding? dos = CodePagesEncodingProvider.Instance.GetEncoding(DosCodePage);
        using ZipArchive zip = ZipFile.OpenRead(file.Content);
        using ZipArchive asDos = ZipFile.Open(file.Content, ZipArchiveMode.Read, dos);
        if (zip.Entries.Count > membersLeft)
        {
            return
            [
                file with
                {
                    Obstacle = Unreadable($"The zip has more than the limit of {MostMembers:N0} members."),
                },
            ];
        }

        membersLeft -= zip.Entries.Count;
        List<HandIn> found =
        [
            .. from entry in zip.Entries.Zip(asDos.Entries).OrderBy(each => each.First.FullName, StringComparer.Ordinal)
            let isGarbled = entry.First.FullName.Contains(TextFile.Undecoded)
            let name = (isGarbled ? entry.Second : entry.First).FullName
            where name is not ([] or [.., '/' or '\\']) && !IsClutter(name)
            from member in Member(SourceOf(file.Source, name), entry.First, depth)
            select member with
            {
                MayBeGarbled = member.MayBeGarbled || isGarbled,
            },
        ];
        return found.Count > 0 ? found : [file with { Obstacle = new(RunStatus.NotMarked, "The zip is empty.") }];
    }

    private List<HandIn> Member(string source, ZipArchiveEntry entry, int depth)
    {
        // A member that is not unpacked goes by the zip's own checksum of it.
        var packed = new HandIn(source, "", $"{entry.Crc32:x8}");
        Obstacle? obstacle = entry switch
        {
            _ when !IsWorthOpening(source) => Other(source),
            { IsEncrypted: true } => Unreadable("It is protected by a password."),
            { Length: < 0 or > MostFileBytes } => TooLarge,
            _ when entry.Length > bytesLeft => Unreadable($"The zip unpacks to more than {MostZipBytes >> 20} MB."),
            _ => null,
        };
        if (obstacle is not null)
        {
            return [packed with { Obstacle = obstacle }];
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
            return [packed with { Obstacle = Damaged }];
        }

        string content = unpacked.PathOf($"{++written}");
        File.WriteAllBytes(content, bytes);
        return Read(source, content, depth);
    }

    /// <summary>
    /// A path below the zip's own that no other member has. The executed copy is named after it, on any system.
    /// </summary>
    private string SourceOf(string zip, string name)
    {
        var parts = name.Split('/', '\\')
            .Select(part =>
                string.Concat(part.Select(letter => IsBarredByWindows(letter) ? '_' : letter)).TrimEnd('.', ' ')
            )
            .Where(part => part.Length > 0);
        return HandIn.FreeName(Path.Combine([zip, .. parts.DefaultIfEmpty("_")]), sources.Add);

        static bool IsBarredByWindows(char letter) => char.IsControl(letter) || "<>:\"|?*".Contains(letter);
    }
}
