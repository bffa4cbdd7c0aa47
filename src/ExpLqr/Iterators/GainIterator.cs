using System.Diagnostics;
using System.Text.Json;

namespace ExpLqr;

/// <summary>
/// Learns a gain (u = +Kx) from measured costs alone; it never sees A, B, Q or R. Step it with <see cref="Ask"/> and
/// <see cref="Tell"/>, or let <see cref="Run"/> do that against an oracle. One thread at a time.
/// To add a method of your own, derive from <see cref="CustomIterator"/>.
/// </summary>
public abstract class GainIterator
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly double[] _initial;
    private double[]? _pending;
    private double _lastCost = double.NaN;

    private protected GainIterator(Matrix<double> initialGain)
    {
        _initial = Require.FiniteCopy(initialGain, "The initial gain").ToRowMajorArray();
        (Inputs, States, Current) = (initialGain.RowCount, initialGain.ColumnCount, [.. _initial]);
    }

    /// <summary>
    /// A copy of the gain learned so far, with no perturbation. After a divergence, the one that it fell back on.
    /// </summary>
    public Matrix<double> Gain => Current.ToMatrix(Inputs);

    /// <summary>k, the number of updates made so far.</summary>
    public long Iterations { get; private protected set; }

    /// <summary>The queries used so far. A query is n experiments.</summary>
    public long Queries => Experiments / States;

    /// <summary>Why the iterator has ended for good, or null while it can go on.</summary>
    public StopReason? StopReason { get; private set; }

    /// <summary>The reason for stopping in a sentence, or null while it can go on.</summary>
    public string? Message { get; private set; }

    /// <summary>
    /// The cost of <see cref="Gain"/> over that of the initial gain, for a method that measures it as it ends. Until
    /// then, null.
    /// </summary>
    public CostRatio? CostRatio => MeasuredRatio;

    /// <summary>How many of the costs so far were infinite.</summary>
    public long BlowUps { get; internal set; }

    /// <summary>How many of the costs so far were NaN, which stands for a lost experiment.</summary>
    public long Lost { get; internal set; }

    /// <summary>The method's name in checkpoints and on the command line.</summary>
    internal abstract string Id { get; }

    /// <summary>The method's name in charts.</summary>
    internal abstract string Label { get; }

    /// <summary>What the constructor was given besides the gain, as a record that JSON can hold.</summary>
    internal abstract object Settings { get; }

    internal Matrix<double> InitialGain => _initial.ToMatrix(Inputs);

    /// <summary>
    /// What the method has measured and seen, for an ending that is not its own. Null if it has nothing to say.
    /// </summary>
    internal virtual string? Summary => null;

    /// <summary>
    /// Whether K0 stabilises the plant, set by a caller that has the model. It words a divergence, and steers nothing.
    /// </summary>
    internal bool? StartStabilises { get; set; }

    /// <summary>The number of costs told so far.</summary>
    private protected long Answers { get; private set; }

    private protected virtual long Experiments => Start is null ? Answers * States : Answers;

    private protected int Inputs { get; }

    private protected int States { get; }

    /// <summary>The gain learned so far, row by row.</summary>
    private protected double[] Current { get; }

    /// <summary>Where the proposed experiment starts, for a method that asks for single experiments.</summary>
    private protected double[]? Start { get; set; }

    private protected virtual double? FilterValue => null;

    /// <summary>The horizon of the gain learned so far, for a method that chooses it.</summary>
    private protected virtual int? HorizonValue => null;

    private protected virtual CostRatio? MeasuredRatio => null;

    private protected virtual (Dither, double)? Dithering => null;

    private protected virtual ExperimentPlan? Upcoming => null;

    private protected virtual bool StopsByItself => false;

    /// <summary>
    /// Resumes an iterator that <see cref="Save"/> stored. It goes on exactly as the saved one would have.
    /// </summary>
    /// <exception cref="InvalidInputException">The file is missing, damaged, or from a later release.</exception>
    public static GainIterator Load(string path) => Checkpoint.Read(path);

    /// <summary>Stores the whole state in a checkpoint. A crash leaves either the old file or the new one.</summary>
    /// <exception cref="NotSupportedException">It is a <see cref="CustomIterator"/>.</exception>
    public void Save(string path) => Checkpoint.Write(path, ToBody());

    /// <summary>The gain to measure next. Asking again before <see cref="Tell"/> gives the same one.</summary>
    /// <exception cref="InvalidOperationException">The iterator has stopped.</exception>
    public Matrix<double> Ask() => Pending().ToMatrix(Inputs);

    /// <summary>
    /// Reports the cost of the gain that <see cref="Ask"/> gave. Infinity means that the experiment blew up. NaN means
    /// that it was lost, and the library's methods ask for it again.
    /// </summary>
    /// <exception cref="InvalidOperationException">Nothing was asked, or the iterator has stopped.</exception>
    public void Tell(double cost)
    {
        if (_pending is null)
        {
            throw new InvalidOperationException(
                Message is null ? "Call Ask before each Tell." : $"The iterator has stopped. {Message}"
            );
        }

        Answer(cost);
    }

    /// <summary>
    /// Asks and tells against an oracle, from wherever the iterator stands. A divergence is a result, not an error.
    /// </summary>
    /// <param name="oracle">Measures each gain.</param>
    /// <param name="iterations">
    /// How many more updates to make. Only an iterator that stops by itself can do without.
    /// </param>
    /// <param name="keep">Iterations for the history to hold besides its logarithmic grid.</param>
    /// <param name="progress">Told the latest state about five times a second.</param>
    /// <param name="cancellationToken">Ends the run early, with its result so far.</param>
    /// <exception cref="OperationCanceledException">
    /// A notebook's Stop button was pressed, and no token took it. The iterator can go on.
    /// </exception>
    public RunResult Run(
        ICostOracle oracle,
        long? iterations = null,
        IEnumerable<long>? keep = null,
        IProgress<RunSample>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireOracle(oracle);
        return RunWith(
            CostOracle.Open(oracle, Gain, Upcoming),
            oracle as SimulatedOracle,
            iterations,
            keep,
            progress,
            cancellationToken
        );
    }

    /// <summary>Puts a newly constructed iterator in a stored state.</summary>
    internal GainIterator Restore(Checkpoint.Body stored)
    {
        Checkpoint.Fill(Current, [.. stored.Gain.SelectMany(row => row)]);
        (Iterations, Answers, _lastCost) = (stored.Iterations, stored.Answers, stored.LastCost);
        (StopReason, Message, BlowUps, Lost) = (stored.StopReason, stored.Message, stored.BlowUps, stored.Lost);
        RestoreState(stored.State);
        _pending = stored.Asked ? Pending() : null;
        return this;
    }

    internal Checkpoint.Body ToBody() =>
        new(
            Id,
            InitialGain.ToRowArrays(),
            Checkpoint.ToJson(Settings),
            Gain.ToRowArrays(),
            Iterations,
            Answers,
            _lastCost,
            StopReason,
            Message,
            Checkpoint.ToJson(SaveState()),
            Asked: _pending is not null,
            BlowUps,
            Lost
        );

    /// <summary>As <see cref="Ask"/>, with all that the method chooses.</summary>
    internal virtual Query AskQuery() => new(Ask(), Horizon: null);

    /// <summary>
    /// Says at how many queries the caller will stop asking, so that a method can finish its checks by then. Unlike a
    /// budget of the iterator's own, it ends nothing, and a larger one lets the run go on.
    /// </summary>
    internal virtual void PlanFor(long? budget) { }

    /// <summary>Counts queries that were spent on this run before it began.</summary>
    internal void CountEarlierQueries(long queries) => Answers += queries;

    /// <summary>
    /// The next gain to measure, row by row. Calling it again before <see cref="Accept"/> changes nothing.
    /// </summary>
    private protected abstract double[] Propose();

    /// <summary>Learns from the cost of the proposed gain. <see cref="Answers"/> already counts it.</summary>
    private protected abstract void Accept(double cost);

    /// <summary>
    /// Whatever the method has learned besides <see cref="Current"/>, as a record that JSON can hold.
    /// </summary>
    private protected abstract object SaveState();

    private protected abstract void RestoreState(JsonElement state);

    /// <summary>The run loop, for any way of measuring.</summary>
    private protected RunResult RunWith(
        Measure measure,
        SimulatedOracle? simulator,
        long? iterations,
        IEnumerable<long>? keep,
        IProgress<RunSample>? progress,
        CancellationToken cancellationToken
    )
    {
        Require.That(
            iterations is not null || StopsByItself,
            $"{Label} does not stop by itself. Give a number of iterations."
        );
        Require.NotNegative(iterations ?? 0, "number of iterations");
        long end = Iterations + Math.Min(iterations ?? long.MaxValue, long.MaxValue - Iterations);
        var history = new HistoryRecorder(keep);
        history.Add(Sample());

        // Reading the clock costs as much as a small simulated query, so those are timed in batches.
        int batch = simulator is null ? 0 : 255;
        long reported = Stopwatch.GetTimestamp();
        CancellationToken stopButton = StopButton.Token;
        try
        {
            while (
                Iterations < end
                && StopReason is null
                && !cancellationToken.IsCancellationRequested
                && !stopButton.IsCancellationRequested
            )
            {
                Answer(measure(Pending(), Start));
                if (Iterations >= history.Due)
                {
                    history.Add(Sample());
                }

                if (
                    progress is not null
                    && (Answers & batch) == 0
                    && Stopwatch.GetElapsedTime(reported) > ProgressInterval
                )
                {
                    progress.Report(Sample());
                    reported = Stopwatch.GetTimestamp();
                }
            }
        }
        catch (Exception error)
            when (error is OperationCanceledException or ThreadInterruptedException
                && cancellationToken.IsCancellationRequested
            )
        {
            // The cancellation came out of a user's own oracle or method. The result so far is returned all the same.
        }

        // A caller that passed no token must not take a run that was cut off for a whole one.
        if (!cancellationToken.IsCancellationRequested)
        {
            stopButton.ThrowIfCancellationRequested();
        }

        StopReason reason = StopReason
            ?? (Iterations < end ? ExpLqr.StopReason.Cancelled : ExpLqr.StopReason.IterationLimit);
        RunResult result = history.Finish(Sample(), Label, reason, Message);
        (result.Dithering, result.CostRatio, result.BlowUps, result.Lost) = (Dithering, CostRatio, BlowUps, Lost);
        return result;
    }

    /// <summary>Refuses an oracle that cannot answer this method's queries.</summary>
    private protected virtual void RequireOracle(ICostOracle oracle) { }

    private protected void Stop(StopReason reason, string message) => (StopReason, Message) = (reason, message);

    private protected double[] Pending() =>
        _pending ??= StopReason is null
            ? Propose()
            : throw new InvalidOperationException($"The iterator has stopped. {Message}");

    private void Answer(double cost)
    {
        (_pending, _lastCost) = (null, cost);
        Answers++;
        if (!double.IsFinite(cost))
        {
            (BlowUps, Lost) = double.IsNaN(cost) ? (BlowUps, Lost + 1) : (BlowUps + 1, Lost);
        }

        Accept(cost);
    }

    private RunSample Sample() =>
        new(Iterations, Queries, Gain, _lastCost, FilterValue) { Experiments = Experiments, Horizon = HorizonValue };
}
