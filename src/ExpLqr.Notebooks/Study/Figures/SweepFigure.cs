using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>The error of EXP-LQR at each value of a sweep.</summary>
internal static class SweepFigure
{
    /// <summary>Enough to tell apart any values that a person would type.</summary>
    private const int Digits = 8;

    public static StudyFigure Of(string name, StudyRuns runs)
    {
        Sweep sweep = runs.Settings.Sweep ?? throw new InvalidOperationException("The study has no sweep.");
        (string meaning, string symbol) = sweep.Parameter switch
        {
            SweptParameter.Step => ("step", @"\gamma"),
            SweptParameter.Amplitude => ("amplitude", @"\delta"),
            SweptParameter.Horizon => ("horizon", "T"),
            SweptParameter.Noise => ("relative noise on each cost", @"\sigma"),
            SweptParameter.ProcessNoise => ("process noise", @"\sigma"),
            _ => ("size", "n"),
        };
        ErrorCurve[] curves =
        [
            .. runs.Swept.Select(
                (run, index) => run.Curve($"${symbol} = {Number(sweep.Values[index], Digits)}$", (Hue)index)
            ),
        ];
        Plot plot = Plot.Typeset(IterationAxis, ErrorAxis, "").AddErrors(curves);
        bool variesNoise = sweep.Parameter is SweptParameter.Noise or SweptParameter.ProcessNoise;
        string caption = Sentences.Join(
            sweep.Parameter == SweptParameter.Size
                ? Sizes(runs)
                : Sentences.Join(
                    $"Relative cost error of EXP-LQR as the {meaning} ${symbol}$ varies, with {Parameters(runs, except: sweep.Parameter)}.",
                    Dithers([runs.Settings.Dithers[0]])
                ),
            variesNoise ? "Each line is one run, and all have the same seed." : OneSeed(runs.Settings),
            Divergences(runs.Swept.Zip(curves, (run, curve) => (run.Ending, curve.Name)))
        );
        return new(name, $"Sweep over the {meaning}", caption)
        {
            Chart = new(plot),
            Table = ChartTable.Joined(IterationColumn, [plot]),
            Endings = Ending.Table([.. runs.Swept.Select(run => run.Ending)]),
            Notes = [FloorNote],
        };
    }

    private static string Sizes(StudyRuns runs) =>
        Sentences.Join(
            $"Relative cost error of EXP-LQR on one random plant of each size, with $n$ states and $n$ inputs, drawn from seed {runs.Settings.Seed}.",
            $@"In that order, $\gamma$ is {Each(runs.Swept, run => run.Step!.Value)}; "
                + $@"$\delta$ is {Each(runs.Swept, run => run.Result.Dithering!.Value.Amplitude)}; "
                + $"and $T$ is {Each(runs.Swept, run => run.Problem.Horizon)}.",
            NoiseOf(runs.Settings.Noise) is { } noise ? $"There is {noise}." : ""
        );

    private static string Each(IEnumerable<StudyRun> runs, Func<StudyRun, double> value) =>
        List([.. runs.Select(run => $"${Number(value(run))}$")]);
}
