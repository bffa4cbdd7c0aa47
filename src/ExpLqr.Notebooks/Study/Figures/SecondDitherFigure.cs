using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>How closely the averaged system follows a real run, as the paper has it and with its next term.</summary>
internal static class SecondDitherFigure
{
    private const long MostIterations = 160_000;

    public static StudyFigure Of(Study given)
    {
        // An averaged iteration takes a whole period of queries, and has the paper's filter and no noise.
        int period = given.Dither.Period;
        Study study = given with
        {
            Iterations = Math.Clamp(given.Iterations / period, 1, MostIterations),
            FilterStep = null,
            Noise = default,
        };
        long[] kept = [.. Charts.WholePeriods(study.Dither, study.Iterations)];
        RunResult real = study.Learn(kept);
        ErrorCurve paper = Gap(secondDither: false).As("Averaged system", Hue.Red, "gap"),
            ours = Gap(secondDither: true).As(@"With the $\eta$ term", Hue.Green, "gap_with_eta");
        ScoredRun scored = study.Score(real, ColumnOf(study.Dither), "EXP-LQR", Hue.Blue);
        string caption = Sentences.Join(
            @"While the filter lags, the gain ripples, and the ripple acts as a second dither. Averaged, the step is",
            @"$-\gamma (I + \eta C) \nabla J$, with $\eta = \gamma (J - z) / \delta^{2}$ and $C$ set by the dither.",
            "The curves are the distance of the averaged gain from that of EXP-LQR, without and with that term,",
            $"as means over {Period(study.Dither)}, with {Parameters(study)}.",
            paper.Y is []
                ? "The run is shorter than a period."
                : $"Their largest are {List([paper.Y.Max(), ours.Y.Max()])}.",
            Divergences(scored)
        );
        Plot plot = Plot.Typeset(IterationAxis, new(@"$\|K^{k} - K_{av}^{k}\|$") { Log = true }).AddErrors(paper, ours);
        return new("The ripple is a second dither", caption, new(plot) { JoinedBy = IterationColumn })
        {
            Runs = [scored],
        };

        ErrorCurve Gap(bool secondDither)
        {
            var system = new AveragedSystem(study.Problem, study.Amplitude, study.Dither)
            {
                SecondDither = secondDither,
            };
            RunResult averaged = system.Run(study.Step, study.Iterations, null, kept, study.Cancellation);
            return Gaps(real, averaged, period);
        }
    }

    /// <summary>The distance between two runs' mean gains, at the end of each whole period that both kept.</summary>
    public static ErrorCurve Gaps(RunResult real, RunResult averaged, int period) =>
        ErrorCurve.Through(
            from actual in real.Travelled()
            join predicted in averaged.Travelled() on actual.Iteration equals predicted.Iteration
            group actual.Gain - predicted.Gain by actual.Iteration / period into gaps
            where gaps.Count() == period
            select ((gaps.Key + 1.0) * period, gaps.Aggregate((sum, gap) => sum + gap).FrobeniusNorm() / period)
        );
}
