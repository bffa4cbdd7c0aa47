using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 05.
public static partial class Draw
{
    /// <summary>The errors of runs with several tunings, each named at its end.</summary>
    public static Plot FourTunings(LqrProblem problem, params (string Name, RunResult Run)[] runs)
    {
        long most = runs.Max(each => each.Run.Queries);
        Plot errors = LogLog("iteration k", "relative cost error").RangeX(1, 12 * most);
        foreach (((string name, RunResult run), Hue hue) in runs.Zip([Hue.Blue, Hue.Red, Hue.Green, Hue.Purple]))
        {
            errors.CostError(problem, run, name, hue);
        }

        return runs.Aggregate(errors, (plot, each) =>
            each.Run.HasDiverged
                ? plot.Labelled(each.Name, each.Run.Queries / 2.0, "top left")
                : plot.Labelled(each.Name, most, "middle right")
        );
    }

    /// <summary>The cost and η of runs on the cart, as means over a period, beside what a stall predicts.</summary>
    /// <param name="cart">The problem that is learned.</param>
    /// <param name="amplitude">δ.</param>
    /// <param name="learn">Makes the run for a step size, and keeps its <see cref="Periods"/>.</param>
    /// <param name="steps">Two step sizes.</param>
    public static Figure Stalls(LqrProblem cart, double amplitude, Func<double, RunResult> learn, params double[] steps)
    {
        double squared = amplitude * amplitude,
            first = cart.Oracle().Cost(cart.InitialGain);
        Plot costs = new Plot("iteration k", "cost", "Dashed: a fall of δ² an iteration")
            .RangeY(0.95 * cart.OptimalCost, 1.02 * first)
            .Horizontal(cart.OptimalCost, "least cost");
        Plot etas = new Plot("iteration k", "η", "Dashed: the stall at η = −1").LogX().Horizontal(-1);
        foreach ((double step, Hue hue) in steps.Zip([Hue.Blue, Hue.Orange]))
        {
            RunResult run = learn(step);
            var periods = (
                from sample in run.Travelled()
                group sample by sample.Iteration / CartDither.Period into period
                where period.Key > 0 && period.Count() == CartDither.Period
                select (period.First().Iteration, Cost: period.Average(at => at.MeasuredCost), period.First().Filter)
            ).ToArray();
            var iterations = periods.Select(period => period.Iteration);
            string name = Invariant($"γ = {step}");
            costs
                .Line(iterations, periods.Select(period => period.Cost), name, hue)
                .Line([0, run.Iterations], k => first - squared / step - squared * k, "", Hue.Black, Stroke.Dashed);
            etas.Line(
                iterations,
                periods.Select(period => step * (period.Cost - period.Filter!.Value) / squared),
                name,
                hue
            );
        }

        return Pair(costs, etas);
    }

    /// <summary>
    /// The library's EXP-LQR on the map, beside its error. The answer to the exercise 05-algorithm joins it once it
    /// passes, with a run of its own for each dot.
    /// </summary>
    public static Figure BesideTheLibrary(
        LqrProblem problem,
        Func<ICostOracle, Matrix<double>, double, double, int, Matrix<double>> yours,
        double step,
        double amplitude
    )
    {
        const int Iterations = 40_000;
        bool passes = Exercise.IsRight("05-algorithm", yours);
        int[] counts = passes ? [.. Geomspace(100, Iterations, 16).Select(count => (int)count)] : [];
        Matrix<double>[] gains =
        [
            .. counts.Select(count => yours(problem.Oracle(), problem.InitialGain, step, amplitude, count)),
        ];
        RunResult library = new ExpLqrIterator(problem.InitialGain, step, amplitude).Run(problem.Oracle(), Iterations);
        string name = passes ? "yours" : "";
        return Pair(
            NearStart(problem).GainPath(library, "the library's", Hue.Blue).At(gains, name, Hue.Red),
            LogLog("iteration k", "relative cost error", passes ? "" : "Pass Exercise 1, then run this again")
                .Along(library, sample => problem.RelativeCostError(sample.Gain), "the library's")
                .Points(counts, gains.Select(problem.RelativeCostError), name, Hue.Red)
        );
    }

