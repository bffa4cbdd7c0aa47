using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 06.
public static partial class Draw
{
    /// <summary>
    /// The size of the state in an experiment from the first basis vector: with no control, K⁰ and K*.
    /// </summary>
    public static Plot StateSizes(LqrProblem problem)
    {
        return new Plot("sample t", "size of the state, ‖x(t)‖")
            .LogY()
            .Line(UpTo(10), Sizes(0 * problem.InitialGain), "no control", Hue.Red, Stroke.Marked)
            .Line(UpTo(10), Sizes(problem.InitialGain), "under K⁰", stroke: Stroke.Marked)
            .Line(UpTo(10), Sizes(problem.OptimalGain), "under K*", stroke: Stroke.Marked)
            .Labelled("no control", 6, "top left")
            .Labelled("under K⁰", 6)
            .Labelled("under K*", 6);

        IEnumerable<double> Sizes(Matrix<double> gain) =>
            problem.Oracle(10).Experiment(gain, Eye(gain.ColumnCount).Column(0)).States.Select(state => state.L2Norm());
    }

    /// <summary>The errors of long runs under the exact dither and the paper's.</summary>
    public static Plot TwoDithers(LqrProblem problem, RunResult exact, RunResult paper) =>
        LogLog("iteration k", "relative cost error")
            .CostError(problem, exact, "exact dither", Hue.Blue)
            .CostError(problem, paper, "the paper's dither", Hue.Red)
            .Labelled("exact dither", 5e6, "bottom left")
            .Labelled("the paper's dither", 8e5);

    /// <summary>The medians of EXP-LQR, of an MFPG that diverges early and of one that lasts, by their names.</summary>
    public static Plot PapersRace(RaceResult result, string expLqr, string bold, string timid) =>
        result
            .Medians()
            .RangeX(1, 600_000)
            .Titled("Median and range of five seeds")
            .Labelled(expLqr, 1e5, "bottom left")
            .Labelled(bold, 200)
            .Labelled(timid, 1e4);

    /// <summary>The race of EXP-LQR and two-point MFPG, beside a run with the slow filter.</summary>
    public static Plot TunedRace(RaceResult result, LqrProblem problem, RunResult slowFilter) =>
        result
            .Medians()
            .Titled(
                $"Best γ: {Numbers.Short(result[Entrant.ExpLqr.Name].Step)} for EXP-LQR with a quick filter, "
                    + $"{Numbers.Short(result[Entrant.TwoPointMfpg.Name].Step)} for MFPG"
            )
            .CostError(problem, slowFilter, "our long run", Hue.Grey)
            .Labelled(Entrant.TwoPointMfpg.Name, 4e4, "bottom left")
            .Labelled(Entrant.ExpLqr.Name, 1.5e5, "middle right")
            .Labelled("our long run", 5e5);

    /// <summary>The error of a run, and the sizes of the gradient and of the bias of its estimate.</summary>
    public static Figure BiasAndGradient(LqrProblem problem, RunResult run, double amplitude, Dither dither)
    {
        var averaged = new AveragedSystem(problem, amplitude, dither);
        RunSample[] samples = [.. run.Travelled().Where(sample => problem.IsStabilising(sample.Gain))];
        long[] iterations = [.. samples.Select(sample => sample.Iteration)];
        double[] gradient = [.. samples.Select(sample => problem.Gradient(sample.Gain).FrobeniusNorm())],
            bias = [.. samples.Select(sample => averaged.Perturbation(sample.Gain).FrobeniusNorm())];
        Plot errors = new Plot("iteration k", "relative cost error")
            .LogY()
            .Line(iterations, samples.Select(sample => problem.RelativeCostError(sample.Gain)), hue: Hue.Red);
        Plot sizes = new Plot("iteration k", "size")
            .LogY()
            .Line(iterations, gradient, "gradient", Hue.Green)
            .Line(iterations, bias, "bias", Hue.Purple)
            .Labelled("gradient", run.Iterations / 12.0)
            .Labelled("bias", run.Iterations / 4.0, "bottom left");
        double overtaken = iterations
            .Where((_, at) => bias[at] > gradient[at])
            .Select(k => (double)k)
            .FirstOrDefault(double.NaN);
        return Pair(
            errors.Vertical(overtaken, "bias overtakes").Titled($"The run stops at {Numbers.Count(run.Iterations)}"),
            sizes.Vertical(overtaken)
        );
    }
}
