using System.IO.Compression;
using System.IO.Hashing;

namespace ExpLqr.Notebooks;

/// <summary>A zip file in memory, whose members unpack within the size limit and match their checksums.</summary>
internal static class Archive
{
    private const string Damaged = "This workbook or archive is damaged or cut short.";

    public static bool Is(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PK\x03\x04"u8) || bytes.StartsWith("PK\x05\x06"u8);

    public static ZipArchiveEntry[] Members(byte[] bytes) =>
        TextFile.Guarded(Damaged, () => new ZipArchive(new MemoryStream(bytes)).Entries.ToArray());

    public static void RequireUnpackable(double size, string name) =>
        Require.That(
            size is >= 0 and <= TextFile.MaxBytes,
            $"{name} is too large: it unpacks to more than the limit of {TextFile.MaxBytes >> 20} MB."
        );

    /// <summary>No more is unpacked than the member declares.</summary>
    public static byte[] Unpack(ZipArchiveEntry member)
    {
        RequireUnpackable(member.Length, TextFile.Quote(member.FullName));
        byte[] content = TextFile.Guarded(Damaged, () => TextFile.Start(member.Open(), member.Length));
        Require.That(Crc32.HashToUInt32(content) == member.Crc32, Damaged); // ZipArchive does not check this.
        return content;
    }
}
