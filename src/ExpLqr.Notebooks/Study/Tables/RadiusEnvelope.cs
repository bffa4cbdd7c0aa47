namespace ExpLqr.Notebooks;

/// <summary>
/// The extremes of the dithered loop's spectral radius, over the dither periods that a history holds whole. A learner
/// with no dither has the period 1.
/// </summary>
internal static class RadiusEnvelope
{
    /// <summary>
    /// Each period stands at its last iteration. The first also stands at 1, where a logarithmic axis starts.
    /// </summary>
    public static (double[] X, double[] Low, double[] High) Of(LqrProblem problem, RunResult run)
    {
        int period = run.Dithering?.Dither.Period ?? 1;
        RunSample[] samples = [.. run.Travelled()];
        List<(double X, double Low, double High)> points = [];
        for (int first = 0; first < samples.Length; first++)
        {
            // What a run did just before it diverged counts too, though it never finished that period.
            int count = run.StopReason == StopReason.Diverged ? Math.Min(period, samples.Length - first) : period;
            if (
                first + count <= samples.Length
                && samples[first + count - 1].Iteration - samples[first].Iteration == count - 1
            )
            {
                double[] radii =
                [
                    .. samples
                        .Skip(first)
                        .Take(count)
                        .Select(sample => problem.Plant.SpectralRadius(run.Applied(sample))),
                ];
                if (samples[first].Iteration == 0 && count > 2)
                {
                    points.Add((1, radii.Min(), radii.Max()));
                }

                first += count - 1;
                points.Add((Math.Max(samples[first].Iteration, 1), radii.Min(), radii.Max()));
            }
        }

        Require.That(
            run.Dithering is null
                || run.StopReason == StopReason.Diverged
                || (points.Count > 0 && points[^1].X > run.Iterations / 4.0),
            "The history holds too few whole dither periods. Run for at least one, with keep: Charts.WholePeriods(dither, iterations)."
        );
        return (
            [.. points.Select(point => point.X)],
            [.. points.Select(point => point.Low)],
            [.. points.Select(point => point.High)]
        );
    }
}
