using Complex = System.Numerics.Complex;

namespace ExpLqr;

/// <summary>Whether the input can move every mode of a plant, with the evidence.</summary>
public sealed class ControllabilityReport
{
    /// <summary>A new direction that is relatively smaller than this is round-off.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>The least share of a mode's largest entry at which a state counts as carrying it.</summary>
    private const double CarryingShare = 1e-3;

    private readonly Rest? _rest;

    private ControllabilityReport(int rank, Rest? rest)
    {
        (Rank, _rest) = (rank, rest);
        UncontrollableModes = rest is var (_, a, scale)
            ? [.. Spectrum.Eigenvalues(a).Select(mode => scale * mode)]
            : [];
    }

    /// <summary>The dimension of the space that the input reaches: the rank of [B, AB, A²B, …].</summary>
    public int Rank { get; }

    /// <summary>The eigenvalues of A that no gain can move.</summary>
    public IReadOnlyList<Complex> UncontrollableModes { get; }

    /// <summary>Whether every mode can be moved.</summary>
    public bool IsControllable => UncontrollableModes.Count == 0;

    /// <summary>Whether every mode that cannot be moved is already stable, so that a stabilising gain exists.</summary>
    public bool IsStabilisable => UncontrollableModes.All(mode => mode.Magnitude < 1 - Spectrum.CircleWidth);

    /// <summary>
    /// Grows an orthonormal basis of the reachable space by Arnoldi's process. A acts on the rest with the modes
    /// sought.
    /// </summary>
    internal static ControllabilityReport Of(Matrix<double> a, Matrix<double> b)
    {
        int n = a.RowCount;
        double headroom = a.L1Norm() < 1e290 ? 1 : Math.ScaleB(1, 64); // Keeps sums of huge entries finite.
        a /= headroom;
        b = b.Clone();
        double size = Rescale(a, b);
        List<Vector<double>> basis = [];
        foreach (Vector<double> column in b.EnumerateColumns())
        {
            Extend(basis, column, Math.Max(Tolerance * column.L2Norm(), 1e-300));
        }

        for (int i = 0; i < basis.Count; i++)
        {
            Extend(basis, a * basis[i] / size, Tolerance);
        }

        int rank = basis.Count;
        if (rank == n)
        {
            return new(n, null);
        }

        // Taking the least reached axes first keeps a triangular A triangular, and so its modes exact.
        foreach (int axis in Enumerable.Range(0, n).OrderBy(i => basis.Sum(vector => vector[i] * vector[i])).ToArray())
        {
            Extend(basis, CreateVector.Dense(n, i => i == axis ? 1.0 : 0), 0.5 / Math.Sqrt(n));
        }

        Matrix<double> rest = CreateMatrix.DenseOfColumnVectors(basis[rank..]);
        return new(rank, new(rest, rest.TransposeThisAndMultiply(a * rest), headroom));
    }

    /// <summary>
    /// The states, counted from 0, that carry one of the modes: those in its left invariant subspace, which holds the
    /// whole of a chain of integrators. A vector is projected there by averaging the resolvent over a circle that
    /// encloses no other mode.
    /// </summary>
    internal int[] StatesOf(Complex mode)
    {
        const int Points = 8;
        const double SameMode = 1e-5;
        (Matrix<double> basis, Matrix<double> a, double scale) = _rest!;
        double size = a.L1Norm() > 0 ? a.L1Norm() : 1;
        double radius =
            UncontrollableModes
                .Select(other => (other - mode).Magnitude / scale / size)
                .Where(gap => gap > SameMode)
                .DefaultIfEmpty(1)
                .Min() / 3;

        // An uneven vector has a share in every direction of a repeated mode.
        Vector<Complex> vector = CreateVector.Dense<Complex>(a.RowCount, i => 2 + Math.Sin(i));
        Vector<Complex> projected = CreateVector.Dense<Complex>(a.RowCount);
        for (int point = 0; point < Points; point++)
        {
            Complex offset = Complex.FromPolarCoordinates(radius, Math.Tau * (point + 0.5) / Points);
            Matrix<Complex> shifted = (a.Transpose() / -size).ToComplex();
            shifted.SetDiagonal(shifted.Diagonal() + (mode / scale / size + offset));
            projected += offset * shifted.LU().Solve(vector);
        }

        double[] shares = [.. (basis.ToComplex() * projected).Select(entry => entry.Magnitude)];
        double largest = shares.Max();
        return [.. Enumerable.Range(0, shares.Length).Where(i => shares[i] > CarryingShare * largest)];
    }

