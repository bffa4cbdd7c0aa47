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
        double[] words = new BinaryNumbers('u', sizeof(uint), bigEndian).Read(_rest.Span, 2);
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
        (char kind, int size) = type switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw new InvalidInputException(MatFile.Damaged),
        };
        Require.That(data.Length % size == 0, MatFile.Damaged);
        return new BinaryNumbers(kind, size, bigEndian).Read(data.Span, data.Length / size);
    }
}
