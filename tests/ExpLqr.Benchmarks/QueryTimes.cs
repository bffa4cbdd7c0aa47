using System.Diagnostics;

namespace ExpLqr.Benchmarks;

/// <summary>How long a rig waits for auto's next query under noise, once the window of readings is full.</summary>
internal static class QueryTimes
{
    private const int Queries = 1500;

    public static void Print()
    {
        foreach (int states in new[] { 4, 11, 20 })
        {
            SimulatedOracle oracle = IteratorBenchmarks.Problem(states).Oracle(measurementNoise: 0.01);
            var learner = new AutoIterator(Matrix<double>.Build.Dense(states, states));
            List<double> waits = [];
            while (waits.Count < Queries && learner.StopReason is null)
            {
                double cost = oracle.Cost(learner.Ask());
                long start = Stopwatch.GetTimestamp();
                learner.Tell(cost);
                waits.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }

            string path = Path.GetTempFileName();
            learner.Save(path);
            Console.WriteLine(
                $"{states * states} entries, {waits.Count} queries: mean {waits.Average():F1} ms, "
                    + $"longest {waits.Max():F0} ms, checkpoint {new FileInfo(path).Length / 1000} kB"
            );
            File.Delete(path);
        }
    }
}
