namespace ExpLqr;

/// <summary>A <see cref="Dither"/> as a checkpoint's settings hold it.</summary>
internal sealed record StoredDither(string Name, int Period, int[] Harmonics, double[] Phases)
{
    public static StoredDither Of(Dither dither) => new(dither.Name, dither.Period, dither.Harmonics, dither.Phases);

    public Dither ToDither(int inputs) => new(Name, inputs, Period, Harmonics, Phases);
}
