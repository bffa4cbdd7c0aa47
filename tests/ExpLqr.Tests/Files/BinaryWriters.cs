using System.IO.Compression;
using System.Text;

namespace ExpLqr.Tests;

/// <summary>
/// Writes the parts of a MAT-file, to make what only MATLAB itself writes: big-endian files, narrowed storage and
/// objects.
/// </summary>
internal sealed class MatWriter(bool bigEndian = false)
{
    public byte[] File(params byte[][] variables) =>
        [
            .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)),
            .. Ordered([0, 1]),
            .. Ordered([.. "IM"u8]),
            .. variables.SelectMany(bytes => bytes),
        ];

    /// <summary>A variable of class double, whose entries are stored column by column in the given type.</summary>
    public byte[] Doubles(string name, int rows, int columns, int type, IEnumerable<byte[]> entries, int flags = 0) =>
        Element(
            14,
            [
                .. Words(6, 6 | flags, 0),
                .. Words(5, rows, columns),
                .. Text(name),
                .. Element(type, [.. entries.SelectMany(Ordered)]),
            ]
        );

    public byte[] Doubles(string name, Matrix<double> matrix, int flags = 0) =>
        Doubles(
            name,
            matrix.RowCount,
            matrix.ColumnCount,
            9,
            matrix.ToColumnMajorArray().Select(BitConverter.GetBytes),
            flags
        );

    public byte[] Instance(string name, string className) =>
        Element(14, [.. Words(6, 17, 0), .. Text(name), .. Text("MCOS"), .. Text(className)]);

    public byte[] Compressed(byte[] variable)
    {
        using var packed = new MemoryStream();
        using (var stream = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            stream.Write(variable);
        }

        return [.. Word(15), .. Word((int)packed.Length), .. packed.ToArray()];
    }

    /// <summary>An element, in the small form where that has room.</summary>
    public byte[] Element(int type, byte[] data) =>
        data.Length is > 0 and <= 4
            ? [.. Word(data.Length << 16 | type), .. data, .. new byte[4 - data.Length]]
            : [.. Word(type), .. Word(data.Length), .. data, .. new byte[-data.Length & 7]];

    private byte[] Text(string text) => Element(1, Encoding.ASCII.GetBytes(text));

    private byte[] Words(int type, params int[] words) => Element(type, [.. words.SelectMany(Word)]);

    private byte[] Word(int value) => Ordered(BitConverter.GetBytes(value));

    private byte[] Ordered(byte[] littleEndian) => bigEndian ? [.. Enumerable.Reverse(littleEndian)] : littleEndian;
}

/// <summary>Writes NumPy files and zip files.</summary>
internal static class BinaryWriters
{
    public static byte[] Npy(string type, string shape, byte[] data, bool columnOrder = false)
    {
        string header = $"{{'descr': '{type}', 'fortran_order': {columnOrder}, 'shape': ({shape}), }}\n";
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header), .. data];
    }

    /// <summary>The stored workbook, with the given rows in its last sheet.</summary>
    public static byte[] WorkbookWithK0(string rows)
    {
        byte[] xml = Encoding.UTF8.GetBytes(
            "<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\">"
                + $"<sheetData>{rows}</sheetData></worksheet>"
        );
        return Zip(
            Unzip(Repo.TestData("Formats", "saved", "pandas.xlsx"))
                .Select(member => member.Name == "xl/worksheets/sheet6.xml" ? (member.Name, xml) : member)
        );
    }

    public static byte[] Zip(
        IEnumerable<(string Name, byte[] Content)> members,
        CompressionLevel level = CompressionLevel.Fastest
    )
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in members)
            {
                using Stream stream = zip.CreateEntry(name, level).Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static List<(string Name, byte[] Content)> Unzip(string path)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        return [.. zip.Entries.Select(entry => (entry.FullName, Content(entry)))];

        static byte[] Content(ZipArchiveEntry entry)
        {
            byte[] content = new byte[entry.Length];
            using Stream stream = entry.Open();
            stream.ReadExactly(content);
            return content;
        }
    }
}
