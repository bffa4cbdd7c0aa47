using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace ExpLqr;

/// <summary>
/// SplitMix64 with ziggurat normals. Unlike <see cref="Random"/>, its whole state is one number that a checkpoint can
/// store, and its sequence does not depend on the runtime's version.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private const ulong Increment = 0x9E3779B97F4A7C15,
        FirstMixer = 0xBF58476D1CE4E5B9,
        SecondMixer = 0x94D049BB133111EB;
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 4.92867323399e-3;

    /// <summary>Right edges of equal-area layers under exp(-x²/2), from the base upward.</summary>
    private static readonly double[] Edges = BuildEdges();

    /// <summary>The height of the bell at each edge.</summary>
    private static readonly double[] Heights = [.. Edges.Select(Bell)];

    /// <summary>Fully optimised code would check at each use that the static table has been built.</summary>
    private readonly double[] _edges = Edges;

    private long _state = seed;

    public long State
    {
        get => _state;
        set => _state = value;
    }

    /// <summary>Uniform on (0, 1).</summary>
    public double Uniform() => (((ulong)Next(ref _state) >> 11) + 0.5) / (1L << 53);

    public double Normal()
    {
        long bits = Next(ref _state);
        int layer = (int)(bits & (Layers - 1));
        double x = (bits >> 11) * (1.0 / (1L << 52)) * Edges[layer];
        return Math.Abs(x) < Edges[layer + 1] ? x : NormalAtEdge(layer, x);
    }

    /// <summary>
    /// The same numbers as so many calls of <see cref="Normal"/>. MFPG spends much of its time here, so they are drawn
    /// four at a time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normals(Span<double> normals)
    {
        for (int filled = 0; filled < normals.Length; filled++)
        {
            filled += Avx2.IsSupported ? InsideLayers(normals[filled..]) : 0;
            if (filled < normals.Length)
            {
                normals[filled] = Normal();
            }
        }
    }

    /// <summary>
    /// Fills <paramref name="entries"/> with ±<paramref name="size"/>, by the first bits of a seed's sequence.
    /// </summary>
    public static void Signs(long seed, double size, Span<double> entries)
    {
        long bits = 0;
        for (int i = 0; i < entries.Length; i++, bits >>= 1)
        {
            bits = i % 64 == 0 ? Next(ref seed) : bits;
            entries[i] = (1 - 2 * (bits & 1)) * size;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Next(ref long state)
    {
        ulong z = (ulong)(state += unchecked((long)Increment));
        z = (z ^ (z >> 30)) * FirstMixer;
        z = (z ^ (z >> 27)) * SecondMixer;
        return (long)(z ^ (z >> 31));
    }

    /// <summary>
    /// Draws normals until one lies at the edge of its layer, or fewer than four places are left. Returns how many it
    /// drew.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int InsideLayers(Span<double> normals)
    {
        const uint AllInside = 0b1111;
        Vector256<ulong> states =
            Vector256.Create((ulong)_state)
            + unchecked(Vector256.Create(Increment, 2 * Increment, 3 * Increment, 4 * Increment));
        ref double edges = ref MemoryMarshal.GetArrayDataReference(_edges),
            first = ref MemoryMarshal.GetReference(normals);
        int drawn = 0;
        for (; drawn + 4 <= normals.Length; drawn += 4, states += Vector256.Create(unchecked(4 * Increment)))
        {
            Vector256<ulong> z = (states ^ (states >> 30)) * FirstMixer;
            z = (z ^ (z >> 27)) * SecondMixer;
            z ^= z >> 31;

            // The lowest byte of each lane is its layer, whose two edges are neighbours in the table.
            (Vector128<byte> lower, Vector128<byte> upper) = (z.GetLower().AsByte(), z.GetUpper().AsByte());
            var even = Vector256.Create(
                Vector128.LoadUnsafe(ref edges, lower[0]),
                Vector128.LoadUnsafe(ref edges, upper[0])
            );
            var odd = Vector256.Create(
                Vector128.LoadUnsafe(ref edges, lower[8]),
                Vector128.LoadUnsafe(ref edges, upper[8])
            );
            Vector256<double> x =
                Vector256.ConvertToDouble(z.AsInt64() >> 11) * (1.0 / (1L << 52)) * Avx.UnpackLow(even, odd);
            x.StoreUnsafe(ref first, (nuint)drawn);
            uint inside = Vector256.LessThan(Vector256.Abs(x), Avx.UnpackHigh(even, odd)).ExtractMostSignificantBits();
            if (inside != AllInside)
            {
                drawn += System.Numerics.BitOperations.TrailingZeroCount(~inside);
                break;
            }
        }

        _state += unchecked(drawn * (long)Increment);
        return drawn;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double NormalAtEdge(int layer, double x)
    {
        if (layer > 0)
        {
            return double.Lerp(Heights[layer], Heights[layer + 1], Uniform()) < Bell(x) ? x : Normal();
        }

        double beyond;
        do
        {
            beyond = -Math.Log(Uniform()) / TailStart;
        } while (-2 * Math.Log(Uniform()) < beyond * beyond);
        return Math.CopySign(TailStart + beyond, x);
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double[] BuildEdges()
    {
        double[] edges = new double[Layers + 1];
        (edges[0], edges[1]) = (LayerArea / Bell(TailStart), TailStart);
        for (int i = 2; i < Layers; i++)
        {
            edges[i] = Math.Sqrt(-2 * Math.Log(LayerArea / edges[i - 1] + Bell(edges[i - 1])));
        }

        return edges;
    }
}
