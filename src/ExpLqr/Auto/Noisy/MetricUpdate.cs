namespace ExpLqr.Auto;

/// <summary>Reshapes the metric on imperfect costs: toward the fitted curvature, and away from a wall.</summary>
internal static class MetricUpdate
{
    /// <summary>
    /// Tuned on noisy rigs. Each round moves a factor by this power of its fitted curvature, within limits. Half would
    /// trust one fit in full.
    /// </summary>
    private const double AdaptationPower = 0.36,
        MostShrink = 0.5,
        MostGrowth = 0.9;

    /// <summary>
    /// Tuned on noisy rigs. Those suit a gain of four entries. A fit tells less about each direction of a larger one,
    /// which adapts more slowly.
    /// </summary>
    private const double UsualEntries = 4,
        SizePower = 0.3;

    /// <summary>
    /// Tuned on noisy rigs. A surprise takes this share off the direction that gave it, in each factor.
    /// </summary>
    private const double ShrinkAlong = 0.25;

    /// <summary>
    /// Tuned on noisy rigs. Probes of a settled gain hardly show a curvature. Noise must not shrink them until they
    /// show nothing, not even a slope.
    /// </summary>
    private const double SettledShrink = 0.1;

    /// <summary>
    /// Moves each factor toward its share of the fitted curvature. The overall scale goes to the states' factor alone.
    /// </summary>
    public static KroneckerMetric Toward(
        Matrix<double> curvature,
        KroneckerMetric metric,
        int entries,
        int repeats,
        double caution
    )
    {
        (int m, int n) = (metric.Inputs.RowCount, metric.States.RowCount);
        var inputs = Matrix<double>.Build.Dense(m, m, (i, k) =>
            Enumerable.Range(0, n).Average(j => curvature[i * n + j, k * n + j])
        );
        var states = Matrix<double>.Build.Dense(n, n, (j, l) =>
            Enumerable.Range(0, m).Average(i => curvature[i * n + j, i * n + l])
        );
        inputs -= PositiveDefinite.Identity(m) * (inputs.Trace() / m - 1);

        // A gain that has settled, and so is averaged, needs little change. After a failure, growth could undo what it
        // taught.
        double pace = Math.Pow(entries / UsualEntries, -SizePower);
        double power = AdaptationPower * pace / Math.Sqrt(repeats),
            most = 1 + MostGrowth * pace * caution * caution;
        double least = repeats > 1 ? 1 - SettledShrink * caution * caution : MostShrink;
        return metric.Times(Symmetric.Map(inputs, Stretch), Symmetric.Map(states, Stretch));

        double Stretch(double value) => value > 0 ? Math.Clamp(Math.Pow(value, -power), least, most) : most;
    }

    /// <summary>
    /// Shrinks both factors along a direction of unit length, in which a probe cost far more than expected.
    /// </summary>
    public static KroneckerMetric AwayFrom(Matrix<double> direction, KroneckerMetric metric)
    {
        return metric.Times(
            Shrunk(direction.TransposeAndMultiply(direction)),
            Shrunk(direction.TransposeThisAndMultiply(direction))
        );

        static Matrix<double> Shrunk(Matrix<double> along) =>
            PositiveDefinite.Identity(along.RowCount) - ShrinkAlong * along;
    }
}
