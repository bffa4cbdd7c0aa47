namespace ExpLqr;

/// <summary>The three conditions on a dither (Assumption 6), measured over one period P.</summary>
public sealed class DitherReport
{
    private const int MaxEntries = 1024;

    internal DitherReport(Dither dither)
    {
        int count = dither.Entries;
        Require.That(
            count <= MaxEntries,
            $"A report covers dithers of up to {MaxEntries} entries, but this one has {count}."
        );
        List<DitherViolation> means = [],
            pairs = [],
            triples = [];
        int[] h = dither.Harmonics;
        for (int p = 0; p < count; p++)
        {
            Measure(means, 0, p);
            for (int q = p; q < count; q++)
            {
                // A product of sinusoids sums to zero over a period unless some signed sum of their harmonics does.
                if (Cancel(h[p], h[q]))
                {
                    Measure(pairs, p == q ? dither.Period / 2.0 : 0, p, q);
                }

                for (int r = q; r < count; r++)
                {
                    if (Cancel(h[p] + h[q], h[r]) || Cancel(h[p] - h[q], h[r]))
                    {
                        Measure(triples, 0, p, q, r);
                    }
                }
            }
        }

        (ZeroMean, Orthogonality, TripleProducts) = (means, pairs, triples);

        bool Cancel(int x, int y) => (x + y) % dither.Period == 0 || (x - y) % dither.Period == 0;

        void Measure(List<DitherViolation> violations, double expected, params int[] entries)
        {
            double sum = Enumerable
                .Range(0, dither.Period)
                .Sum(k => entries.Aggregate(1.0, (product, q) => product * dither.Value(q, k)));
            if (Math.Abs(sum - expected) > 1e-9 * dither.Period)
            {
                violations.Add(new(entries, sum, expected));
            }
        }
    }

    /// <summary>The entries that break the first condition, Σ D_p = 0.</summary>
    public IReadOnlyList<DitherViolation> ZeroMean { get; }

    /// <summary>The pairs that break the second condition: Σ D_p D_q is P/2 for p = q and 0 otherwise.</summary>
    public IReadOnlyList<DitherViolation> Orthogonality { get; }

    /// <summary>
    /// The triples p ≤ q ≤ r that break the third condition, Σ D_p D_q D_r = 0. Repeated entries count too.
    /// </summary>
    public IReadOnlyList<DitherViolation> TripleProducts { get; }

    /// <summary>Whether all three conditions hold.</summary>
    public bool Holds => ZeroMean.Count + Orthogonality.Count + TripleProducts.Count == 0;
}

/// <summary>A sum over one dither period that does not come out as a condition demands.</summary>
public sealed class DitherViolation
{
    internal DitherViolation(int[] entries, double sum, double expected) =>
        (Entries, Sum, Expected) = (entries, sum, expected);

    /// <summary>The one, two or three entries that were multiplied, numbered row by row from 0.</summary>
    public IReadOnlyList<int> Entries { get; }

    /// <summary>The sum of their product over a period.</summary>
    public double Sum { get; }

    /// <summary>What the sum should be.</summary>
    public double Expected { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{string.Join("·", Entries.Select(entry => $"D{entry}"))} sums to ")
        + Invariant($"{Math.Round(Sum, 9) + 0.0:G4}, not {Expected:G4}");
}
