using System.IO.Compression;

namespace ExpLqr.Notebooks;

/// <summary>A zip file in memory, whose members unpack within the size limit and match their checksums.</summary>
internal sealed class Archive
{
    private const string Damaged = "This workbook or archive is damaged or cut short.";

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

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
        Require.That(Crc(content) == entry.Crc32, Damaged);
        return content;
    }

    /// <summary>CRC-32, which <see cref="ZipArchive"/> does not check.</summary>
    private static uint Crc(byte[] content) =>
        ~content.Aggregate(uint.MaxValue, (crc, next) => CrcTable[(byte)(crc ^ next)] ^ (crc >> 8));

    private static uint CrcOfByte(int value) =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc & 1) == 1 ? 0xEDB88320 ^ (crc >> 1) : crc >> 1);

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
