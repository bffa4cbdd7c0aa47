using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ExpLqr.Notebooks;

/// <summary>
/// Spreads jobs over all cores, handing them out one at a time and in order. An error comes out unwrapped.
/// </summary>
internal static class Cores
{
    public static TResult[] Map<TJob, TResult>(IReadOnlyList<TJob> jobs, Func<TJob, TResult> work)
    {
        var results = new TResult[jobs.Count];
        Do(jobs.Select((job, index) => (Action)(() => results[index] = work(job))));
        return results;
    }

    public static void Do(IEnumerable<Action> jobs)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
                new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
                job => job()
            );
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
