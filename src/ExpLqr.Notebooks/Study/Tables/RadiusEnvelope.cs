namespace ExpLqr.Notebooks;

/// <summary>The extremes of the closed loop's spectral radius, under the gains that a run really applied.</summary>
internal static class RadiusEnvelope
{
    /// <summary>A dither period that is longer is too much to keep whole, and too coarse to draw.</summary>
    public const int LongestPeriod = 2000;

    /// <summary>
    /// Each point covers the gains since the one before it, and at least a dither period's worth, so that the band does
    /// not ripple. The first also stands at 1, where a logarithmic axis starts.
    /// </summary>
    public static Series Of(LqrProblem problem, RunResult run)
    {
        int period = run.Status.DitherPeriod is int own and <= LongestPeriod ? own : 1;
        List<double> radii = [];
        List<(double X, double[] Radii)> windows = [];
        int drawn = 0;
        foreach (var step in run.History.Zip(run.History.Skip(1)).GroupBy(pair => pair.Second.Iteration))
        {
            radii.AddRange(step.SelectMany(pair => pair.First.Applied()).Select(problem.SpectralRadius));
            int fresh = radii.Count - drawn;
            if (fresh >= period || step.Key == run.Iterations)
            {
                double[] window = [.. radii.TakeLast(Math.Max(fresh, period)).Select(Charts.Drawn)];
                if (drawn == 0 && step.Key > 1)
                {
                    windows.Add((1, window));
                }

                windows.Add((Math.Max(step.Key, 1), window));
                drawn = radii.Count;
            }
        }

        return Series.BandOver(windows) with
        {
            HasEdges = true,
        };
    }

    /// <summary>What a legend must add to a run's name if its band may lack some of its queries.</summary>
    public static string Caveat(RunResult run)
    {
        if (run.Queries > 0 && run.History[0].Asked.Count == 0)
        {
            return " (its own gains: its queries are not known)";
        }

        return run.History.Any(sample => sample.Asked.Count >= HistoryRecorder.Room) ? " (sampled queries)" : "";
    }
}
