using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// The paper's Figure 4. Its table has a row for each count of experiments. EXP-LQR spends a query on its filter's
/// first value, so it is one iteration behind MFPG in every row, and each has a column of its own for k.
/// </summary>
internal static class CostErrorFigure
{
    private const string MfpgIteration = "mfpg_iteration";

    /// <summary>
    /// A ripple narrower than this factor does not show in the figure, and the caption leaves it out.
    /// </summary>
    private const double VisibleRipple = 1.1;

    public static StudyFigure Of(string name, StudyRuns runs)
    {
        int states = runs.Problem.Plant.States;
        ErrorCurve[] dithered = [.. runs.Dithered.Select(Dithered)];
        ErrorCurve[] mfpg = [.. runs.Mfpg.Zip([Hue.Orange, Hue.Purple], Mfpg)];
        ErrorCurve[] drawn =
        [
            .. dithered.Select(curve => curve.Along(ExpLqrIterations)),
            .. mfpg.Select(curve => curve.Along(Queries)),
        ];

        // If the race was run, the columns of its tuned MFPG come along.
        ErrorCurve[] tuned = [.. runs.ExactRace.Where(lane => IsMfpg(lane.Key)).Select(lane => lane.Curve)];
        ChartTable table = ChartTable
            .Joined(ExperimentsColumn, ErrorSeries.Columns([.. dithered, .. mfpg, .. tuned], ErrorSeries.Top(drawn)))
            .WithAbscissa(IterationColumn, ExpLqrIterations, column => !IsMfpg(column))
            .WithAbscissa(MfpgIteration, Queries, IsMfpg);
        string caption = Sentences.Join(
            $"Relative cost error of EXP-LQR, with {Parameters(runs)}, and of MFPG at the same step and a tenth of it.",
            $"MFPG perturbs the gain by {Radius(runs)}, the root-mean-square size of the dither.",
            Dithers(runs.Settings.Dithers),
            Ripple(runs.Dithered, dithered),
            runs.Settings.Noise.IsNone ? "" : "EXP-LQR ran on one seed of the noise.",
            Divergences(runs.Dithered.Zip(dithered, (run, curve) => (run.Ending, curve.Name))),
            Seeds(runs.Mfpg)
        );
        return new(name, "Cost error (the paper's Figure 4)", caption)
        {
            Chart = new(Plot.Typeset(IterationAxis, ErrorAxis, "").AddErrors(drawn)),
            Table = table,
            Endings = Ending.Table([
                .. runs.Dithered.Select(run => run.Ending),
                .. runs.Mfpg.SelectMany(lane => lane.Endings),
            ]),
            Notes =
            [
                $"An iteration of either method is one query. MFPG's seeds count up from {runs.Settings.Seed}, in the order of the table. Its steps "
                    + "were not chosen for it: fewer-experiments tunes every method.",
                FloorNote,
            ],
        };

        double Queries(double experiments) => Math.Floor(experiments / states);

        double ExpLqrIterations(double experiments) => Math.Max(Queries(experiments) - 1, 0);

        // The experiments of a fatal query are left out, so that a cross stands at the k which the caption names.
        ErrorCurve Dithered(StudyRun run)
        {
            ErrorCurve curve = ErrorCurve
                .Of(run.Problem, run.Result, sample => sample.Experiments)
                .WithRipple(run.Problem, run.Result, sample => sample.Experiments);
            return curve with
            {
                Name = $"EXP-LQR, {Period(run.Dither)}",
                Hue = HueOf(run.Dither),
                Column = run.Key,
                Divergences = run.HasDiverged ? [(Math.Max(run.Ending.Iterations, 1) + 1) * states] : [],
            };
        }

        ErrorCurve Mfpg(Lane lane, Hue hue) =>
            lane.Curve with
            {
                Name = $"MFPG, {StepOf(lane)}",
                Hue = hue,
                Divergences =
                [
                    .. lane.Standing.Runs.Where(run => run.HasDiverged).Select(run => states * DivergedAt(run)),
                ],
            };
    }

    private static bool IsMfpg(string column) => column.StartsWith("mfpg", StringComparison.Ordinal);

    private static string StepOf(Lane lane) => $@"$\gamma = {Number(lane.Standing.Step)}$";

    private static double DivergedAt(RaceRun run) =>
        Math.Max(1, run.Ending.HasDiverged ? run.Ending.Iterations : Math.Floor(run.DivergedAfter));

    /// <summary>What the lines of EXP-LQR are, and where those that last end.</summary>
    private static string Ripple(IEnumerable<StudyRun> runs, ErrorCurve[] curves)
    {
        string[] ends =
        [
            .. runs.Zip(curves)
                .Where(pair => double.IsFinite(pair.First.Ending.Error) && pair.Second.Band is not null)
                .Select(pair =>
                {
                    ((_, double[] low, double[] high), double mean) = (
                        pair.Second.Band!.Value,
                        pair.Second.Smoothed!.Value.Y[^1]
                    );
                    string range =
                        high[^1] > VisibleRipple * low[^1] ? $" (from {Error(low[^1])} to {Error(high[^1])})" : "";
                    return $"{Error(mean)}{range} with {Period(pair.First.Dither)}";
                }),
        ];
        return Sentences.Join(
            curves.All(curve => curve.Band is null)
                ? ""
                : "After 100 dither periods, a line of EXP-LQR is the mean over a period, and its band the ripple.",
            ends.Length == 0 ? "" : $"The last mean is {List(ends)}."
        );
    }

    /// <summary>What the lines of MFPG are, and how many of its runs diverged.</summary>
    private static string Seeds(IReadOnlyList<Lane> lanes)
    {
        int seeds = lanes[0].Standing.Runs.Count;
        string[] counts =
        [
            .. lanes.Select(lane =>
            {
                long[] at =
                [
                    .. lane.Standing.Runs.Where(run => run.HasDiverged).Select(run => (long)DivergedAt(run)).Order(),
                ];
                string when =
                    at.Length == 0 ? ""
                    : at[0] == at[^1] ? $" ($k = {Count(at[0])}$)"
                    : $" ($k = {Count(at[0])}$ to ${Count(at[^1])}$)";
                return $"{at.Length} of {seeds} at {StepOf(lane)}{when}";
            }),
        ];
        return Sentences.Join(
            seeds == 1
                ? "MFPG ran on one seed."
                : $"A line of MFPG is the median of {seeds} seeds, and its band spans those that have not diverged.",
            lanes.All(lane => lane.Standing.Divergences == 0)
                ? "None of its runs diverged."
                : $"Crosses mark its runs that diverged: {List(counts)}."
        );
    }
}