    /// <summary>The distance from K* for three step sizes, beside that for three amplitudes.</summary>
    /// <param name="problem">The problem that is learned.</param>
    /// <param name="learn">Makes the run for a step size and an amplitude.</param>
    public static Figure Distances(LqrProblem problem, Func<double, double, RunResult> learn)
    {
        return Pair(
            Panel("Three step sizes, at δ = 0.1", "γ", [1e-4, 2e-4, 8e-4], step => learn(step, 0.1))
                .Labelled("γ = 0.0001", 12_000)
                .Labelled("γ = 0.0002", 15_000)
                .Labelled("γ = 0.0008", 7000, "bottom right"),
            Panel("Three amplitudes, at γ = 0.00025", "δ", [0.2, 0.1, 0.05], amplitude => learn(2.5e-4, amplitude))
                .Labelled("δ = 0.2", 28_000)
                .Labelled("δ = 0.1", 28_000)
                .Labelled("δ = 0.05", 28_000)
        );

        Plot Panel(string title, string symbol, double[] values, Func<double, RunResult> run) =>
            values.Aggregate(new Plot("iteration k", "distance from K*", title).LogY().RangeY(1e-3, 2), (plot, value) =>
                plot.Along(
                    run(value),
                    sample => (sample.Gain - problem.OptimalGain).FrobeniusNorm(),
                    Invariant($"{symbol} = {value}")
                )
            );
    }

    /// <summary>The final error for each step size and amplitude, and the step size limit of each amplitude.</summary>
    public static Plot FinalErrors(Func<double, double, double> error, Func<double, double> stepLimit) =>
        LogLog("step size γ", "amplitude δ")
            .Heatmap(
                Geomspace(1e-5, 0.1, 13),
                Geomspace(0.005, 1, 12),
                error,
                "final error",
                log: true,
                max: 1,
                "diverged or unstable"
            )
            .Line([stepLimit(0.005), stepLimit(1)], [0.005, 1], "step size limit", Hue.Red, Stroke.Dashed)
            .RangeX(7e-6, 0.14)
            .RangeY(0.004, 1.25)
            .Note(0.002, 0.01, "ripple too large", "middle right")
            .Horizontal(0.3, "δ = 0.3")
            .Note(0.001, 0.75, "dither too large", "middle right");

    /// <summary>
    /// The spread, in per cent of the cost, at each amplitude that a calibration accepted and at the next.
    /// </summary>
    /// <param name="accepted">The amplitudes.</param>
    /// <param name="perCent">The spread at an amplitude.</param>
    /// <param name="edge">The amplitude that first reaches a gain that does not stabilise.</param>
    public static Plot Spreads(IList<double> accepted, Func<double, double> perCent, double edge) =>
        LogLog("amplitude δ", "spread (% of the cost)", Invariant($"Chosen: δ = {accepted[^1]:G2}"))
            .Line(Geomspace(accepted[^1], 1.1 * edge), perCent, "", Hue.Grey)
            .Points(accepted, perCent, "accepted", Hue.Blue)
            .Points([1.5 * accepted[^1]], perCent, "too large", Hue.Red)
            .Vertical(edge, "edge of stability")
            .Horizontal(5)
            .Note(accepted[0], 5, "5% of the cost");

    /// <summary>The measured costs of a run for each multiple of the chosen step size, on the same axes.</summary>
    public static Figure StepSizes(Func<double, RunResult> run, params double[] factors) =>
        Figure.Grid(
            from factor in factors
            let plot = MeasuredCosts(run(factor), Invariant($"{factor} × the chosen step size"))
            let top = plot.Y.Range!.Value.High
            select plot.RangeX(1, 10_000).RangeY(top / 5, top)
        );

    /// <summary>
    /// The stick of the exercise 05-tune from a tilt of 0.1 rad: with no control, under its first gain, and under the
    /// gain that the settings learn, once they pass.
    /// </summary>
    public static PoleAnimation Stick((double Step, double Amplitude, int Horizon) settings)
    {
        const double SampleTime = 0.1;
        LqrProblem stick = AlgorithmExercises.Stick;
        List<(string, IEnumerable<Vector<double>>)> runs =
        [
            ("no control", Motion(0 * stick.InitialGain)),
            ("the first gain", Motion(stick.InitialGain)),
        ];
        if (Exercise.IsRight("05-tune", settings))
        {
            runs.Add(("your gain", Motion(AlgorithmExercises.BestStickRun(settings).Gain)));
        }

        return new(SampleTime, [.. runs]) { PoleLength = 1 };

        // The input is an angular acceleration. On a stick of 1 m, the cart gives it by accelerating the other way.
        IEnumerable<Vector<double>> Motion(Matrix<double> gain)
        {
            double position = 0,
                speed = 0;
            foreach (Vector<double> x in stick.Oracle(20).Experiment(gain, Vec(0.1, 0)).States)
            {
                yield return Vec(position, speed, x[0], x[1]);
                double change = -SampleTime * (gain * x)[0];
                position += SampleTime * (speed + change / 2);
                speed += change;
            }
        }
    }
}
