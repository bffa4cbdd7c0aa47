using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ExpLqr.Notebooks;

internal static class Cores
{
    /// <summary>
    /// Spreads jobs over all cores, handing them out one at a time and in order. An error comes out unwrapped.
    /// </summary>
    public static TResult[] Map<TJob, TResult>(IEnumerable<TJob> jobs, Func<TJob, TResult> work)
    {
        TJob[] all = [.. jobs];
        var results = new TResult[all.Length];
        try
        {
            Parallel.ForEach(
                Partitioner.Create(all, EnumerablePartitionerOptions.NoBuffering),
                new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
                (job, _, index) => results[index] = work(job)
            );
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return results;
    }
}
