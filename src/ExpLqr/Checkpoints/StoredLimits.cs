namespace ExpLqr;

/// <summary><see cref="GainLimits"/> as a checkpoint's settings hold them.</summary>
internal sealed record StoredLimits(double[][] Lower, double[][] Upper)
{
    public static StoredLimits? Of(GainLimits? limits) =>
        limits is null ? null : new(limits.Lower.ToRowArrays(), limits.Upper.ToRowArrays());

    public GainLimits ToLimits() => new(CreateMatrix.DenseOfRowArrays(Lower), CreateMatrix.DenseOfRowArrays(Upper));
}
