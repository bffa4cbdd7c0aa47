using System.IO.Compression;
using System.IO.Hashing;

namespace ExpLqr.Notebooks;

/// <summary>A zip file in memory, whose members unpack within the size limit and match their checksums.</summary>
internal sealed class Archive
{
    private const string Damaged = "This workbook or archive is damaged or cut short.";

    private readonly byte[] _bytes;

    public Archive(byte[] bytes)
    {
        _bytes = bytes;
        Members = Use(zip => zip.Entries.Select(entry => (entry.FullName, entry.Length)).ToArray());
        Require.That(
            Members.Count <= Contents.MaxVariables,
            $"The archive has more than {Contents.MaxVariables} members."
        );
    }

    /// <summary>Each member's name, and the size that it declares. No more than that is ever unpacked.</summary>
    public IReadOnlyList<(string Name, long Size)> Members { get; }

    public static bool Is(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public static void RequireUnpackable(double size, string name) =>
        Require.That(
            size is >= 0 and <= TextFile.MaxBytes,
            $"{name} is too large: it unpacks to more than the limit of {TextFile.MaxBytes >> 20} MB."
        );

    public byte[] Unpack(int member) => Use(zip => Unpack(zip.Entries[member]));

    /// <summary>
    /// A zip file of the same members, each passed through an edit. The caller has checked their total size.
    /// </summary>
    public byte[] Repacked(Func<byte[], byte[]> edit) =>
        Use(zip =>
        {
            using var bytes = new MemoryStream();
            using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create))
            {
                foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => entry.FullName.Length > 0))
                {
                    using Stream member = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                    member.Write(edit(Unpack(entry)));
                }
            }

            return bytes.ToArray();
        });

    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        RequireUnpackable(entry.Length, TextFile.Quote(entry.FullName));
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        Require.That(Crc32.HashToUInt32(content) == entry.Crc32, Damaged); // ZipArchive does not check this.
        return content;
    }

    private T Use<T>(Func<ZipArchive, T> use)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(_bytes));
            return use(zip);
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or NotSupportedException or ArgumentOutOfRangeException)
        {
            throw new InvalidInputException(Damaged, error);
        }
    }
}
