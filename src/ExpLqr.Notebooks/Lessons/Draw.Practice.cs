namespace ExpLqr.Notebooks;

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
        foreach ((string name, IEnumerable<Matrix<double>> tried) in learners)
        {
            List<double> errors = [];
            double least = double.PositiveInfinity;
            foreach (Matrix<double> gain in tried.TakeWhile(_ => least > RunTables.ErrorFloor))
            {
                least = Math.Min(least, problem.RelativeCostError(gain));
                errors.Add(Math.Max(least, RunTables.ErrorFloor));
            }

            plot.Line(Enumerable.Range(1, errors.Count), errors, name);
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
}
