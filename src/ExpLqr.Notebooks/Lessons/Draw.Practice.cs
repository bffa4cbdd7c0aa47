using static System.FormattableString;
using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

// The pictures of notebooks 06 to 12.
public static partial class Draw
{
    /// <summary>
    /// The least relative cost error among the gains tried so far, against the number of queries. It compares learners
    /// by their queries alone, whatever each counts as an iteration. A line ends when it falls to 1e-12.
    /// </summary>
    /// <param name="problem">The problem whose model scores the gains.</param>
    /// <param name="learners">Each learner's name, and the gain of each of its queries, in order.</param>
    public static Plot LeastError(
        LqrProblem problem,
        params (string Name, IEnumerable<Matrix<double>> Tried)[] learners
    )
    {
        Plot plot = new Plot("queries", "least relative cost error so far").LogY();
        Hue[] hues = Palette.OfMethods(learners.Select(learner => learner.Name));
        foreach (((string name, IEnumerable<Matrix<double>> tried), Hue hue) in learners.Zip(hues))
        {
            List<double> errors = [];
            double least = double.PositiveInfinity;
            foreach (Matrix<double> gain in tried.TakeWhile(_ => least > RunTables.ErrorFloor))
            {
                least = Math.Min(least, problem.DrawnError(gain));
                errors.Add(least);
            }

            plot.AddErrors(ErrorCurve.Through(errors.Select((error, index) => (index + 1.0, error))).As(name, hue));
        }

        return plot;
    }

    /// <summary>One entry of the state against time, with a line for each run.</summary>
    /// <param name="label">What the entry measures.</param>
    /// <param name="entry">Its place in the state, from 0.</param>
    /// <param name="sampleTime">The seconds between two states.</param>
    /// <param name="runs">Each run's name, and its states in order.</param>
    public static Plot StateEntry(
        string label,
        int entry,
        double sampleTime,
        params (string Name, IEnumerable<Vector<double>> States)[] runs
    )
    {
        var plot = new Plot("time (s)", label);
        foreach ((string name, IEnumerable<Vector<double>> run) in runs)
        {
            Vector<double>[] states = [.. run];
            Require.That(
                states.All(state => entry >= 0 && entry < state.Count),
                $"The states of \"{name}\" have no entry {entry}. Entries count from 0."
            );
            plot.Line(states.Select((_, t) => t * sampleTime), states.Select(state => state[entry]), name);
        }

        return plot;
    }

    /// <summary>The cost landscape of the two tanks between their first gain and K*, with true angles.</summary>
    public static Plot TankMap(LqrProblem tanks)
    {
        Matrix<double> best = tanks.OptimalGain;
        double reach = 1.1 * (tanks.InitialGain - best).FrobeniusNorm();
        double[] first = Linspace(best[0, 0] - reach, best[0, 0] + 0.7 * reach, 61);
        double[] second = Linspace(best[0, 1] - 0.5 * reach, best[0, 1] + 0.8 * reach, 47);
        return Charts.Landscape(tanks, first, second, 1.6 * tanks.OptimalCost).Spanning(first, second).EqualAxes();
    }

    /// <summary>The levels of the two tanks under K*, when the first starts full.</summary>
    public static Plot TankLevels(LqrProblem tanks)
    {
        var states = tanks.Oracle(horizon: 21).Experiment(tanks.OptimalGain, Vec(1, 0)).States;
        return new Plot("sample t", "level", "The two levels soon become equal")
            .Line(UpTo(20), t => states[t][0], "first tank", Hue.Purple, Stroke.Marked)
            .Line(UpTo(20), t => states[t][1], "second tank", Hue.Orange, Stroke.Dashed)
            .Labelled("first tank", 0, "middle right")
            .Labelled("second tank", 0);
    }

    /// <summary>The measured cost of each query, and the true cost of auto's gain at that time.</summary>
    public static Plot NoisyLearning(IList<double> measured, IList<double> trueCosts, double leastCost) =>
        new Plot("query", "cost", Invariant($"The true cost falls from {trueCosts[0]:G3} to {trueCosts[^1]:G3}"))
            .Points(UpTo(measured.Count)[1..], measured, "measured cost", Hue.Grey)
            .Line(UpTo(measured.Count)[1..], trueCosts, "true cost of auto's gain", Hue.Black)
            .Horizontal(leastCost)
            .Note(0, leastCost, "best without noise", "bottom right")
            .Note(0.96 * measured.Count, trueCosts[0], "first gain again", "middle left");
}
