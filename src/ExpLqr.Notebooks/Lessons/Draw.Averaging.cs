using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 04.
public static partial class Draw
{
    /// <summary>The iterations 0, stride, 2 · stride and so on, for a run to keep for a chart.</summary>
    public static IEnumerable<long> Every(long stride, long end) => Enumerable.Sequence(0, end, stride);

    /// <summary>A run's path on the cart's map, beside another plot of it.</summary>
    public static Figure PathBeside(LqrProblem cart, RunResult run, Plot other) =>
        Pair(NearStart(cart).GainPath(run, "EXP-LQR", Hue.Blue), other);

    /// <summary>The cellar's temperature, true and averaged, with a slider for the step size.</summary>
    public static Figure Temperatures(Func<double, bool, List<double>> cellar) =>
        Figure.Slider(
            "step size γ",
            [0.16, 0.08, 0.04, 0.02, 0.01, 0.005],
            step =>
            {
                var path = cellar(step, false);
                var times = path.Select((_, k) => step * k);
                return new Plot("slow time γk", "temperature χ (°C)")
                    .Horizontal(10, "mean outside")
                    .Line(times, path, "true")
                    .Line(times, cellar(step, true), "averaged", stroke: Stroke.Dashed);
            },
            start: 2
        );

    /// <summary>The cellar's largest gap against the step size.</summary>
    public static Plot Gaps(Func<double, double> gap)
    {
        double[] steps = Geomspace(0.001, 0.1, 9);
        double gapPerStep = gap(steps[0]) / steps[0];
        return LogLog("step size γ", "largest gap (°C)")
            .Line(steps, step => gapPerStep * step, "in proportion to γ", Hue.Grey)
            .Points(steps, gap, "measured");
    }

    /// <summary>The true and the averaged path on the cart's map, with a slider for the step size.</summary>
    public static Figure TrueAndAveraged(
        LqrProblem cart,
        Func<double, RunResult> trueRun,
        Func<double, RunResult> averagedRun
    ) =>
        Figure.Slider(
            "step size γ",
            [5e-3, 1.5e-3, 1e-3, 5e-4, 2e-4, 1e-4],
            step =>
                NearStart(cart)
                    .GainPath(trueRun(step), "true", Hue.Blue)
                    .GainPath(averagedRun(step), "averaged", Hue.Red),
            start: 2
        );

    /// <summary>
    /// The filtered cost and the mean cost in averaged runs, each from another first value of the filter.
    /// </summary>
    public static Plot Filters(AveragedSystem averaged, params double[] firstValues)
    {
        const double Step = 1e-3;
        var plot = new Plot("slow time γk", "cost");
        foreach (double first in firstValues)
        {
            RunResult run = averaged.Run(Step, 5000, initialFilter: first);
            plot.Along(run, sample => sample.Filter!.Value, Invariant($"z, from {first:F1}"), Step)
                .Along(
                    run,
                    sample => averaged.MeanCost(sample.Gain),
                    "mean cost, in every run",
                    Step,
                    Hue.Black,
                    Stroke.Dashed
                );
        }

        return plot;
    }

    /// <summary>The <see cref="MoveSize"/> along runs of 50,000 iterations.</summary>
    public static Plot MoveSizes(params (string Name, RunResult Run)[] runs) =>
        runs.Aggregate(new Plot("iteration k", "mean size of a move").LogY(), (plot, each) =>
            plot.Line(Enumerable.Sequence(0, 49_900, 100), k => MoveSize(each.Run, k), each.Name)
        );

    /// <summary>
    /// The mean size of four moves from iteration k on, in a run that kept them all. NaN if it had ended.
    /// </summary>
    public static double MoveSize(this RunResult run, int k) =>
        k + 4 < run.Iterations
            ? Enumerable.Range(k, 4).Average(i => (run.History[i + 1].Gain - run.History[i].Gain).FrobeniusNorm())
            : double.NaN;

    /// <summary>
    /// A Lyapunov function and the excess cost along a run of step size 0.001, with a slider for the weight.
    /// </summary>
    public static Figure Weights(
        LqrProblem problem,
        RunResult run,
        Func<RunSample, double, double> lyapunov,
        Func<RunResult, double, bool> alwaysFalls
    ) =>
        Figure.Slider("weight w", [1.0, 1.5, 2, 3, 4, 6, 10], weight =>
            new Plot("slow time γk", "value", alwaysFalls(run, weight) ? "L always falls" : "L rises for a while")
                .Along(run, sample => lyapunov(sample, weight), "L", 1e-3)
                .Along(
                    run,
                    sample => problem.Cost(sample.Gain) - problem.OptimalCost,
                    "excess cost alone",
                    1e-3,
                    stroke: Stroke.Dashed
                )
        );

    /// <summary>The part of the cart's map near K⁰ and K*.</summary>
    private static Plot NearStart(LqrProblem cart) =>
        Landscape(cart, cart.InitialGain)
            .Mark(cart.InitialGain, "K⁰")
            .RangeX(2 * cart.OptimalGain[0, 0], -0.5 * cart.OptimalGain[0, 0]);
}
