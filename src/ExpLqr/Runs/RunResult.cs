namespace ExpLqr;

/// <summary>How a run ended, and a thinned record of how it got there.</summary>
public sealed class RunResult
{
    internal RunResult(string method, StopReason stopReason, string message, IReadOnlyList<RunSample> history) =>
        (Method, StopReason, Message, History) = (method, stopReason, message, history);

    /// <summary>The method's name, as charts label it.</summary>
    public string Method { get; }

    /// <summary>Why the run ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>The reason in a sentence. After a divergence it says which parameter to change.</summary>
    public string Message { get; }

    /// <summary>
    /// The start, the end, about 50 iterations in each decade between them, and any that were asked for. On a
    /// <see cref="ChangingOracle"/>, also 200 at even steps.
    /// </summary>
    public IReadOnlyList<RunSample> History { get; }

    /// <summary>The final gain (u = +Kx). After a divergence, the one that the method fell back on.</summary>
    public Matrix<double> Gain => History[^1].Gain;

    /// <summary>The iterator's count of iterations when the run ended.</summary>
    public long Iterations => History[^1].Iteration;

    /// <summary>The iterator's count of queries when the run ended. A query is n experiments.</summary>
    public long Queries => History[^1].Queries;

    /// <summary>
    /// The cost of the final gain over that of the initial gain, or null if the run did not measure it.
    /// </summary>
    public CostRatio? CostRatio => Status.CostRatio;

    /// <summary>The iterator's count of infinite costs when the run ended.</summary>
    public long BlowUps { get; internal set; }

    /// <summary>The iterator's count of lost experiments, whose cost was NaN, when the run ended.</summary>
    public long Lost { get; internal set; }

    /// <summary>What the method knew besides its gain when the run ended.</summary>
    internal MethodStatus Status { get; set; } = new();

    internal bool HasDiverged => StopReason == StopReason.Diverged;

    /// <summary>
    /// A run from the gains of a method that does not fit ask and tell, for the same tables and charts. It keeps every
    /// gain.
    /// </summary>
    /// <param name="method">The method's name in charts.</param>
    /// <param name="gains">
    /// K0, then the gain after each iteration (u = +Kx). One that is not finite ends the run as diverged.
    /// </param>
    /// <param name="experiments">
    /// For each gain, the experiments run in all by then. Leave it out for a method that uses the model.
    /// </param>
    /// <param name="stopReason">Why the method ended.</param>
    /// <param name="message">The reason in a sentence.</param>
    /// <param name="states">n, if it is not the gain's number of columns.</param>
    /// <exception cref="InvalidInputException">
    /// There is no gain, the shapes differ, or the counts do not fit the gains.
    /// </exception>
    public static RunResult FromGains(
        string method,
        IEnumerable<Matrix<double>> gains,
        IEnumerable<long>? experiments = null,
        StopReason stopReason = StopReason.IterationLimit,
        string? message = null,
        int states = 0
    )
    {
        ArgumentNullException.ThrowIfNull(method);
        ArgumentNullException.ThrowIfNull(gains);

        // Copied one at a time, since a method may yield the same matrix again with new entries.
        Matrix<double>[] path =
        [
            .. gains.Select(gain => gain?.Clone() ?? throw new InvalidInputException("One of the gains is null.")),
        ];
        long[] counts = experiments is null ? new long[path.Length] : [.. experiments];
        Require.That(path.Length > 0, "A run needs at least its initial gain.");
        Require.That(
            counts.Length == path.Length,
            $"There are {path.Length} gains but {counts.Length} counts of experiments. Give one for each."
        );
        Require.That(
            counts[0] >= 0 && counts.SequenceEqual(counts.Order()),
            "The counts of experiments are running totals from 0, and cannot fall."
        );
        Matrix<double> first = Require.FiniteCopy(path[0], "The initial gain");

        states = states > 0 ? states : first.ColumnCount;
        List<RunSample> history = [];
        foreach ((int iteration, Matrix<double> gain) in path.TakeWhile(gain => gain.IsFinite()).Index())
        {
            Require.Shape(
                gain,
                first.RowCount,
                first.ColumnCount,
                $"Gain {iteration}",
                "the shape of the initial gain"
            );
            long queries = (counts[iteration] + states - 1) / states;
            history.Add(new(iteration, queries, gain, double.NaN) { Experiments = counts[iteration] });
        }

        long iterations = history[^1].Iteration;
        if (history.Count < path.Length)
        {
            stopReason = StopReason.Diverged;
            message = NotFiniteAfter(iterations);
        }

        if (stopReason == StopReason.Diverged)
        {
            // Every diverged run ends on the gain that it falls back on, which charts leave out.
            history.Add(history[^1]);
        }

        return new(method, stopReason, message ?? Invariant($"Ended after {iterations:N0} iterations."), history);
    }

    /// <summary>The record of one iteration.</summary>
    /// <exception cref="InvalidInputException">The history does not hold it.</exception>
    public RunSample At(long iteration) =>
        History.FirstOrDefault(sample => sample.Iteration == iteration)
        ?? throw new InvalidInputException(
            iteration > Iterations
                ? $"The run ended at iteration {Iterations}, before iteration {iteration}. {Message}"
                : $"Iteration {iteration} is not in the thinned history. Ask for it when you run: keep: [{iteration}]."
        );

    internal static string NotFiniteAfter(long iteration) =>
        Invariant($"Diverged at iteration {iteration:N0}: the next gain is not finite. The one before it is kept.");
}

/// <summary>An iterator's state at one iteration.</summary>
public sealed class RunSample
{
    internal RunSample(long iteration, long queries, Matrix<double> gain, double measuredCost, double? filter = null) =>
        (Iteration, Queries, Gain, MeasuredCost, Filter) = (iteration, queries, gain, measuredCost, filter);

    /// <summary>k, the number of updates made so far.</summary>
    public long Iteration { get; }

    /// <summary>The queries used so far.</summary>
    public long Queries { get; }

    /// <summary>The experiments run so far: n for each query.</summary>
    public long Experiments { get; internal init; }

    /// <summary>A copy of K(k), with u = +Kx and no dither.</summary>
    public Matrix<double> Gain => field.Clone();

    /// <summary>
    /// The latest cost measured, which for a learning method is that of a perturbed gain. NaN before the first.
    /// </summary>
    public double MeasuredCost { get; }

    /// <summary>z(k), for a method that has a filter, once it has a value.</summary>
    public double? Filter { get; }

    /// <summary>The samples in each experiment, for a method that chooses them.</summary>
    public int? Horizon { get; internal init; }

    /// <summary>
    /// The entries, row by row, of gains that were run between this sample and the next: those that
    /// <see cref="HistoryRecorder.Noted"/> took.
    /// </summary>
    internal List<double> Asked { get; } = [];
}
