using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// The <see cref="Race"/> of the library's methods: medians and bands over seeds, on exact costs and on noisy ones.
/// </summary>
internal static class RaceFigure
{
    public static StudyFigure Of(string name, StudyRuns runs)
    {
        StudySettings settings = runs.Settings;
        string noise = NoiseOf(settings.RaceNoise)!;
        string caption = Sentences.Join(
            $"Relative cost error against the number of experiments, (a) on exact costs and (b) with {noise}.",
            Medians(settings, runs.Race),
            $@"EXP-LQR has $\delta = {Number(settings.Tuning.Amplitude)}$ and filter step ${Number(settings.QuickFilterStep)}$, MFPG has "
                + $"{Radius(runs)}, and $T = {Count(runs.Problem.Horizon)}$.",
            $"Each has the best of {StepSearch.Trials} steps from the same search: for EXP-LQR, one-point and two-point MFPG, "
                + $"{Steps(runs.ExactRace)} in (a), and {Steps(runs.NoisyRace)} in (b).",
            $"The method auto has no parameters, and stops by itself or after ${Count(settings.AutoBudget)}$ queries."
        );
        string[] notes = [$"A run has {Numbers.Count(settings.Budget)} queries.", "manifest.json lists every trial."];
        return Of(
            new(name, "Every method, tuned by the same effort", caption) { Notes = notes },
            settings,
            [("Exact costs", runs.ExactRace), ("Noisy costs", runs.NoisyRace)]
        );
    }

    /// <summary>Completes a figure with a panel for each race.</summary>
    public static StudyFigure Of(
        StudyFigure figure,
        StudySettings settings,
        (string Title, IReadOnlyList<Lane> Lanes)[] races
    )
    {
        Lane[] lanes = [.. races.SelectMany(race => race.Lanes)];
        ErrorCurve[][] curves = [.. races.Select(race => race.Lanes.Select(lane => lane.Curve).ToArray())];
        return figure with
        {
            Chart = new([
                .. races.Zip(curves, (race, own) =>
                    Plot.Typeset(new("Experiments") { Log = true }, ErrorAxis, race.Title).AddErrors(own)
                ),
            ])
            {
                SharesY = false,
            },
            Table = ChartTable.Joined(
                ExperimentsColumn,
                curves.SelectMany(own => ErrorSeries.Columns(own, ErrorSeries.Top(own)))
            ),
            Endings = Lane.BestTrials(lanes),
            Notes =
            [
                .. figure.Notes,
                $"The seeds count up from {settings.Seed}. Where nothing is random, one run stands for all.",
                "In a search, each step was tried in full on the seeds until it could no longer win. The best has the fewest failures, and then the "
                    + "lowest median error at the end. The search needs the model, and its experiments are not counted on the axis.",
                .. lanes
                    .Where(lane => lane.Entry.IsStepAtEdge)
                    .Select(lane =>
                        $"The best step of {lane.Key} is at the end of its search, so a better one may lie beyond."
                    ),
                FloorNote,
            ],
        };
    }

    /// <summary>Sentences that say what the lines, the bands and the crosses are.</summary>
    public static string Medians(StudySettings settings, IEnumerable<Lane> lanes) =>
        Sentences.Join(
            settings.Seeds == 1
                ? "Each line is one run."
                : $"Lines are medians over {settings.Seeds} seeds, and bands run from the best seed to the worst.",
            lanes.Sum(lane => lane.Standing.Divergences) is > 0 and int count
                ? $"A cross marks each run that diverged ({count} in all), which then counts as infinite in the median and leaves the band."
                : ""
        );

    public static string Steps(IEnumerable<Lane> lanes) =>
        List([.. lanes.Select(lane => lane.Standing.Step).Where(double.IsFinite).Select(step => $"${Number(step)}$")]);
}
