using static ExpLqr.Notebooks.Answers;
using static ExpLqr.Notebooks.Numbers;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>The checks of 05-exp-lqr.</summary>
[Exercises]
internal static class AlgorithmExercises
{
    /// <summary>Two inputs and three states, so that nothing can be assumed of the gain's shape.</summary>
    private static LqrProblem Wide { get; } =
        new(
            new LinearPlant(Mat("[0.8 0.2 0; 0 0.7 0.3; 0.1 0 0.6]"), Mat("[1 0; 0 0.5; 0.3 1]")),
            new CostWeights(Eye(3), Eye(2)),
            Mat("[-0.2 0 0; 0 -0.1 -0.1]"),
            horizon: 30
        );

    public static LqrProblem Stick { get; } =
        new(
            new LinearPlant(Mat("[1.05 0.1; 1 1.05]"), Mat("[0.005; 0.1]")),
            new CostWeights(Eye(2), Eye(1)),
            Mat("[-30 -12]")
        );

    [Check("05-algorithm")]
    public static Verdict Algorithm(Func<ICostOracle, Matrix<double>, double, double, int, Matrix<double>> learn)
    {
        if (AlgorithmReview.FirstSlip(learn) is { } slip)
        {
            return Verdict.Hint(slip);
        }

        foreach (
            (LqrProblem problem, double step, double amplitude, int iterations) in new[]
            {
                (Cart, 1e-3, 0.1, 7),
                (Cart, 2e-4, 0.05, 500),
                (Wide, 2e-3, 0.04, 100),
            }
        )
        {
            (Matrix<double> start, SimulatedOracle oracle) = (problem.InitialGain, problem.Oracle());
            Matrix<double> answer = learn(oracle, start.Clone(), step, amplitude, iterations);
            if (WrongShape(answer, start.RowCount, start.ColumnCount, "The final gain") is { } hint)
            {
                return hint;
            }

            Matrix<double> right = new ExpLqrIterator(start, step, amplitude).Run(oracle, iterations).Gain;
            if (!Same(answer, right))
            {
                return Verdict.Hint(
                    "Your first two iterations on the cart are right. "
                        + $"But after {iterations} iterations from {Show(start)}, with γ = {Show(step)} "
                        + $"and δ = {Show(amplitude)}, your gain is {Short((answer - right).FrobeniusNorm(), 2)} "
                        + "from the library's. "
                        + "Check that z carries over from each iteration to the next, "
                        + "and that you use the arguments and no fixed numbers."
                );
            }
        }

        return Verdict.Pass(
            "Your gains match the library's to nine digits, on the cart and on a plant with a 2x3 gain. "
                + "That is EXP-LQR."
        );
    }

