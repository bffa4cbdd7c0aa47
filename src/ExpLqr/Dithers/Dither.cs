namespace ExpLqr;

/// <summary>
/// The periodic m×n perturbation D(k), whose entry (i,j) is sin(2πk / period(i,j) + phase(i,j)). Entries are numbered
/// row by row from 0. Immutable.
/// </summary>
public sealed class Dither
{
    private const int PaperPeriod = 19;
    private const int MaxPeriod = 1_000_000;
    private const int MaxTableLength = 1 << 22;

    private readonly Lazy<double[]?> _table;

    internal Dither(string name, int inputs, int period, int[] harmonics, double[] phases)
    {
        (Name, Inputs, Period, Harmonics, Phases) = (name, inputs, period, harmonics, phases);
        _table = new(() => (long)period * Entries > MaxTableLength ? null : Tabulate());
    }

    /// <summary>"exact", "paper" or "custom".</summary>
    public string Name { get; }

    /// <summary>The number of iterations after which every entry repeats.</summary>
    public int Period { get; }

    internal int Inputs { get; }

    internal int Entries => Harmonics.Length;

    /// <summary>The cycles that each entry makes in a period.</summary>
    internal int[] Harmonics { get; }

    internal double[] Phases { get; }

    private int? SignSeed { get; init; }

    private (double Sin, double Cos)[] Turn =>
        field ??= [.. Enumerable.Range(0, Period).Select(k => Math.SinCos(Math.Tau * k / Period))];

    private (double Sin, double Cos)[] Shifts => field ??= Array.ConvertAll(Phases, Math.SinCos);

    /// <summary>
    /// A sine and a cosine at each odd harmonic 1, 3, 5, … of the period 4⌈mn/2⌉. It meets all three conditions at any
    /// size, so its gradient error falls as δ². This is the default dither.
    /// </summary>
    public static Dither Exact(int inputs, int states) =>
        Paired("exact", inputs, states, 4 * ((inputs * states + 1) / 2), pair => 2 * pair + 1);

    /// <summary>
    /// The paper's: a sine and a cosine at each harmonic 1, 2, 4, … of the period 19. It misses the third condition, so
    /// its gradient error falls only as δ.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The gain has more than the 18 entries that this period can tell apart.
    /// </exception>
    public static Dither Paper(int inputs, int states)
    {
        Require.That(
            PaperServes(inputs, states),
            $"The paper's dither can tell {PaperPeriod - 1} entries apart, but this gain has {inputs * states}. "
                + "Use the exact dither."
        );
        return Paired("paper", inputs, states, PaperPeriod, pair => (1 << pair) % PaperPeriod);
    }

    /// <summary>A dither of your own design. Use <see cref="Check"/> to see whether it can serve.</summary>
    /// <param name="periods">
    /// The m×n periods, in iterations. Each is a whole number or a fraction such as 19.0 / 4.
    /// </param>
    /// <param name="phases">The m×n phases, in radians; zero by default.</param>
    /// <exception cref="InvalidInputException">The periods have no common multiple up to 1,000,000.</exception>
    public static Dither Custom(Matrix<double> periods, Matrix<double>? phases = null)
    {
        double[] given = Require.FiniteCopy(periods, "The matrix of periods").ToRowMajorArray();
        phases ??= 0 * periods;
        Require.Shape(
            phases,
            periods.RowCount,
            periods.ColumnCount,
            "The matrix of phases",
            "the shape of the periods"
        );
        long period = 1;
        foreach (double own in given)
        {
            Require.Positive(own, "period of a dither entry");
            long stride = period;
            while (period <= MaxPeriod && Math.Abs(Math.IEEERemainder(period, own)) > 1e-13 * period)
            {
                period += stride;
            }

            Require.That(
                period <= MaxPeriod,
                Invariant($"With the period {own}, the dither does not repeat within {MaxPeriod:N0} ")
                    + "iterations. Use simple fractions, such as 19.0 / 3."
            );
        }

        int[] harmonics = [.. given.Select(own => (int)(Math.Round(period / own) % period))];
        return new(
            "custom",
            periods.RowCount,
            (int)period,
            harmonics,
            Require.FiniteCopy(phases, "The matrix of phases").ToRowMajorArray()
        );
    }

