using MathNet.Numerics;
using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// The paper's main theorem, measured: the decay of ‖K − K*‖, its rate, and the radius at which it ends.
/// </summary>
internal static class TheoremFigure
{
    private const string Distance = @"$\|K^{k} - K^{\star}\|$";

    /// <summary>Those of the steps. Blue and red are the dithers'.</summary>
    private static readonly Hue[] StepHues = [Hue.Green, Hue.Purple, Hue.Orange, Hue.Sky];

    public static StudyFigure Of(string name, StudyRuns study)
    {
        var runs = new TheoremRuns(study);
        Plot[] panels = [Decay(runs), Rates(runs), ByAmplitude(runs), ByHorizon(runs)];
        StudyRun[] all =
        [
            .. runs.Approaches.Select(approach => approach.Run),
            .. runs.ByAmplitude.Concat(runs.ByHorizon).Select(settling => settling.Run),
        ];
        return new(
            name,
            "The theorem, measured",
            Caption(study, runs, all.Count(run => !double.IsFinite(run.Ending.Error)))
        )
        {
            Chart = new(panels) { SharesX = false, SharesY = false },
            Table = ChartTable.SideBySide(panels),
            Endings = Ending.Table([.. all.Select(run => run.Ending)]),
            Notes =
            [
                "The costs are exact, and the norm is the Frobenius norm. A run of (a) lasts 7 time constants of the slowest mode, and one of (c) or (d) "
                    + $"lasts 4, but none more than {Numbers.Count(study.Settings.Iterations)} iterations.",
                "A rate is fitted by least squares to the logarithm of the distance, over the later half of the points that lie above ten times the last.",
            ],
        };
    }

    private static string Caption(StudyRuns study, TheoremRuns runs, int failures)
    {
        string[] fits =
        [
            .. runs
                .Approaches.Select(approach => approach.Rate / approach.Run.Step!.Value)
                .Select(ratio => double.IsFinite(ratio) ? $@"${Number(ratio)} \gamma$" : "none"),
        ];
        string fitted = fits.All(fit => fit == "none")
            ? "No run falls far enough for a fit."
            : $"From the least step up, the fits are {List(fits)}.";
        string[] slopes =
        [
            .. runs
                .ByAmplitude.GroupBy(settling => settling.Run.Dither)
                .Select(group => (Dither: group.Key, Slope: Slope(group)))
                .Where(fit => double.IsFinite(fit.Slope))
                .Select(fit => FormattableString.Invariant($"${fit.Slope:F2}$ with {Period(fit.Dither)}")),
        ];
        return Sentences.Join(
            @"The bound $\|K^{k} - K^{\star}\| \le (1 - \gamma a)^{k} a_{0} + r$, measured on exact costs.",
            $"(a) The distance under the dither of {Period(study.Settings.Dithers[0])},",
            $"with {Parameters(study, SweptParameter.Step, noise: default(Noise))}.",
            $@"(b) Its rate of decay. The line is ${Number(runs.Curvature)} \gamma$, from the least eigenvalue of the Hessian of $J$ at $K^{{\star}}$.",
            fitted,
            $@"(c) The greatest distance in the last dither period of a run from $K^{{\star}}$, with $\gamma = {Number(runs.SettlingTuning.Step)}$.",
            slopes.Length == 0 ? "" : $"The fitted slope is {List(slopes)}.",
            $@"(d) The same against the horizon, with $\delta = {Number(runs.SettlingTuning.Amplitude)}$.",
            runs.IsCutShort ? "The runs of (c) and (d) were too short to settle, so those radii may be too small." : "",
            failures == 0 ? "" : $"A cross marks each run that diverged or ended unstable ({failures} in all)."
        );
    }

    private static double Slope(IEnumerable<Settling> settlings)
    {
        Settling[] shown = [.. settlings.Where(settling => settling.Radius > 0 && double.IsFinite(settling.Radius))];
        return shown.Length < 2
            ? double.NaN
            : Fit.Line(
                [.. shown.Select(settling => Math.Log(settling.Parameter))],
                [.. shown.Select(settling => Math.Log(settling.Radius))]
            ).B;
    }

    /// <summary>
    /// A logarithmic axis that reaches the whole powers of ten on both sides of the values, which are its only ticks.
    /// </summary>
    private static Axis Decades(string label, IEnumerable<double> values)
    {
        Axis whole = new Axis(label) { Log = true }
            .Around(values, padded: false)
            .RoundedOut();
        return whole.Between(whole.At(-0.05), whole.At(1.05));
    }

    private static Plot Decay(TheoremRuns runs) =>
        Plot.Typeset(new("Iteration $k$"), new(Distance) { Log = true }, "Decay")
            .AddErrors([.. runs.Approaches.Zip(StepHues, (approach, hue) => new ErrorCurve(
                        approach.Iterations,
                        approach.Distances
                    )
                    {
                        Name = $@"$\gamma = {Number(approach.Run.Step!.Value)}$",
                        Column = approach.Run.Key,
                        Hue = hue,
                        Divergences = double.IsFinite(approach.Run.Ending.Error)
                            ? []
                            : [approach.Run.Ending.Iterations],
                        IsOneRun = true,
                    })]);

    private static Plot Rates(TheoremRuns runs)
    {
        double[] steps = [.. runs.Approaches.Select(approach => approach.Run.Step!.Value)];
        return Plot.Typeset(Decades(@"Step $\gamma$", steps), new(@"Rate $\gamma a$") { Log = true }, "Rate")
            .Add(
                new Series(Shape.Line, steps, [.. steps.Select(step => runs.Curvature * step)], "", Hue.Black)
                {
                    Stroke = Stroke.Faint,
                    Column = "rate_predicted",
                }
            )
            .Add(
                new Series(Shape.Points, steps, [.. runs.Approaches.Select(approach => approach.Rate)], "", Hue.Black)
                {
                    Column = "rate_fitted",
                }
            );
    }

    private static Plot ByAmplitude(TheoremRuns runs) =>
        Plot.Typeset(
                Decades(@"Amplitude $\delta$", runs.ByAmplitude.Select(settling => settling.Parameter)),
                new("Radius $r$") { Log = true },
                "Dither"
            )
            .AddErrors([
                .. runs
                    .ByAmplitude.GroupBy(settling => settling.Run.Dither)
                    .Select(group => Radii([.. group], $"radius_{group.Key.Name}")),
            ]);

    private static Plot ByHorizon(TheoremRuns runs) =>
        Plot.Typeset(new("Horizon $T$") { Whole = true }, new("Radius $r$") { Log = true }, "Truncation")
            .AddErrors(Radii(runs.ByHorizon, "radius_horizon"));

    private static ErrorCurve Radii(IReadOnlyList<Settling> settlings, string column) =>
        new([.. settlings.Select(settling => settling.Parameter)], [.. settlings.Select(settling => settling.Radius)])
        {
            Name = $"Period {settlings[0].Run.Dither.Period}",
            Column = column,
            Hue = HueOf(settlings[0].Run.Dither),
            Stroke = Stroke.Marked,
            Divergences =
            [
                .. settlings
                    .Where(settling => double.IsInfinity(settling.Radius))
                    .Select(settling => settling.Parameter),
            ],
        };
}
