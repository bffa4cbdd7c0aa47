namespace ExpLqr;

/// <summary>The weights of the stage cost (x'Qx + u'Ru) / 2. Immutable.</summary>
public sealed class CostWeights
{
    /// <summary>
    /// Round-off relative to an entry's own row and column; wide enough for the nine digits that a spreadsheet saves.
    /// </summary>
    private const double Tolerance = 1e-8;

    /// <summary>The same for a weight that was computed in single precision.</summary>
    private const double SingleTolerance = 1e-6;

    /// <summary>Creates weights from a symmetric positive semidefinite Q and a symmetric positive definite R.</summary>
    /// <exception cref="InvalidInputException">A weight misses its condition by more than round-off.</exception>
    public CostWeights(Matrix<double> q, Matrix<double> r)
    {
        Q = CheckedQ(q);
        R = CheckedR(r);
    }

    /// <summary>A copy of the n×n state weight.</summary>
    public Matrix<double> Q => field.Clone();

    /// <summary>A copy of the m×m input weight.</summary>
    public Matrix<double> R => field.Clone();

    internal void RequireFit(LinearPlant plant)
    {
        ArgumentNullException.ThrowIfNull(plant);
        Require.Shape(Q, plant.States, plant.States, "Q", "a row and a column for each state of A");
        Require.Shape(R, plant.Inputs, plant.Inputs, "R", "a row and a column for each column of B");
    }

    internal static Matrix<double> CheckedQ(Matrix<double> given)
    {
        Matrix<double> q = Symmetric(given, "Q");
        bool isSingle = given.ForAll(entry => (float)entry == entry);
        if (SmallestEigenvalue(q, RoundOffScales(q)) < -(isSingle ? SingleTolerance : Tolerance))
        {
            throw new InvalidInputException(
                $"Q is not positive semidefinite: {Evidence(q)}. If it is a rounded C'C, give it with more digits."
            );
        }

        return q;
    }

    internal static Matrix<double> CheckedR(Matrix<double> given)
    {
        Matrix<double> r = Symmetric(given, "R");
        if (
            r.Diagonal().Minimum() <= 0
            || SmallestEigenvalue(r, [.. r.Diagonal().PointwiseSqrt()]) <= 1e-15 * r.RowCount
        )
        {
            throw new InvalidInputException(
                $"R is not positive definite: {Evidence(r)}. Every input, and every mix of them, must cost."
            );
        }

        return r;
    }

    private static Matrix<double> Symmetric(Matrix<double> given, string name)
    {
        Matrix<double> weight = Require.FiniteCopy(given, name);
        Require.Shape(weight, weight.RowCount, weight.RowCount, name, "square");
        double[] scales = RoundOffScales(weight);
        foreach ((int i, int j, double entry) in weight.EnumerateIndexed())
        {
            if (Math.Abs(entry - weight[j, i]) > SingleTolerance * scales[i] * scales[j])
            {
                throw new InvalidInputException(
                    Invariant($"{name} is not symmetric: row {j + 1}, column {i + 1} is {weight[j, i]}, ")
                        + Invariant($"but row {i + 1}, column {j + 1} is {entry}.")
                );
            }
        }

        return weight.Symmetrized();
    }

    /// <summary>
    /// Entry (i, j) is judged against the product of scales i and j, so that a large weight hides no fault in a small
    /// one.
    /// </summary>
    private static double[] RoundOffScales(Matrix<double> weight)
    {
        double floor = Math.Max(1e-6 * weight.LargestEntry(), double.Epsilon);
        return [.. weight.Diagonal().Select(entry => Math.Sqrt(Math.Max(Math.Abs(entry), floor)))];
    }

    private static double SmallestEigenvalue(Matrix<double> weight, double[] scales)
    {
        Matrix<double> scaled = weight.MapIndexed((i, j, entry) => entry / scales[i] / scales[j]);
        return scaled.IsFinite() ? Spectrum.Eigenvalues(scaled).Min(value => value.Real) : double.NegativeInfinity;
    }

    private static string Evidence(Matrix<double> weight)
    {
        int i = weight.Diagonal().MinimumIndex();
        double[] values = [.. Spectrum.Eigenvalues(weight).Select(value => value.Real)];
        return weight[i, i] < 0
            ? Invariant($"row {i + 1}, column {i + 1} is {weight[i, i]}")
            : Invariant($"its eigenvalues run from {values.Min():G3} to {values.Max():G3}");
    }
}
