using MathNet.Numerics.LinearRegression;
using static ExpLqr.Notebooks.Notation;
using static ExpLqr.Notebooks.Wording;

namespace ExpLqr.Notebooks;

/// <summary>
/// The paper's main theorem, measured: the decay of ‖K − K*‖, its rate, and the radius at which it ends.
/// </summary>
internal static class TheoremFigure
{
    private static readonly Axis RadiusAxis = new("Radius $r$") { Log = true };

    public static StudyFigure Of(Study study)
    {
        var runs = new TheoremRuns(study);
        ScoredRun[] all = [.. runs.Approaches, .. runs.ByAmplitude.SelectMany(own => own), .. runs.ByHorizon];
        double[] steps = [.. runs.Approaches.Select(run => run.Setting.Step!.Value)];
        double[] rates = [.. runs.Approaches.Select(TheoremRuns.Rate)];
        ErrorCurve[] radii = [.. runs.ByAmplitude.Zip(study.Dithers, (own, dither) => Radii(own, dither.Name))];
        Plot[] panels =
        [
            Plot.Typeset(new("Iteration $k$"), new(@"$\|K^{k} - K^{\star}\|$") { Log = true }, "Decay")
                .AddErrors(runs.Approaches.Select(run => run.Curve)),
            Plot.Typeset(new(@"Step $\gamma$") { Log = true }, new(@"Rate $\gamma a$") { Log = true }, "Rate")
                .Add(
                    new Series(
                        Shape.Line,
                        steps,
                        [.. steps.Select(step => runs.Curvature * step)],
                        "Predicted",
                        Hue.Black
                    )
                    {
                        Stroke = Stroke.Faint,
                        Column = "rate_predicted",
                    }
                )
                .Add(new Series(Shape.Points, steps, rates, "Fitted", Hue.Black) { Column = "rate_fitted" }),
            Plot.Typeset(new(@"Amplitude $\delta$") { Log = true }, RadiusAxis, "Dither").AddErrors(radii),
            Plot.Typeset(new("Horizon $T$") { Whole = true }, RadiusAxis, "Truncation")
                .AddErrors(Radii(runs.ByHorizon, "horizon")),
        ];

        var fits = rates.Zip(steps, (rate, step) =>
            double.IsFinite(rate) ? $@"${Number(rate / step)} \gamma$" : "none"
        );
        foreach (ErrorCurve curve in radii)
        {
            if (Slope(curve) is double slope)
            {
                panels[2].AddLabel(Shape.Note, curve.X[1], curve.Y[1], $"Slope {Number(slope)}");
            }
        }

        int failures = all.Count(run => run.HasFailed);
        string caption = Sentences.Join(
            @"The bound $\|K^{k} - K^{\star}\| \le (1 - \gamma a)^{k} a_{0} + r$, measured on exact costs.",
            $"(a) The distance under the dither of {Period(study.Dither)}, with {Parameters(runs.Exact, Sweep.Step)}.",
            $@"(b) Its rate of decay. The line is ${Number(runs.Curvature)} \gamma$,",
            @"from the least eigenvalue of the Hessian of $J$ at $K^{\star}$.",
            rates.Any(double.IsFinite)
                ? $"From the least step up, the fits are {List(fits)}."
                : "No run falls far enough for a fit.",
            @"(c) The greatest distance in the last dither period of a run from $K^{\star}$,",
            $"with {Gamma(runs.Settling.Step)}.",
            $@"(d) The same against the horizon, with $\delta = {Number(runs.Settling.Amplitude)}$.",
            runs.IsCutShort ? "The runs of (c) and (d) were too short to settle, so those radii may be too small." : "",
            failures == 0 ? "" : $"A cross marks each run that diverged or ended unstable ({failures} in all)."
        );
        return new("The theorem, measured", caption, new(panels) { SharesX = false, SharesY = false })
        {
            Runs = all,
            Notes =
            [
                "Norms are Frobenius. A run of (a) lasts 7 time constants of the "
                    + "slowest mode, and one of (c) or (d) lasts 4, "
                    + $"but none more than {Numbers.Count(study.Iterations)} iterations.",
                "A rate is fitted by least squares to the logarithm of the distance, over the later half of the points "
                    + "that lie above ten times the last.",
            ],
        };
    }

    /// <summary>The power of the parameter as which the radius grows; null if too few runs settled.</summary>
    private static double? Slope(ErrorCurve radii)
    {
        var logs = radii.X.Zip(radii.Y, (x, y) => (X: Math.Log(x), Y: Math.Log(y))).Where(at => double.IsFinite(at.Y));
        return logs.Count() < 2 ? null : SimpleRegression.Fit(logs).B;
    }

    /// <summary>Joins the single points of runs that settled.</summary>
    private static ErrorCurve Radii(ScoredRun[] runs, string name) =>
        runs[0].Curve with
        {
            X = [.. runs.Select(run => run.Curve.X[0])],
            Y = [.. runs.Select(run => run.Curve.Y[0])],
            Column = $"radius_{name}",
            Stroke = Stroke.Marked,
            Divergences = [.. runs.Where(run => run.HasFailed).Select(run => run.Curve.X[0])],
        };
}
