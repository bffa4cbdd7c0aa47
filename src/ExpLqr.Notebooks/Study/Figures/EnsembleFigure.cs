using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>The error of every run of an ensemble, in a panel for each dither.</summary>
internal static class EnsembleFigure
{
    public static StudyFigure Of(Study study)
    {
        var ensemble = new Ensemble(study);
        IEnumerable<string> counts = ensemble.ByDither.Select(runs => $"with {Period(runs.Key)}, {Tally(runs)}");
        string caption = Sentences.Join(
            $"Relative cost error of EXP-LQR on {study.Draws} random draws of $Q$ and $R$,",
            $"all from the same gain and with {Parameters(study)}.",
            Dithers(study.Dithers),
            OneSeed(study),
            $"A cross marks a divergence: {string.Join("; ", counts)}."
        );
        return new("Ensemble", caption, Chart(ensemble, dither => $"Dither of {Period(dither)}"))
        {
            Runs = [.. ensemble.Members.Select(member => member.Run)],
            Notes =
            [
                $"Q and R are drawn from seed {study.Seed}. They have random eigenvectors, and eigenvalues uniform in "
                    + "(0, 2) times the power of ten nearest to the mean eigenvalue of the problem's own weight.",
                FloorNote,
            ],
        };
    }

    /// <summary>The runs that diverged go on top.</summary>
    public static StudyChart Chart(Ensemble ensemble, Func<Dither, string> nameOf) =>
        new([
            .. ensemble.ByDither.Select(runs =>
                ErrorPlot($"{nameOf(runs.Key)}: {Tally(runs)}")
                    .AddErrors(
                        runs.OrderBy(run => run.HasDiverged).Select(run => run.Curve with { Stroke = Stroke.Faint })
                    )
            ),
        ])
        {
            JoinedBy = IterationColumn,
        };

    private static string Tally(IEnumerable<ScoredRun> runs)
    {
        int unstable = runs.Count(run => run.EndsUnstable);
        return $"{runs.Count(run => run.HasDiverged)} of {runs.Count()} diverged"
            + (unstable > 0 ? $", {unstable} unstable" : "");
    }
}