    /// <summary>
    /// Measures each state in units of the strongest path from an input to it, so that the verdict does not depend on
    /// the user's units. Returns the gain per step of the strongest cycle in A, which then bounds the entries that link
    /// reached states.
    /// </summary>
    private static double Rescale(Matrix<double> a, Matrix<double> b)
    {
        // Magnitudes are carried as logarithms, since their products along a path can leave the range of a double.
        double[][] links = a.Map(entry => Math.Log2(Math.Abs(entry)), Zeros.Include).ToRowArrays();
        double cycle = StrongestCycle(links);
        double[] inputs =
        [
            .. b.EnumerateColumns().Select(column => Math.Max(column.AbsoluteMaximum(), double.Epsilon)),
        ];
        b.MapIndexedInplace((_, j, entry) => entry / inputs[j]);
        double[] reach = [.. b.EnumerateRows().Select(row => Math.Log2(row.AbsoluteMaximum()))];
        for (int step = 1; step < a.RowCount; step++)
        {
            reach = [.. reach.Zip(OneStepOn(links, reach), (known, further) => Math.Max(known, further - cycle))];
        }

        // What a state that no path reaches feeds into the others changes neither the rank nor the modes.
        int[] units = [.. reach.Select(power => double.IsFinite(power) ? (int)power : 0)];
        a.MapIndexedInplace(
            (i, j, entry) =>
                double.IsFinite(reach[i]) == double.IsFinite(reach[j]) ? Math.ScaleB(entry, units[j] - units[i]) : 0
        );
        b.MapIndexedInplace((i, _, entry) => Math.ScaleB(entry, -units[i]));
        return Math.Pow(2, cycle);
    }

    /// <summary>The largest mean link of any cycle, by Karp's formula; 0 if there is none.</summary>
    private static double StrongestCycle(double[][] links)
    {
        int n = links.Length;
        List<double[]> walks = [new double[n]];
        while (walks.Count <= n)
        {
            walks.Add(OneStepOn(links, walks[^1]));
        }

        return Enumerable
            .Range(0, n)
            .Where(i => double.IsFinite(walks[n][i]))
            .Select(i => Enumerable.Range(0, n).Min(k => (walks[n][i] - walks[k][i]) / (n - k)))
            .DefaultIfEmpty(0)
            .Max(mean => Math.Max(mean, -900));
    }

    private static double[] OneStepOn(double[][] links, double[] strengths) => Array.ConvertAll(links, row =>
        {
            double strongest = double.NegativeInfinity;
            for (int j = 0; j < row.Length; j++)
            {
                strongest = Math.Max(strongest, row[j] + strengths[j]);
            }

            return strongest;
        });

    private static void Extend(List<Vector<double>> basis, Vector<double> vector, double threshold)
    {
        // The second pass removes what round-off left of the first.
        foreach (Vector<double> known in basis.Concat(basis))
        {
            vector -= vector.DotProduct(known) * known;
        }

        if (basis.Count < vector.Count && vector.L2Norm() > threshold)
        {
            basis.Add(vector.Normalize(2));
        }
    }

    /// <summary>An orthonormal basis of what the input does not reach, and how A acts there.</summary>
    private sealed record Rest(Matrix<double> Basis, Matrix<double> A, double Scale);
}
