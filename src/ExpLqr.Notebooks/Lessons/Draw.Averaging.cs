using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 04.
public static partial class Draw
{
    private const long AllKeptUpTo = 2000;

    private static Dither CartDither => Dither.Exact(1, 2);

    /// <summary>The iterations 0, stride, 2 · stride and so on, for a run to keep for a chart.</summary>
    public static IEnumerable<long> Every(long stride, long end) => Enumerable.Sequence(0, end, stride);

    /// <summary>Whole periods of the cart's dither, for a run to keep: all the early ones, and some later.</summary>
    public static IEnumerable<long> Periods(long end) =>
        Every(1, end).Where(k => k < AllKeptUpTo || k / CartDither.Period % (1 + end / AllKeptUpTo) == 0);

    /// <summary>A run's path on the cart's map, and a few of its moves enlarged.</summary>
    public static Figure PathAndCloseUp(LqrProblem cart, RunResult run, long from, int moves)
    {
        double farthest = run.Travelled().Min(sample => sample.Gain[0, 0]);
        bool staysNear = farthest > 2 * cart.OptimalGain[0, 0];
        Plot map = (staysNear ? NearStart(cart) : Landscape(cart, cart.InitialGain).Mark(cart.InitialGain, "K⁰"))
            .Titled("The whole run")
            .GainPath(run, "", Hue.Blue);
        Matrix<double> enlarged = run.Travelled().Last(sample => sample.Iteration <= from).Gain;
        Plot closeUp = CloseUp(run, from, moves);
        var corners = run.Travelled().SkipWhile(sample => sample.Iteration < from).Take(CartDither.Period + 1);
        foreach (var (start, end) in corners.Zip(corners.Skip(1), (one, next) => (one.Gain, next.Gain)))
        {
            closeUp.Arrow(start[0, 0], start[0, 1], (end - start)[0, 0], (end - start)[0, 1], hue: Hue.Red);
        }

        return Pair(
            map.Mark(enlarged, "", Hue.Red).Note(enlarged[0, 0], enlarged[0, 1], "enlarged ", "middle left", Hue.Red),
            closeUp
        );
    }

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
                    .Line(times, path, "", Hue.Blue)
                    .Line(times, cellar(step, true), "averaged", Hue.Red, Stroke.Dashed)
                    .Note(3.5, path.Skip(path.Count / 2).Max(), "true", "top center", Hue.Blue)
                    .Labelled("averaged", 0.6);
            },
            start: 2
        );

    /// <summary>
    /// The largest distance between the drifts of two runs on the cart that kept their <see cref="Periods"/>.
    /// </summary>
    public static double Gap(RunResult real, RunResult averaged) =>
        real.StopReason == StopReason.Diverged
            ? double.PositiveInfinity
            : SecondDitherFigure.Gaps(real, averaged, CartDither.Period).Y.Max();

    /// <summary>The true and the averaged path on the cart's map.</summary>
    public static Plot TrueAndAveraged(LqrProblem cart, RunResult real, RunResult averaged) =>
        Routes(cart, real, averaged)
            .Titled(
                real.StopReason == StopReason.Diverged
                    ? "The true run diverges"
                    : Invariant($"The gap is {Gap(real, averaged):G2}")
            );

    /// <summary>The same map with the path that the η term predicts, and η along the true run.</summary>
    public static Figure WithEta(
        LqrProblem cart,
        RunResult real,
        RunResult averaged,
        RunResult corrected,
        Func<RunSample, double> eta
    )
    {
        return Pair(
            Routes(cart, real, averaged)
                .GainPath(corrected, "averaged, with η", Hue.Orange)
                .Titled(Invariant($"Gap: {Gap(real, averaged):G2} without η, {Gap(real, corrected):G2} with it")),
            new Plot("iteration k", "η", "η along the true run")
                .Along(real, eta, "", hue: Hue.Blue)
                .Horizontal(-1, "no descent")
                .Horizontal(0, "no lag")
        );
    }

    /// <summary>The <see cref="MoveSize"/> along runs of 50,000 iterations.</summary>
    public static Plot MoveSizes(params (string Name, RunResult Run)[] runs)
    {
        var plot = new Plot("iteration k", "mean size of a move").LogY();
        foreach ((string name, RunResult run) in runs)
        {
            plot.Line(Enumerable.Sequence(0, 49_900, 100), k => MoveSize(run, k), name);
        }

        return runs.Aggregate(plot, (all, each) => all.Labelled(each.Name, 12_000));
    }

    /// <summary>
    /// The mean size of four moves from iteration k on, in a run that kept them all. NaN if it had ended.
    /// </summary>
    public static double MoveSize(this RunResult run, int k) =>
        k + 4 < run.Iterations
            ? Enumerable.Range(k, 4).Average(i => (run.History[i + 1].Gain - run.History[i].Gain).FrobeniusNorm())
            : double.NaN;

    /// <summary>The map between K⁰ and K*, with each path named halfway along.</summary>
    private static Plot Routes(LqrProblem cart, RunResult real, RunResult averaged)
    {
        Matrix<double> first = cart.InitialGain,
            best = cart.OptimalGain,
            way = best - first,
            onTrue = Midway(real) - 0.2 * way,
            onAveraged = Midway(averaged);
        Matrix<double>[] inView = [best, .. averaged.Travelled().Select(sample => sample.Gain)];
        double[] up = Around(inView, 1, 0.2, 2);
        Plot map = NearStart(cart);

        // No grey is in view, so it needs no key.
        map.Layers[0] = (Field)map.Layers[0] with { Blank = "" };
        return map.RangeX(2.4 * best[0, 0], 0.1 * best[0, 0])
            .RangeY(up[0], up[1])
            .EqualAxes()
            .GainPath(real, "", Hue.Blue)
            .GainPath(averaged, "", Hue.Red, Stroke.Dashed)
            .Note(onTrue[0, 0], onTrue[0, 1], "true", "top right", Hue.Blue)
            .Note(onAveraged[0, 0], onAveraged[0, 1], "averaged", "bottom left", Hue.Red);

        Matrix<double> Midway(RunResult run) =>
            run.History.MinBy(at => Math.Abs((at.Gain - first - way / 2)[0, 1]))!.Gain;
    }

    /// <summary>The part of the cart's map near K⁰ and K*.</summary>
    private static Plot NearStart(LqrProblem cart) =>
        Landscape(cart, cart.InitialGain)
            .Mark(cart.InitialGain, "")
            .Note(cart.InitialGain[0, 0], cart.InitialGain[0, 1], "K⁰", "bottom center")
            .RangeX(2 * cart.OptimalGain[0, 0], -0.5 * cart.OptimalGain[0, 0]);
}
