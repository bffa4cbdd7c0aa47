using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// The <see cref="Race"/> of the library's methods: medians and bands over seeds, on exact costs and on noisy ones.
/// </summary>
internal static class RaceFigure
{
    public static StudyFigure Of(Study study)
    {
        Standing[] exact = Race(default, ""),
            noisy = Race(study.RaceNoise, "_noisy");
        string caption = Sentences.Join(
            "Relative cost error against the number of experiments,",
            $"(a) on exact costs and (b) with {NoiseOf(study.RaceNoise)}.",
            Medians(study, [.. exact, .. noisy]),
            $@"EXP-LQR has $\delta = {Number(study.Amplitude)}$ and filter step ${Number(study.QuickFilterStep)}$,",
            $"MFPG has {Radius(study)}, and $T = {Count(study.Problem.Horizon)}$.",
            $"Each has the best of {StepSearch.Trials} steps from the same search:",
            $"for EXP-LQR, one-point and two-point MFPG, {Steps(exact)} in (a), and {Steps(noisy)} in (b).",
            $"The method auto has no parameters, and stops by itself or after ${Count(study.AutoBudget)}$ queries,",
            $"where its line ends: in (a), at {Error(exact[0].MedianError)}."
        );
        return Of(
            study,
            "Every method, tuned by the same effort",
            caption,
            "manifest.json lists every trial.",
            ("Exact costs", exact),
            ("Noisy costs", noisy)
        );

        Standing[] Race(Noise noise, string suffix) =>
            (study with { Noise = noise }).Race(
                step: null,
                Entrant.AutoWithin(study.AutoBudget).In("auto" + suffix, Hue.Black),
                Entrant.ExpLqrWith(study.Dither, study.QuickFilterStep).In(ColumnOf(study.Dither) + suffix, Hue.Blue),
                Entrant.OnePointMfpg.In("mfpg_best_step" + suffix, Hue.Purple),
                Entrant.TwoPointMfpg.In("mfpg_two_point" + suffix, Hue.Green)
            );
    }

    /// <summary>A figure with a panel for each race.</summary>
    public static StudyFigure Of(
        Study study,
        string title,
        string caption,
        string note,
        params (string Title, Standing[] Standings)[] races
    )
    {
        List<Plot> panels = [];
        List<Series> columns = [];
        foreach (var race in races)
        {
            ErrorCurve[] curves = [.. race.Standings.Select(standing => standing.CurveByExperiments())];
            panels.Add(Plot.Typeset(new("Experiments") { Log = true }, ErrorAxis, race.Title).AddErrors(curves));
            columns.AddRange(ErrorSeries.Columns(curves));
        }

        Standing[] all = [.. races.SelectMany(race => race.Standings)];
        return new(
            title,
            caption,
            new(panels) { SharesY = false, Table = ChartTable.Joined(ExperimentsColumn, columns) }
        )
        {
            Standings = all,
            Notes =
            [
                $"A run has {Numbers.Count(study.Budget)} queries, and the seeds count up from {study.Seed}. {note}",
                "A search tries each step on one seed, and the leaders on all. The fewest failures win, and then the "
                    + "lowest median error at the end. It needs the model, and its experiments are not on the axis.",
                .. from standing in all
                where standing.IsStepAtEdge
                select $"The best step of {standing.Entrant.Column} is at the end of its search, "
                    + "so a better one may lie beyond.",
                FloorNote,
            ],
        };
    }

    /// <summary>Sentences that say what the lines, the bands and the crosses are.</summary>
    public static string Medians(Study study, Standing[] standings) =>
        Sentences.Join(
            study.Seeds == 1
                ? "Each line is one run."
                : $"Lines are medians over {study.Seeds} seeds, and bands run from the best seed to the worst.",
            standings.Sum(standing => standing.Divergences) is > 0 and int count
                ? $"A cross marks each run that diverged ({count} in all), "
                    + "which then counts as infinite in the median and leaves the band."
                : ""
        );

    public static string Steps(Standing[] standings) =>
        List(standings.Select(standing => standing.Step).Where(double.IsFinite));
}
