using System.Diagnostics;
using ExpLqr.Notebooks;
using MathNet.Numerics.Statistics;

namespace ExpLqr.Benchmarks;

/// <summary>Prints the README's headline figures as Markdown, from runs on the plants in <c>data/</c>.</summary>
internal static class Headline
{
    private const int ExactBudget = 20_000,
        NoisyQueriesPerEntry = 25,
        NoiseSeeds = 21;
    private const double Noise = 0.01;

    public static void Print(string dataFolder)
    {
        (string Name, LqrProblem Problem)[] plants =
        [
            ("Motor", Dfim.Reference()),
            ("Cart-pole", ProblemFile.Load(Path.Combine(dataFolder, "cart-pole.json"))),
            ("Two tanks", ProblemFile.Load(Path.Combine(dataFolder, "two-tanks"))),
            ("Ball and beam", BallAndBeam(Path.Combine(dataFolder, "ball-and-beam.mat"))),
        ];
        PrintPapersRun(plants[0].Problem);

        Console.WriteLine(
            $"\nExact costs: queries until one is within {Scorer.Target:0e0} of the optimum (unstable queries)\n"
        );
        Console.WriteLine("| Plant | Gain | `auto` | BFGS | Nelder-Mead |\n|---|---|--:|--:|--:|");
        foreach ((string name, LqrProblem problem) in plants)
        {
            Console.WriteLine($"| {name} | {problem.Plant.Inputs}×{problem.Plant.States} | {ExactColumns(problem)} |");
        }

        Console.WriteLine(
            $"\n{Noise:0%} noise: median share of the excess cost left, of {NoiseSeeds} seeds (unstable in 1,000 queries)\n"
        );
        Console.WriteLine("| Plant | Queries | `auto` | Nelder-Mead | Intervals that held |\n|---|--:|--:|--:|--:|");
        foreach ((string name, LqrProblem problem) in plants)
        {
            int budget = NoisyQueriesPerEntry * problem.Plant.Inputs * problem.Plant.States;
            Console.WriteLine($"| {name} | {budget} | {NoisyColumns(problem, budget)} |");
        }
    }

    /// <summary>
    /// The file holds only the model. Experiments last ten seconds, and the note that the start is a detuned gain is
    /// left out.
    /// </summary>
    private static LqrProblem BallAndBeam(string path) =>
        ProblemFile
            .Load(path, q: Shorthand.Mat("10 1 1 1"), r: Shorthand.Mat("0.5"), continuous: true, dt: 0.02, note: _ =>
            { })
            .With(horizon: 500);

    private static void PrintPapersRun(LqrProblem motor)
    {
        // The error ripples with the dither, whose period on the motor is 32.
        const long Iterations = 20_000_000,
            Period = 32;
        long[] lastPeriod = [.. Enumerable.Range(0, (int)Period).Select(back => Iterations - back)];
        var clock = Stopwatch.StartNew();
        RunResult run = new ExpLqrIterator(motor.InitialGain, step: 1e-7, amplitude: 1e-2).Run(
            motor.Oracle(),
            Iterations,
            keep: lastPeriod
        );
        clock.Stop();
        double error = lastPeriod.Average(iteration => motor.RelativeCostError(run.At(iteration).Gain));
        Console.WriteLine(
            $"EXP-LQR on the motor, at the paper's tuning: relative cost error {error:0.0e0}, as the mean over the last dither "
                + $"period of {run.Iterations:N0} iterations, in {clock.Elapsed.TotalSeconds:0.0} s"
        );
    }

    private static string ExactColumns(LqrProblem problem)
    {
        var auto = new Scorer(problem, ExactBudget);
        new AutoIterator(problem.InitialGain, ExactBudget).Run(auto);
        return string.Join(" | ", new[] { auto, Best(Peer.Bfgs), Best(Peer.NelderMead) }.Select(Cell));

        Scorer Best(Peer peer) =>
            Peer
                .FirstSteps.Select(step => peer.Run(new(problem, ExactBudget), step))
                .MinBy(scorer => scorer.Arrival ?? int.MaxValue)!;

        static string Cell(Scorer scorer) =>
            scorer.Arrival is { } queries ? $"{queries:N0} ({scorer.UnstableQueries})" : "never";
    }

    private static string NoisyColumns(LqrProblem problem, int budget)
    {
        int held = 0;
        NoisyScore auto = OverSeeds(Auto);
        NoisyScore peer = Peer
            .FirstSteps.Select(step => OverSeeds(scorer => Peer.NelderMead.Run(scorer, step).LowestGain))
            .MinBy(score => score.ShareLeft)!;
        return $"{auto} | {peer} | {held} of {NoiseSeeds}";

        Matrix<double> Auto(Scorer scorer)
        {
            RunResult run = new AutoIterator(problem.InitialGain, budget).Run(scorer);
            double ratio = problem.Oracle().Cost(run.Gain) / problem.Oracle().Cost(problem.InitialGain);
            held += ratio >= run.CostRatio?.Low && ratio <= run.CostRatio?.High ? 1 : 0;
            return run.Gain;
        }

        NoisyScore OverSeeds(Func<Scorer, Matrix<double>> learn)
        {
            Scorer[] scorers =
            [
                .. Enumerable.Range(0, NoiseSeeds).Select(seed => new Scorer(problem, budget, Noise, seed)),
            ];
            double[] shares = [.. scorers.Select(scorer => scorer.ShareLeft(learn(scorer)))];
            return new(
                shares.Median(),
                (double)scorers.Sum(scorer => scorer.UnstableQueries) / scorers.Sum(scorer => scorer.Queries)
            );
        }
    }

    private sealed record NoisyScore(double ShareLeft, double UnstableShare)
    {
        public override string ToString() => $"{ShareLeft:0.0%} ({1000 * UnstableShare:0.#})";
    }
}
