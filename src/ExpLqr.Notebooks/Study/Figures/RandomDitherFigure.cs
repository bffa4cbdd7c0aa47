using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// EXP-LQR against itself with a random dither of the same size. MFPG differs from it in the filter and in the
/// experiments as well, so only this comparison shows what the periodic dither is worth.
/// </summary>
internal static class RandomDitherFigure
{
    public static StudyFigure Of(Study study)
    {
        Standing[] given = Race("", study.Step, study.FilterStep),
            tuned = Race("_tuned", null, study.QuickFilterStep);
        string caption = Sentences.Join(
            $"Relative cost error of EXP-LQR under the dither of {Period(study.Dither)},",
            "and under random signs of the same mean square.",
            $"Nothing else differs. In (a) both have {Parameters(study)}.",
            $"In (b) the filter step is ${Number(study.QuickFilterStep)}$,",
            $"and each has the best of {StepSearch.Trials} steps from the same search: {RaceFigure.Steps(tuned)}.",
            RaceFigure.Medians(study, [.. given, .. tuned]),
            $"The periodic and the random median end at {Ends(given)} in (a), and at {Ends(tuned)} in (b)."
        );
        return RaceFigure.Of(
            study,
            "The periodic dither against a random one",
            caption,
            "Each entry of the random dither is ±1/√2, drawn anew at every iteration.",
            ($"{Gamma(study.Step)} for both, and filter step ${Number(study.FilterStep ?? study.Step)}$", given),
            ($@"The best $\gamma$ of each, and filter step ${Number(study.QuickFilterStep)}$", tuned)
        );

        Standing[] Race(string suffix, double? step, double? filterStep)
        {
            var random = new Entrant("Random dither", start => new ExpLqrIterator(
                start.Gain,
                start.Step,
                start.Amplitude,
                Dither.RandomSigns(start.Gain.RowCount, start.Gain.ColumnCount, start.Seed),
                filterStep: filterStep
            ));
            return study.Race(
                step,
                Entrant.ExpLqrWith(study.Dither, filterStep).In("periodic" + suffix, Hue.Blue, "Periodic dither"),
                random.In("random" + suffix, Hue.Orange)
            );
        }

        static string Ends(Standing[] standings) => List(standings.Select(standing => Error(standing.MedianError)));
    }
}
