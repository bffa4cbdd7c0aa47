namespace ExpLqr.Auto;

/// <summary>
/// Measures the Kronecker metric from rank-one probes of an exact cost. With the input direction u held, the curvature
/// of J along u v' is a quadratic form in v, which gives W up to scale. With v held it gives R + B'PB. The same probes
/// give the slopes along the first row and column of the new axes.
/// </summary>
internal static class MetricProbes
{
    /// <summary>
    /// Tuned on exact plants. The first probe, as a share of an entry's guessed scale: harmless, and usually of a
    /// usable size.
    /// </summary>
    private const double FirstLength = 1e-4,
        LongestFirstLength = 0.01;

    /// <summary>
    /// Tuned on exact plants. The guessed scale of a row or column of zeros, as a share of the largest entry.
    /// </summary>
    private const double ZeroShare = 0.01;

    /// <summary>
    /// Conventional. An irrational share of a probe, at which the stairs of a rounded cost cannot line up by chance.
    /// </summary>
    private const double Between = 0.382;

    /// <summary>
    /// Derived. What round-off and the third derivative may add there. Rounding to seven digits or fewer adds more.
    /// </summary>
    private const double LeastRoughness = 100 * ExactCosts.RoundOff,
        MostRoughness = 2e-9;

    /// <summary>
    /// Tuned on plants with a constant, which hides how curved the cost is. The third derivative may be that of a wall
    /// at this share of an entry's guessed scale.
    /// </summary>
    private const double NearestWall = 0.05;

    /// <summary>
    /// Finds only the scale of each input and state. So far from the optimum, the rest would not be worth its price.
    /// </summary>
    public static async Resumable<(KroneckerMetric Metric, Matrix<double> Slopes)> First(ExactCosts costs)
    {
        KroneckerMetric guess = KroneckerMetric.Guess(costs.Gain, ZeroShare);
        AxisProbe corner = await AxisProbe.Along(costs, guess.Axis(0, 0), FirstLength);

        // Repeating a query does not reveal rounding, but a fourth cost on the same line does.
        double smooth = Between * corner.Slope + Between * Between * corner.Curvature / 2;
        double roughness = Math.Abs(await costs.Rise(Between * corner.Length * guess.Axis(0, 0)) - smooth);
        double cubic = corner.Size * corner.Size * Math.Max(3 * corner.Size, corner.Length / NearestWall);
        costs.Expect(roughness <= Math.Clamp(cubic, LeastRoughness, MostRoughness));
        double length = Math.Min(corner.Length * AxisProbe.WantedSize / corner.Size, LongestFirstLength);
        return await Measure(costs, guess, corner, length, angles: false);
    }

    /// <summary>Measures both factors in full, along the axes of the metric so far.</summary>
    public static async Resumable<(KroneckerMetric Metric, Matrix<double> Slopes)> Full(
        ExactCosts costs,
        KroneckerMetric old,
        Matrix<double>? gradient
    )
    {
        // The Hessian's other term grows with the gradient, so the held directions are those in which that is least.
        if (gradient is not null && old.Slopes(gradient / costs.Cost) is var slopes)
        {
            old = old.Times(
                Symmetric.Eigen(slopes.TransposeAndMultiply(slopes)).Vectors,
                Symmetric.Eigen(slopes.TransposeThisAndMultiply(slopes)).Vectors
            );
        }

        AxisProbe corner = await AxisProbe.Along(costs, old.Axis(0, 0), AxisProbe.WantedSize);
        return await Measure(costs, old, corner, AxisProbe.WantedSize, angles: true);
    }

    private static async Resumable<(KroneckerMetric Metric, Matrix<double> Slopes)> Measure(
        ExactCosts costs,
        KroneckerMetric old,
        AxisProbe corner,
        double length,
        bool angles
    )
    {
        var slopes = Matrix<double>.Build.SameAs(costs.Gain);
        Matrix<double>[] stateAxes = [.. Enumerable.Range(0, slopes.ColumnCount).Select(j => old.Axis(0, j))];
        Matrix<double>[] inputAxes = [.. Enumerable.Range(0, slopes.RowCount).Select(i => old.Axis(i, 0))];
        var (right, row) = await Factor(costs, stateAxes, corner, length, angles);
        var (left, column) = await Factor(costs, inputAxes, corner, length, angles);

        // Both factors scale the corner axis, and once is enough.
        slopes.SetColumn(0, column * (right[0, 0] / left[0, 0]));
        slopes.SetRow(0, row);
        return (old.Times(left * (1 / left[0, 0]), right), slopes);
    }

    /// <summary>
    /// The combinations of some axes that make the cost round, and the slopes along them. The first keeps its
    /// direction.
    /// </summary>
    private static async Resumable<(Matrix<double> Mix, Vector<double> Slopes)> Factor(
        ExactCosts costs,
        Matrix<double>[] axes,
        AxisProbe first,
        double length,
        bool angles
    )
    {
        List<AxisProbe> probes = [first];
        foreach (Matrix<double> axis in axes.Skip(1))
        {
            probes.Add(await AxisProbe.Along(costs, axis, length));
        }

        double[] sizes = [.. probes.Select(probe => probe.Size)];
        var curvature = CreateMatrix.DenseIdentity<double>(axes.Length);
        for (int i = 0; angles && i < axes.Length; i++)
        {
            curvature[i, i] = probes[i].Curvature / (sizes[i] * sizes[i]);
            for (int j = 0; j < i; j++)
            {
                double both = await costs.Rise(probes[i].Length * axes[i] + probes[j].Length * axes[j]);
                curvature[i, j] = curvature[j, i] = costs.Plausible(
                    (both - probes[i].Up - probes[j].Up) / (sizes[i] * sizes[j])
                );
            }
        }

        // Far from the optimum the cost need not be convex, so each curvature counts by its size, and no less than is
        // credible.
        var slopes = CreateVector.Dense(axes.Length, i => probes[i].Slope / sizes[i]);
        double least = 4 * Math.Sqrt(axes.Length) * ExactCosts.RoundOff / sizes.Min(size => size * size);
        curvature = Symmetric.Map(curvature, (value, direction) =>
            Math.Max(least, AxisProbe.Credible(value, slopes * direction))
        );
        Matrix<double> mix = curvature.Cholesky().Factor.Inverse().Transpose().UpperTriangle();
        return (KroneckerMetric.Diagonal(probes.Select(probe => probe.Length / probe.Size)) * mix, slopes * mix);
    }
}
