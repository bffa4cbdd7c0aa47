using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>The error of every run of an ensemble, in a panel for each dither.</summary>
internal static class EnsembleFigure
{
    public static StudyFigure Of(string name, StudyRuns runs)
    {
        IEnumerable<string> counts = runs
            .Draws.GroupBy(run => run.Dither)
            .Select(group => $"with {Period(group.Key)}, {Tally(group)}");
        string caption = Sentences.Join(
            $"Relative cost error of EXP-LQR on {runs.Settings.Draws} random draws of $Q$ and $R$, all from the same gain and with {Parameters(runs)}.",
            Dithers(runs.Settings.Dithers),
            OneSeed(runs.Settings),
            $"A cross marks a divergence: {string.Join("; ", counts)}."
        );
        Plot[] panels = Panels(runs.Draws, dither => $"Dither of {Period(dither)}");
        return new(name, "Ensemble", caption)
        {
            Chart = new(panels),
            Table = ChartTable.Joined(IterationColumn, panels),
            Endings = Ending.Table([.. runs.Draws.Select(run => run.Ending)]),
            Notes =
            [
                $"Q and R are drawn from seed {runs.Settings.Seed}. They have random eigenvectors, and eigenvalues uniform in (0, 2) times the power "
                    + "of ten nearest to the mean eigenvalue of the problem's own weight.",
                FloorNote,
            ],
        };
    }

    /// <summary>The runs that diverged go on top, in red.</summary>
    public static Plot[] Panels(IReadOnlyList<StudyRun> draws, Func<Dither, string> nameOf) =>
        [
            .. draws
                .GroupBy(run => run.Dither)
                .Select(group =>
                    Plot.Typeset(IterationAxis, ErrorAxis, $"{nameOf(group.Key)}: {Tally(group)}")
                        .AddErrors([
                            .. group
                                .OrderBy(run => run.HasDiverged)
                                .Select(run =>
                                    run.Curve("", run.HasDiverged ? Hue.Red : Hue.Blue) with
                                    {
                                        Stroke = Stroke.Faint,
                                    }
                                ),
                        ])
                ),
        ];

    private static string Tally(IEnumerable<StudyRun> runs)
    {
        int diverged = runs.Count(run => run.HasDiverged),
            unstable = runs.Count(run => run.Ending.IsUnstable);
        return $"{diverged} of {runs.Count()} diverged" + (unstable > 0 ? $", {unstable} unstable" : "");
    }
}
