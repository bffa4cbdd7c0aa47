using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebook 05.
public static partial class Draw
{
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
            Panel("δ = 0.1", "γ", [2e-4, 4e-4, 8e-4], step => learn(step, 0.1)),
            Panel("γ = 0.00025", "δ", [0.2, 0.1, 0.05], amplitude => learn(2.5e-4, amplitude))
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
            .RangeY(0.004, 1.25);

    /// <summary>
    /// The spread, in per cent of the cost, at each amplitude that a calibration accepted and at the next.
    /// </summary>
    public static Plot Spreads(IList<double> accepted, Func<double, double> perCent) =>
        LogLog("amplitude δ", "spread (% of the cost)", Invariant($"Chosen: δ = {accepted[^1]:G2}"))
            .Points(accepted, perCent, "accepted")
            .Points([1.5 * accepted[^1]], perCent, "too large")
            .Horizontal(5);

    /// <summary>The measured costs of a run for each multiple of the chosen step size.</summary>
    public static Figure StepSizes(Func<double, RunResult> run, params double[] factors) =>
        Figure.Grid(
            factors.Select(factor => MeasuredCosts(run(factor), Invariant($"{factor} × the chosen step size")))
        );

    /// <summary>
    /// The stick of the exercise 05-tune from a tilt of 0.1 rad: with no control, under its first gain, and under the
    /// gain that the settings learn, once they pass. The finger is drawn as a cart.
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

        // The input is an angular acceleration. On a stick of 1 m, the finger gives it by accelerating the other way.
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

    /// <summary>The final error for each horizon and amplitude.</summary>
    public static Plot Floors(Func<double, double, double> error) =>
        new Plot("horizon T", "amplitude δ")
            .LogY()
            .Heatmap(
                Linspace(4, 20, 17),
                Geomspace(0.03, 0.25, 8),
                error,
                "final error",
                log: true,
                max: 1,
                "diverged or unstable"
            );
}
