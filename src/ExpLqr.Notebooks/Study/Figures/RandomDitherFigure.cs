using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// EXP-LQR against itself with a random dither of the same size. MFPG differs from it in the filter and in the
/// experiments as well, so only this comparison shows what the periodic dither is worth.
/// </summary>
internal static class RandomDitherFigure
{
    public static StudyFigure Of(string name, StudyRuns runs)
    {
        (LqrProblem problem, StudySettings settings) = (runs.Problem, runs.Settings);
        Lane[] given = Lanes("", settings.Tuning.Step, settings.Tuning.FilterStep),
            tuned = Lanes("_tuned", null, settings.QuickFilterStep);
        string caption = Sentences.Join(
            $"Relative cost error of EXP-LQR under the dither of {Period(settings.Dithers[0])}, and under random signs of the same mean square.",
            $"Nothing else differs. In (a) both have {Parameters(runs)}.",
            $"In (b) the filter step is ${Number(settings.QuickFilterStep)}$, and each has the best of {StepSearch.Trials} steps from the same search: "
                + $"{RaceFigure.Steps(tuned)}.",
            RaceFigure.Medians(settings, [.. given, .. tuned]),
            $"The periodic and the random median end at {Ends(given)} in (a), and at {Ends(tuned)} in (b)."
        );
        string[] notes =
        [
            $"A run has {Numbers.Count(settings.Budget)} queries. Each entry of the random dither is ±1/√2, drawn anew at every iteration.",
        ];
        return RaceFigure.Of(
            new(name, "The periodic dither against a random one", caption) { Notes = notes },
            settings,
            [("The same step", given), ("The best step of each", tuned)]
        );

        Lane[] Lanes(string suffix, double? step, double? filterStep)
        {
            var random = new Entrant("random", start => new ExpLqrIterator(
                start.Gain,
                start.Step,
                start.Amplitude,
                Dither.RandomSigns(problem.Plant.Inputs, problem.Plant.States, start.Seed),
                filterStep: filterStep
            ));
            (string Key, Entrant Entrant)[] field =
            [
                ("periodic", Entrant.ExpLqrWith(settings.Dithers[0], filterStep).As("Periodic dither", Hue.Blue)),
                ("random", random.As("Random dither", Hue.Orange)),
            ];
            Race race = settings.Race(problem, settings.Budget, settings.Noise, step);
            return Cores.Map(field, lane => Lane.Run(lane.Key + suffix, race, lane.Entrant, runs.Cancellation));
        }

        static string Ends(Lane[] lanes) => List([.. lanes.Select(lane => Error(lane.Standing.MedianError))]);
    }
}