    [Check("05-tune")]
    public static Verdict Tune((double Step, double Amplitude, int Horizon) settings)
    {
        const double Target = 1e-4;
        (double step, double amplitude, int horizon) = settings;
        if (double.IsNaN(step) || double.IsNaN(amplitude))
        {
            return Verdict.Blank;
        }

        if (horizon is < 1 or > 10_000)
        {
            return Verdict.Hint("Choose a horizon from 1 to 10,000 samples.");
        }

        RunResult run = BestStickRun(settings);
        if (run.StopReason == StopReason.Diverged)
        {
            bool probesAreSafe = Probes(Stick.InitialGain).Concat(Probes(Stick.OptimalGain)).All(Stick.IsStabilising);
            return Verdict.Hint(
                $"It diverged at iteration {Count(run.Iterations)}. "
                    + (
                        probesAreSafe
                            ? "The moves of the gain became larger than the dither. "
                                + $"For this amplitude, 0.1 δ² / s gives a step size of {Short(CalibratedStep(), 2)}."
                            : "The dither itself reaches gains that do not stabilise. Lower the amplitude."
                    )
            );
        }

        string found = $"After {Count(run.Iterations)} iterations the error is {Short(Error(run), 2)}.";
        if (Error(run) <= Target)
        {
            return Verdict.Pass(
                $"{found} The step size was large enough to arrive in time, "
                    + "and the amplitude small enough for the target."
            );
        }

        return Verdict.Hint(
            $"{found} "
                + (
                    HintFor(
                        (
                            Floor(horizon, 1e-3) > Target,
                            "The horizon is too short: the best gain for experiments this brief is not K*."
                        ),
                        (
                            Floor(horizon, amplitude) > Target,
                            "The amplitude sets an error floor above the target. "
                                + "Half the amplitude gives about a sixteenth of the cost error."
                        ),
                        (
                            step > 5 * CalibratedStep(),
                            "The moves are large compared with the dither, and that slows the descent. "
                                + "Raise the amplitude or lower the step size."
                        )
                    )
                    ?? "The error is still falling. "
                        + "Raise the step size and the amplitude, or shorten the horizon to get more iterations."
                )
        );

        IEnumerable<Matrix<double>> Probes(Matrix<double> centre)
        {
            var dither = Dither.Exact(centre.RowCount, centre.ColumnCount);
            return Enumerable.Range(0, dither.Period).Select(k => centre + amplitude * dither.At(k));
        }

        double CalibratedStep()
        {
            SimulatedOracle oracle = Stick.Oracle(horizon);
            double spread = Probes(Stick.InitialGain)
                .Max(probe => Math.Abs(oracle.Cost(probe) - oracle.Cost(Stick.InitialGain)));
            return 0.1 * amplitude * amplitude / spread;
        }

        // Where the averaged system comes to rest, whatever the step size and the number of iterations.
        static double Floor(int horizon, double amplitude)
        {
            RunResult rest = new AveragedSystem(
                Stick.With(initialGain: Stick.OptimalGain, horizon: horizon),
                amplitude
            ).Run(0.01, 1000);
            return rest.StopReason == StopReason.Diverged
                ? double.PositiveInfinity
                : Stick.RelativeCostError(rest.Gain);
        }
    }

    [Check("05-units")]
    public static Verdict Units(Func<Matrix<double>, double, double, double, ExpLqrIterator> rescaled)
    {
        foreach (
            (LqrProblem problem, double step, double amplitude, double scale) in new[]
            {
                (Cart, 5e-4, 0.05, 1000),
                (Wide, 2e-3, 0.04, 0.25),
            }
        )
        {
            SimulatedOracle oracle = problem.Oracle();
            if (rescaled(problem.InitialGain, step, amplitude, scale) is not { } learner)
            {
                return Verdict.Hint("Return a new ExpLqrIterator.");
            }

            RunResult run = learner.Run(CostOracle.From(gain => scale * oracle.Cost(gain)), 400);
            if (!Same(run.Gain, Original(filterStep: step)))
            {
                return Verdict.Hint(
                    Same(run.Gain, Original(filterStep: step / scale))
                        ? "The moves of the gain are right, but the filter has changed speed. "
                            + "It moves a fraction of the way to y, which has no units."
                        : $"With costs {Short(scale)} times as large, "
                            + $"the run {(run.StopReason == StopReason.Diverged ? "diverges" : "differs")}. "
                            + "Both y and z are scaled, so what keeps the move 2γ (y − z) / δ the same, "
                            + "with the same amplitude?"
                );
            }

            Matrix<double> Original(double filterStep) =>
                new ExpLqrIterator(problem.InitialGain, step, amplitude, filterStep: filterStep).Run(oracle, 400).Gain;
        }

        return Verdict.Pass(
            "The gain's step size has units and the filter's has none, "
                + "so a very small γ may only mean that the costs are large."
        );
    }

    /// <summary>The better of two runs on the stick: with the quick filter, and with the slow one.</summary>
    public static RunResult BestStickRun((double Step, double Amplitude, int Horizon) settings)
    {
        const int Samples = 100_000;
        const double QuickFilterStep = 0.05;
        return new[] { Learn(QuickFilterStep), Learn(filterStep: null) }.MinBy(Error)!;

        RunResult Learn(double? filterStep) =>
            new ExpLqrIterator(Stick.InitialGain, settings.Step, settings.Amplitude, filterStep: filterStep).Run(
                Stick.Oracle(settings.Horizon),
                Samples / settings.Horizon
            );
    }

    private static double Error(RunResult run) =>
        run.StopReason == StopReason.Diverged ? double.PositiveInfinity : Stick.RelativeCostError(run.Gain);

    private static bool Same(Matrix<double> one, Matrix<double> other) => Near(one, other, 1e-9);
}
