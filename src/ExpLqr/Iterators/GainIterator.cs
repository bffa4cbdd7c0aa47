namespace ExpLqr;

/// <summary>
/// Learns a gain (u = +Kx) from measured costs alone; it never sees A, B, Q or R. Step it with <see cref="Ask"/> and
/// <see cref="Tell"/>, or let <see cref="Run"/> do that against an oracle. One thread at a time.
/// To add a method of your own, derive from <see cref="CustomIterator"/>.
/// </summary>
public abstract partial class GainIterator
{
    private const int ProgressMilliseconds = 200;

    private readonly double[] _initial;
    private readonly bool _stopsByItself;
    private double[]? _pending;
    private double _lastCost = double.NaN;
    private long _singleExperiments;
    private int _states;

    private protected GainIterator(Matrix<double> initialGain, string? label, bool stopsByItself = false)
    {
        _initial = Require.FiniteCopy(initialGain, "The initial gain").ToRowMajorArray();
        (Inputs, _states, K) = (initialGain.RowCount, initialGain.ColumnCount, [.. _initial]);
        Label = label ?? GetType().Name;
        _stopsByItself = stopsByItself;
    }

    /// <summary>
    /// A copy of the gain learned so far, with no perturbation. After a divergence, the one that it fell back on.
    /// </summary>
    public Matrix<double> Gain
    {
        get => K.ToMatrix(Inputs);
        private protected set => value.ToRowMajorArray().CopyTo(K, 0);
    }

    /// <summary>k, the number of updates made so far.</summary>
    public long Iterations { get; private protected set; }

    /// <summary>The queries used so far. A query is n experiments.</summary>
    public long Queries => Experiments / States;

    /// <summary>
    /// n, the plant's number of states: by default the gain's number of columns. <see cref="Run"/> takes it from an
    /// oracle that states it. To ask and tell under outputs or a pattern, set it first.
    /// </summary>
    public int States
    {
        get => _states;
        set
        {
            if (value != _states)
            {
                (_states, _pending) = ((int)Require.Positive(value, "number of states"), null);
                OnStatesChanged();
            }
        }
    }

    /// <summary>Why the iterator has ended for good, or null while it can go on.</summary>
    public StopReason? StopReason { get; private set; }

    /// <summary>The reason for stopping in a sentence, or null while it can go on.</summary>
    public string? Message { get; private set; }

    /// <summary>
    /// The cost of <see cref="Gain"/> over that of the initial gain, for a method that measures it as it ends. Until
    /// then, null.
    /// </summary>
    public CostRatio? CostRatio => Status.CostRatio;

    /// <summary>How many of the costs so far were infinite.</summary>
    public long BlowUps { get; internal set; }

    /// <summary>How many of the costs so far were NaN, which stands for a lost experiment.</summary>
    public long Lost { get; internal set; }

    /// <summary>The method's name in charts.</summary>
    internal string Label { get; }

    internal Matrix<double> InitialGain => _initial.ToMatrix(Inputs);

    /// <summary>
    /// Whether K0 stabilises the plant, set by a caller that has the model. It words a divergence, and steers nothing.
    /// </summary>
    internal bool? StartStabilises { get; set; }

    /// <summary>The number of costs told so far.</summary>
    private protected long Answers { get; private set; }

    private protected int Inputs { get; }

    /// <summary>The gain learned so far, row by row.</summary>
    private protected double[] K { get; }

    /// <summary>Where the proposed experiment starts, for a method that asks for single experiments.</summary>
    private protected double[]? Start { get; set; }

    private long Experiments => (Answers - _singleExperiments) * States + _singleExperiments;

    // A method writes Propose and Accept. The four members after them have defaults.

    /// <summary>The next gain to measure, row by row. It is called once for each cost.</summary>
    private protected abstract double[] Propose();

    /// <summary>Learns from the cost of the proposed gain. <see cref="Answers"/> already counts it.</summary>
    private protected abstract void Accept(double cost);

    /// <summary>What the method knows besides its gain.</summary>
    internal virtual MethodStatus Status => new();

    private protected virtual void OnStatesChanged() { }

    /// <summary>How this method's queries are put to an oracle.</summary>
    private protected virtual Measure Open(ICostOracle oracle) => CostOracle.Open(oracle, Gain);

    /// <summary>
    /// Says at how many queries the caller will stop asking, so that a method can finish its checks by then. Unlike a
    /// budget of the iterator's own, it ends nothing, and a larger one lets the run go on.
    /// </summary>
    internal virtual void PlanFor(long? budget) { }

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
            throw StopReason is null ? new InvalidOperationException("Call Ask before each Tell.") : HasStopped();
        }

        _pending = null;
        _lastCost = cost;
        CountAnswers(1);
        if (double.IsNaN(cost))
        {
            Lost++;
        }
        else if (double.IsInfinity(cost))
        {
            BlowUps++;
        }

        Accept(cost);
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
        ArgumentNullException.ThrowIfNull(oracle);
        States = oracle.States > 0 ? oracle.States : States;
        Measure measure = Open(oracle);
        Require.That(
            iterations is not null || _stopsByItself,
            $"{Label} does not stop by itself. Give a number of iterations."
        );
        Require.NotNegative(iterations ?? 0, "number of iterations");
        long end = Iterations + Math.Min(iterations ?? long.MaxValue, long.MaxValue - Iterations);

        // A plant that changes is as eventful late as early, so its history also holds 200 evenly spaced samples.
        var history = new HistoryRecorder(Label, keep, end, oracle is ChangingOracle ? iterations / 200 : null);
        history.Add(Sample());

        // Reading the clock would slow a small simulated query, so those are timed in batches.
        int batch = oracle is IQuickOracle and not ChangingOracle ? 255 : 0;
        long reported = Environment.TickCount64;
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
                Tell(history.Noted(Pending(), measure(Pending(), Start)));
                if (Iterations >= history.Due)
                {
                    history.Add(Sample());
                }

                if (
                    progress is not null
                    && (Answers & batch) == 0
                    && Environment.TickCount64 - reported > ProgressMilliseconds
                )
                {
                    progress.Report(Sample());
                    reported = Environment.TickCount64;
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

        RunResult result = history.Finish(Sample(), StopReason, Message);
        result.Status = Status;
        result.BlowUps = BlowUps;
        result.Lost = Lost;
        return result;
    }

    /// <summary>Counts costs, each of a query or of one experiment. They may be from before the run began.</summary>
    internal void CountAnswers(long count)
    {
        Answers += count;
        _singleExperiments += Start is null ? 0 : count;
    }

    private protected void Stop(StopReason reason, string message) => (StopReason, Message) = (reason, message);

    private protected double[] Pending() => _pending ??= StopReason is null ? Propose() : throw HasStopped();

    private InvalidOperationException HasStopped() => new($"The iterator has stopped. {Message}");

    private RunSample Sample() =>
        new(Iterations, Queries, Gain, _lastCost, Status.Filter)
        {
            Experiments = Experiments,
            Horizon = Status.Horizon,
        };
}
