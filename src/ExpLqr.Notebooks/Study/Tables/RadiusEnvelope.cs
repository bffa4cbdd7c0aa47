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
    public static Series Of(LqrProblem problem, RunResult run)
    {
        int period = run.Dithering?.Dither.Period ?? 1;
        bool hasDiverged = run.StopReason == StopReason.Diverged;
        bool isTooShort = period > 1 && run.Iterations < period && !hasDiverged;
        RunSample[] samples = isTooShort ? [] : [.. run.Travelled()];
        List<(double X, double[] Radii)> periods = [];
        for (int first = 0; first < samples.Length; first++)
        {
            // What a run did just before it diverged counts too, though it never finished that period.
            int last = Math.Min(first + period, hasDiverged ? samples.Length : int.MaxValue) - 1;
            if (last < samples.Length && samples[last].Iteration - samples[first].Iteration == last - first)
            {
                double[] radii = [.. samples[first..(last + 1)].Select(Radius)];
                if (samples[first].Iteration == 0 && radii.Length > 2)
                {
                    periods.Add((1, radii));
                }

                periods.Add((Math.Max(samples[last].Iteration, 1), radii));
                first = last;
            }
        }

        return Series.BandOver(periods);

        double Radius(RunSample sample) => Charts.Drawn(problem.SpectralRadius(run.Applied(sample)));
    }
}