    /// <summary>D(k), for iterations counted from 0.</summary>
    public Matrix<double> At(long iteration) =>
        At((int)((iteration % Period + Period) % Period), new double[Entries]).ToArray().ToMatrix(Inputs);

    /// <summary>Measures the three conditions over one period.</summary>
    public DitherReport Check() => new(this);

    /// <summary>
    /// Holds the gain still for one period and demodulates: 2 / (δP) · Σ J_T(K + δD(k)) D(k), in P queries (Lemma 2).
    /// </summary>
    public Matrix<double> EstimateGradient(ICostOracle oracle, Matrix<double> gain, double amplitude)
    {
        RequireShapeOf(gain);
        return Demodulate(CostOracle.Open(oracle, gain), gain, Require.Positive(amplitude, "amplitude")).Gradient;
    }

    /// <summary>
    /// Independent entries of ±1/√2, which have the mean square of a sinusoid. It is there to be compared with the
    /// periodic dithers: it meets their conditions only on average, and does not repeat within any run. It cannot be
    /// checked or saved.
    /// </summary>
    internal static Dither RandomSigns(int inputs, int states, int seed) =>
        new("random", inputs, int.MaxValue, new int[inputs * states], new double[inputs * states]) { SignSeed = seed };

    /// <summary>The given dither, which must have the gain's shape, or else the exact one.</summary>
    internal static Dither For(Matrix<double> gain, Dither? given)
    {
        given?.RequireShapeOf(gain);
        return given ?? Exact(gain.RowCount, gain.ColumnCount);
    }

    internal static bool PaperServes(int inputs, int states) => inputs * states < PaperPeriod;

    internal void RequireShapeOf(Matrix<double> gain) =>
        Require.Shape(gain, Inputs, Entries / Inputs, "The gain", "the shape of the dither");

    /// <summary>The means over a period of J_T(K + δD) and of 2 J_T(K + δD) D / δ.</summary>
    internal (double MeanCost, Matrix<double> Gradient) Demodulate(
        Measure measure,
        Matrix<double> gain,
        double amplitude
    )
    {
        double[] centre = gain.ToRowMajorArray(),
            probe = new double[Entries],
            scratch = new double[Entries],
            sum = new double[Entries];
        double total = 0;
        for (int k = 0; k < Period; k++)
        {
            ReadOnlySpan<double> dither = At(k, scratch);
            Simd.AddScaled(centre, amplitude, dither, probe);
            double cost = measure(probe, null);
            total += cost;
            Simd.AddScaled(sum, 2 * cost / (amplitude * Period), dither, sum);
        }

        return (total / Period, sum.ToMatrix(Inputs));
    }

    /// <summary>
    /// D(k) row by row, for k within a period. A dither too large to tabulate is computed into the scratch array.
    /// </summary>
    internal ReadOnlySpan<double> At(int k, double[] scratch)
    {
        if (_table.Value is { } table)
        {
            return table.AsSpan(k * Entries, Entries);
        }

        if (SignSeed is int seed)
        {
            SeededRandom.Signs(((long)seed << 32) + k, Math.Sqrt(0.5), scratch);
            return scratch;
        }

        // The sine of a sum, from two short tables, takes a tenth of the time of the sine itself.
        for (int entry = 0; entry < Entries; entry++)
        {
            (double sin, double cos) = Turn[(long)k * Harmonics[entry] % Period];
            scratch[entry] = sin * Shifts[entry].Cos + cos * Shifts[entry].Sin;
        }

        return scratch;
    }

    internal double Value(int entry, int k) =>
        Math.Sin(Math.Tau * ((long)k * Harmonics[entry] % Period) / Period + Phases[entry]);

    private static Dither Paired(string name, int inputs, int states, int period, Func<int, int> harmonic)
    {
        Require.Size(inputs, states, "The gain");
        IEnumerable<int> entries = Enumerable.Range(0, inputs * states);
        return new(
            name,
            inputs,
            period,
            [.. entries.Select(q => harmonic(q / 2))],
            [.. entries.Select(q => q % 2 * Math.PI / 2)]
        );
    }

    private double[] Tabulate() =>
        [.. Enumerable.Range(0, Period * Entries).Select(index => Value(index % Entries, index / Entries))];
}
