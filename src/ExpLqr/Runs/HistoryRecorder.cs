namespace ExpLqr;

/// <summary>
/// Decides which iterations and queries a run remembers, so that memory grows only with the logarithm of its length.
/// </summary>
/// <param name="method">Its name in charts.</param>
/// <param name="keep">Iterations to record besides the logarithmic grid.</param>
/// <param name="end">The iteration at which the run is to end.</param>
/// <param name="mostSkipped">How many iterations may lie between two samples, if there is a limit.</param>
internal sealed class HistoryRecorder(string method, IEnumerable<long>? keep, long end, long? mostSkipped = null)
{
    /// <summary>A sample takes every gain that is asked for after it, until it holds this many entries.</summary>
    public const int Room = 1024;

    private const double SamplesPerDecade = 50;

    private readonly Queue<long> _kept = new((keep ?? []).Order().Append(long.MaxValue));
    private readonly List<RunSample> _samples = [];

    /// <summary>The cost above which a sample that is full takes a gain all the same.</summary>
    private double _peak;

    /// <summary>The next iteration to record.</summary>
    public long Due { get; private set; }

    public void Add(RunSample sample)
    {
        _samples.Add(sample);
        while (_kept.Peek() <= sample.Iteration)
        {
            _kept.Dequeue();
        }

        Due = Math.Min(NextOnGrid(sample.Iteration), _kept.Peek());
        Due = Math.Min(Due, sample.Iteration + 1 + mostSkipped ?? Due);
    }

    /// <summary>
    /// Notes a gain that was run, and hands its cost on. A full sample still takes one that costs twice as much as the
    /// last that it took, as an unstable gain soon does.
    /// </summary>
    public double Noted(double[] gain, double cost)
    {
        if (_samples[^1].Asked.Count < Room || cost > _peak)
        {
            _samples[^1].Asked.AddRange(gain);
            _peak = 2 * Math.Abs(cost);
        }

        return cost;
    }

    /// <summary>Ends the history. A run with no reason of its own has reached its end, or was cancelled.</summary>
    public RunResult Finish(RunSample last, StopReason? reason = null, string? message = null)
    {
        _samples.RemoveAll(sample => sample.Iteration == last.Iteration && sample.Experiments == last.Experiments);
        reason ??= last.Iteration < end ? StopReason.Cancelled : StopReason.IterationLimit;
        string ending = reason == StopReason.Cancelled ? "Stopped" : "Finished";
        return new(
            method,
            reason.Value,
            message ?? Invariant($"{ending} after {last.Iteration:N0} iterations."),
            [.. _samples, last]
        );
    }

    /// <summary>
    /// The first iteration after the given one on the logarithmic grid, which holds every power of ten.
    /// </summary>
    public static long NextOnGrid(long iteration)
    {
        double index = Math.Ceiling(SamplesPerDecade * Math.Log10(iteration + 0.5));
        return Math.Max(iteration + 1, (long)Math.Round(Math.Pow(10, index / SamplesPerDecade)));
    }
}
