namespace ExpLqr;

/// <summary>
/// EXP-LQR's probe and update within limits. A clipped sinusoid has harmonics that the other entries would take for
/// their own slopes, so the dither is never clipped: near a limit its centre moves inward, and between close limits it
/// shrinks.
/// </summary>
internal sealed class LimitedDither
{
    private readonly double[] _lower;
    private readonly double[] _upper;

    /// <summary>Each entry's amplitude, as a share of δ. It is zero for an entry that equal limits hold.</summary>
    private readonly double[] _share;
    private readonly double _amplitude;

    public LimitedDither(GainLimits limits, double amplitude)
    {
        (_lower, _upper, _amplitude) = (limits.Lower.ToRowMajorArray(), limits.Upper.ToRowMajorArray(), amplitude);
        _share = [.. _lower.Zip(_upper, (lower, upper) => Math.Min(1, (upper - lower) / (2 * amplitude)))];
    }

    /// <summary>probe = K + δD, moved within the limits.</summary>
    public void Perturb(double[] gain, ReadOnlySpan<double> dither, double[] probe)
    {
        for (int entry = 0; entry < gain.Length; entry++)
        {
            double reach = _share[entry] * _amplitude;
            double centre = Math.Min(Math.Max(gain[entry], _lower[entry] + reach), _upper[entry] - reach);

            // The clamp is for round-off alone.
            probe[entry] = Math.Clamp(centre + reach * dither[entry], _lower[entry], _upper[entry]);
        }
    }

    /// <summary>K ← K + scale · D, projected on the limits.</summary>
    public void Move(double[] gain, double scale, ReadOnlySpan<double> dither)
    {
        for (int entry = 0; entry < gain.Length; entry++)
        {
            double moved = gain[entry] + scale * _share[entry] * dither[entry];
            gain[entry] = double.IsNaN(moved) ? gain[entry] : Math.Clamp(moved, _lower[entry], _upper[entry]);
        }
    }
}
