namespace ExpLqr.Auto;

/// <summary>
/// Finds the nearest point of a box when distance is measured by a quadratic form, by block principal pivoting.
/// </summary>
internal static class BoxProjection
{
    /// <summary>
    /// Conventional. Changing every wrong entry at once can cycle. After this many rounds without progress, only one
    /// changes at a time.
    /// </summary>
    private const int Patience = 3;

    /// <summary>
    /// Conventional. A dozen rounds usually do. The limit bounds the time, and what it cuts short still lies in the
    /// box.
    /// </summary>
    private const int MostRounds = 40;

    /// <summary>
    /// Tuned on timings. A round takes up to the cube of the entries, and all rounds together may take this much.
    /// </summary>
    private const double MostWork = 3e8;

    /// <summary>The x within the limits that minimises (x − point)' C⁻¹ (x − point).</summary>
    /// <param name="point">The point to project.</param>
    /// <param name="covariance">C, which is positive definite.</param>
    /// <param name="lower">The least value of each entry.</param>
    /// <param name="upper">The greatest value of each entry.</param>
    public static double[] Nearest(double[] point, Matrix<double> covariance, double[] lower, double[] upper)
    {
        int[] entries = [.. Enumerable.Range(0, point.Length)];
        double?[] heldAt = [.. entries.Select(i => IsFixed(i) ? lower[i] : (double?)null)];
        (double[][] rows, double[] x) = (covariance.ToRowArrays(), point);
        (int fewestWrong, int roundsWithoutProgress) = (int.MaxValue, 0);
        double rounds = Math.Clamp(MostWork / Math.Pow(point.Length, 3), 2, MostRounds);
        for (int round = 0; round < rounds; round++)
        {
            double[] forces = Forces(point, rows, heldAt);
            x = [.. entries.Select(i => heldAt[i] ?? point[i] + PositiveDefinite.Dot(rows[i], forces))];
            int[] wrong =
            [
                .. entries.Where(i =>
                    heldAt[i] is { } limit ? PointsOutward(i, limit, forces[i]) : x[i] < lower[i] || x[i] > upper[i]
                ),
            ];
            if (wrong.Length == 0)
            {
                break;
            }

            (fewestWrong, roundsWithoutProgress) =
                wrong.Length < fewestWrong ? (wrong.Length, 0) : (fewestWrong, roundsWithoutProgress + 1);
            foreach (int i in roundsWithoutProgress < Patience ? wrong : wrong[^1..])
            {
                heldAt[i] = heldAt[i] is null ? Math.Clamp(x[i], lower[i], upper[i]) : null;
            }
        }

        return [.. x.Select((value, i) => Math.Clamp(double.IsFinite(value) ? value : point[i], lower[i], upper[i]))];

        bool IsFixed(int entry) => lower[entry] == upper[entry];

        // A limit can only push inward. Where the force on an entry points outward, the entry is let go.
        bool PointsOutward(int entry, double limit, double force) =>
            !IsFixed(entry) && (limit == upper[entry] ? force > 0 : force < 0);
    }

    /// <summary>
    /// The Lagrange multipliers that bring the held entries to their limits, and zero for the others.
    /// </summary>
    private static double[] Forces(double[] point, double[][] covariance, double?[] heldAt)
    {
        int[] held = [.. Enumerable.Range(0, point.Length).Where(i => heldAt[i] is not null)];
        double[][] inverse = PositiveDefinite.Invert([
            .. held.Select(i => Array.ConvertAll(held, j => covariance[i][j])),
        ]);
        double[] gaps = [.. held.Select(i => heldAt[i]!.Value - point[i])],
            forces = new double[point.Length];
        foreach ((int index, int entry) in held.Index())
        {
            forces[entry] = PositiveDefinite.Dot(inverse[index], gaps);
        }

        return forces;
    }
}
