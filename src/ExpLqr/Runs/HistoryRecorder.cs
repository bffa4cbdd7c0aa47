namespace ExpLqr;

/// <summary>
/// Decides which iterations a run remembers, so that memory grows only with the logarithm of its length.
/// </summary>
internal sealed class HistoryRecorder(IEnumerable<long>? keep)
{
    private const double SamplesPerDecade = 50;

    private readonly Queue<long> _asked = new((keep ?? []).Order());
    private readonly List<RunSample> _samples = [];

    /// <summary>The next iteration to record.</summary>
    public long Due { get; private set; }

    public void Add(RunSample sample)
    {
        _samples.Add(sample);
        while (_asked.TryPeek(out long asked) && asked <= sample.Iteration)
        {
            _asked.Dequeue();
        }

        Due = Math.Min(NextOnGrid(sample.Iteration), _asked.TryPeek(out long next) ? next : long.MaxValue);
    }

    public RunResult Finish(RunSample last, string method, StopReason reason, string? message = null)
    {
        _samples.RemoveAll(sample => sample.Iteration == last.Iteration && sample.Queries == last.Queries);
        _samples.Add(last);
        string ending = reason == StopReason.Cancelled ? "Stopped" : "Finished";
        return new(method, reason, message ?? Invariant($"{ending} after {last.Iteration:N0} iterations."), _samples);
    }

    /// <summary>
    /// The first iteration after the given one on the logarithmic grid, which holds every power of ten.
    /// </summary>
    public static long NextOnGrid(long iteration)
    {
        for (double index = Math.Floor(SamplesPerDecade * Math.Log10(iteration + 0.5)); ; index++)
        {
            long point = (long)Math.Round(Math.Pow(10, index / SamplesPerDecade));
            if (point > iteration)
            {
                return point;
            }
        }
    }
}
