using System.Numerics;

namespace ExpLqr.Notebooks;

/// <summary>How a binary file stores each number.</summary>
/// <param name="Type">
/// As NumPy spells it: f, i, u or b, for floating point, signed, unsigned or Boolean, and then 1, 2, 4 or 8 bytes.
/// </param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal sealed record BinaryNumbers(string Type, bool BigEndian)
{
    public int Size => Type[1] - '0';

    /// <summary>The numbers in the bytes, whose length must be a multiple of the size.</summary>
    public double[] Read(ReadOnlySpan<byte> bytes) => [.. bytes.ToArray().Chunk(Size).Select(Value)];

    private double Value(byte[] number)
    {
        if (BigEndian)
        {
            Array.Reverse(number);
        }

        return Type switch
        {
            "f8" => BitConverter.ToDouble(number),
            "f4" => BitConverter.ToSingle(number),
            "f2" => (double)BitConverter.ToHalf(number),
            ['i', _] => (long)new BigInteger(number),
            _ => (ulong)new BigInteger(number, isUnsigned: true),
        };
    }
}
