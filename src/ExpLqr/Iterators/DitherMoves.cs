namespace ExpLqr;

/// <summary>EXP-LQR's two sums of a gain and a dither, on entries that are listed row by row.</summary>
internal class DitherMoves(int entries)
{
    protected double[] Probe { get; } = new double[entries];

    /// <summary>K + δD, in an array that the next call uses again.</summary>
    public virtual double[] Perturbed(double[] gain, double amplitude, ReadOnlySpan<double> dither)
    {
        Simd.AddScaled(gain, amplitude, dither, Probe);
        return Probe;
    }

    /// <summary>K ← K + scale · D.</summary>
    public virtual void Add(double[] gain, double scale, ReadOnlySpan<double> dither) =>
        Simd.AddScaled(gain, scale, dither, gain);
}

/// <summary>
/// The same within limits. A clipped sinusoid has harmonics that the other entries would take for their own slopes, so
/// the dither is never clipped: near a limit its centre moves inward, and between close limits it shrinks.
/// </summary>
internal sealed class LimitedDitherMoves(GainLimits limits, double delta) : DitherMoves(limits.Lower.EntryCount)
{
    private readonly double[] _lower = limits.Lower.ToRowMajorArray();
    private readonly double[] _upper = limits.Upper.ToRowMajorArray();

    /// <summary>Each entry's amplitude, as a share of δ. It is zero for an entry that equal limits hold.</summary>
    private readonly double[] _share = (limits.Upper - limits.Lower)
        .Map(width => Math.Min(1, width / (2 * delta)))
        .ToRowMajorArray();

    public override double[] Perturbed(double[] gain, double amplitude, ReadOnlySpan<double> dither)
    {
        for (int entry = 0; entry < gain.Length; entry++)
        {
            double reach = _share[entry] * amplitude;
            double centre = Math.Min(Math.Max(gain[entry], _lower[entry] + reach), _upper[entry] - reach);

            // The clamp is for round-off alone.
            Probe[entry] = Math.Clamp(centre + reach * dither[entry], _lower[entry], _upper[entry]);
        }

        return Probe;
    }

    public override void Add(double[] gain, double scale, ReadOnlySpan<double> dither)
    {
        for (int entry = 0; entry < gain.Length; entry++)
        {
            double moved = gain[entry] + scale * _share[entry] * dither[entry];
            gain[entry] = double.IsNaN(moved) ? gain[entry] : Math.Clamp(moved, _lower[entry], _upper[entry]);
        }
    }
}
