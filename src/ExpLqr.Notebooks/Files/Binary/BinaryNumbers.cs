using System.Buffers.Binary;

namespace ExpLqr.Notebooks;

/// <summary>How a binary file stores each number.</summary>
/// <param name="Kind">f, i, u or b, for floating point, signed, unsigned or Boolean, as NumPy spells them.</param>
/// <param name="Size">Its bytes: 1, 2, 4 or 8.</param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct BinaryNumbers(char Kind, int Size, bool BigEndian)
{
    /// <summary>The first numbers of the bytes, which must be long enough.</summary>
    public double[] Read(ReadOnlySpan<byte> bytes, int count)
    {
        double[] numbers = new double[count];
        Span<byte> number = stackalloc byte[sizeof(ulong)];
        for (int i = 0; i < count; i++)
        {
            bytes.Slice(i * Size, Size).CopyTo(number);
            if (BigEndian)
            {
                number[..Size].Reverse();
            }

            numbers[i] = Value(BinaryPrimitives.ReadUInt64LittleEndian(number));
        }

        return numbers;
    }

    private double Value(ulong bits)
    {
        int unusedBits = 8 * (sizeof(ulong) - Size);
        return (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => (long)(bits << unusedBits) >> unusedBits,
            _ => bits,
        };
    }
}
