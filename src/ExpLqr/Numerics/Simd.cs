namespace ExpLqr;

internal static class Simd
{
    /// <summary>
    /// result = x + scale · y, entry by entry. <paramref name="result"/> may be <paramref name="x"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> x, double scale, ReadOnlySpan<double> y, Span<double> result)
    {
        int i = 0;
        for (; Vector256.IsHardwareAccelerated && i + 4 <= x.Length; i += 4)
        {
            (Vector256.Create(x.Slice(i, 4)) + scale * Vector256.Create(y.Slice(i, 4))).CopyTo(result.Slice(i, 4));
        }

        for (; i < x.Length; i++)
        {
            result[i] = x[i] + scale * y[i];
        }
    }
}
