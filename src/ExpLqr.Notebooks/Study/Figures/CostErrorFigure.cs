using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// The paper's Figure 4. Its table has a row for each count of experiments. EXP-LQR spends a query on its filter's
/// first value, so it is one iteration behind MFPG in every row, and each has a column of its own for k.
/// </summary>
internal static class CostErrorFigure
{
    public static StudyFigure Of(Study study)
    {
        int states = study.Problem.Plant.States;
        Standing[] mfpg =
        [
            Mfpg(study.Step, "mfpg_step", Hue.Orange),
            Mfpg(study.Step / 10, "mfpg_tenth_step", Hue.Purple),
        ];
        ScoredRun[] dithered = [.. study.Dithers.Zip(PaperFigures.Runs(study), Dithered)];
        ErrorCurve[] ditheredCurves = [.. dithered.Select(run => run.Curve)];
        ErrorCurve[] mfpgCurves =
        [
            .. mfpg.Select(standing =>
                standing.CurveByExperiments() with
                {
                    Divergences = [.. FailedAt(standing).Select(k => k * states)],
                }
            ),
        ];
        Plot plot = ErrorPlot()
            .AddErrors([
                .. ditheredCurves.Select(curve => curve.Along(ExpLqrIterations)),
                .. mfpgCurves.Select(curve => curve.Along(Queries)),
            ]);
        ChartTable table = ChartTable
            .Joined(ExperimentsColumn, ErrorSeries.Columns([.. ditheredCurves, .. mfpgCurves]))
            .WithAbscissa(IterationColumn, ExpLqrIterations, "exp_lqr")
            .WithAbscissa("mfpg_iteration", Queries, "mfpg");
        string caption = Sentences.Join(
            $"Relative cost error of EXP-LQR, with {Parameters(study)},",
            "and of MFPG at the same step and a tenth of it.",
            $"MFPG perturbs the gain by {Radius(study)}, the root-mean-square size of the dither.",
            Dithers(study.Dithers),
            dithered.All(run => run.Curve.Band is null)
                ? ""
                : "After 100 dither periods, a line of EXP-LQR is the mean over a period, and its band the ripple.",
            Sentences.Join(
                from run in dithered
                where !run.HasFailed
                select $"{run.Curve.Name}, ends at {Error((run.Curve.Means ?? run.Curve).Y[^1])}."
            ),
            study.Noise.IsNone ? "" : "EXP-LQR ran on one seed of the noise.",
            Divergences(dithered),
            Seeds(mfpg, study.Seeds)
        );
        return new("Cost error (the paper's Figure 4)", caption, new(plot) { Table = table })
        {
            Runs = [.. dithered, .. mfpg.SelectMany(standing => standing.Runs)],
            Notes =
            [
                $"An iteration is one query. MFPG's seeds count up from {study.Seed}, in the order of "
                    + "the table. Its steps were not chosen for it: fewer-experiments tunes every method.",
                FloorNote,
            ],
        };

        double Queries(double experiments) => Math.Floor(experiments / states);

        double ExpLqrIterations(double experiments) => Math.Max(Queries(experiments) - 1, 0);

        Standing Mfpg(double step, string column, Hue hue) =>
            (study with { Budget = study.Iterations }).Race(
                step,
                Entrant.OnePointMfpg.In(column, hue, $"MFPG, {Gamma(step)}")
            )[0];

        // The experiments of a fatal query are left out, so that a cross stands at the k which the caption names.
        ScoredRun Dithered(Dither dither, RunResult run)
        {
            ErrorCurve curve = ErrorCurve.WithRipple(study.Problem, run, sample => sample.Experiments) with
            {
                Divergences = run.HasDiverged ? [(Math.Max(run.Iterations, 1) + 1) * states] : [],
            };
            return study.Score(run, ColumnOf(dither), $"EXP-LQR, {Period(dither)}", HueOf(dither), curve);
        }
    }

    /// <summary>The iteration of each run of MFPG that failed.</summary>
    private static IEnumerable<double> FailedAt(Standing mfpg) =>
        from run in mfpg.Runs
        from queries in run.Curve.Divergences
        select Math.Max(1, run.HasDiverged ? run.Iterations : Math.Floor(queries));

    /// <summary>What the lines of MFPG are, and how many of its runs diverged.</summary>
    private static string Seeds(Standing[] mfpg, int seeds)
    {
        return Sentences.Join(
            seeds == 1
                ? "MFPG ran on one seed."
                : $"A line of MFPG is the median of {seeds} seeds, and its band spans those that have not diverged.",
            mfpg.All(standing => standing.Divergences == 0)
                ? "None of its runs diverged."
                : $"Crosses mark its runs that diverged: {List(mfpg.Select(Tally))}."
        );

        string Tally(Standing standing)
        {
            string when = FailedAt(standing).Order().Select(k => Count((long)k)).Distinct().ToArray() switch
            {
                [] => "",
                [var only] => $" ($k = {only}$)",
                [var first, .., var last] => $" ($k = {first}$ to ${last}$)",
            };
            return $"{standing.Divergences} of {seeds} at {Gamma(standing.Step)}{when}";
        }
    }
}
