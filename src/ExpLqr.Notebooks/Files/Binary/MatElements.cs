using System.Text;

namespace ExpLqr.Notebooks;

/// <summary>
/// Steps through the data elements of a MAT-file, or of one of its variables. Each is a type, a length and its bytes.
/// </summary>
internal sealed class MatElements(ReadOnlyMemory<byte> bytes, bool bigEndian)
{
    public const int Variable = 14;
    public const int Compressed = 15;
    public const int TagSize = 8;

    private ReadOnlyMemory<byte> _rest = bytes;

    public bool HasMore => _rest.Length >= TagSize;

    /// <summary>The two words of the next tag.</summary>
    public (uint Type, uint Length) Peek()
    {
        Require.That(HasMore, MatFile.Damaged);
        double[] words = new BinaryNumbers("u4", bigEndian).Read(_rest.Span[..TagSize]);
        return ((uint)words[0], (uint)words[1]);
    }

    public (int Type, ReadOnlyMemory<byte> Data) Next()
    {
        (uint type, uint length) = Peek();

        // An element of up to four bytes has its length in the upper half of the first word, and its data in the
        // second.
        bool small = type > ushort.MaxValue;
        (type, length) = small ? (type & ushort.MaxValue, type >> 16) : (type, length);
        int start = small ? sizeof(uint) : TagSize;
        Require.That(length <= (small ? sizeof(uint) : _rest.Length - start), MatFile.Damaged);
        ReadOnlyMemory<byte> data = _rest.Slice(start, (int)length);

        int end = start + (int)length;
        int padded = type == Compressed ? end : (end + TagSize - 1) / TagSize * TagSize;
        _rest = _rest[Math.Min(padded, _rest.Length)..];
        return ((int)type, data);
    }

    public string NextText() => Encoding.UTF8.GetString(Next().Data.Span).TrimEnd('\0');

    /// <summary>
    /// The next element as numbers. MATLAB stores whole doubles in the narrowest type that holds them.
    /// </summary>
    public double[] NextNumbers()
    {
        (int type, ReadOnlyMemory<byte> data) = Next();
        string spelling = type switch
        {
            1 => "i1",
            2 => "u1",
            3 => "i2",
            4 => "u2",
            5 => "i4",
            6 => "u4",
            7 => "f4",
            9 => "f8",
            12 => "i8",
            13 => "u8",
            _ => throw new InvalidInputException(MatFile.Damaged),
        };
        var numbers = new BinaryNumbers(spelling, bigEndian);
        Require.That(data.Length % numbers.Size == 0, MatFile.Damaged);
        return numbers.Read(data.Span);
    }
}
