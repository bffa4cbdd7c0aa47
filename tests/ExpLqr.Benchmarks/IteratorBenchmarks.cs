using BenchmarkDotNet.Attributes;
using MathNet.Numerics.Distributions;

namespace ExpLqr.Benchmarks;

/// <summary>
/// Whole runs on a random stable plant with as many inputs as states: a base case, then ten times each of its measures.
/// </summary>
public class IteratorBenchmarks
{
    public static IEnumerable<object[]> Cases =>
        [
            [4, 20, 100_000],
            [4, 200, 100_000],
            [40, 20, 10_000],
        ];

    [Benchmark]
    [ArgumentsSource(nameof(Cases))]
    public RunResult ExpLqr(int states, int horizon, int iterations) =>
        Finished(new ExpLqrIterator(Zero(states), 1e-7, 1e-2).Run(Oracle(states, horizon), iterations));

    [Benchmark]
    [Arguments(4, 20, 100_000)]
    public RunResult Mfpg(int states, int horizon, int iterations) =>
        Finished(new MfpgIterator(Zero(states), 1e-9, 1e-2).Run(Oracle(states, horizon), iterations));

    private readonly Dictionary<(int, int), SimulatedOracle> _oracles = [];

    internal static LqrProblem Problem(int states)
    {
        var identity = Matrix<double>.Build.DenseIdentity(states);
        var a = Matrix<double>.Build.Random(states, states, new Normal(new Random(states)));
        var plant = new LinearPlant(0.7 / new LinearPlant(a, identity).SpectralRadius() * a, identity);
        return new(plant, new(identity, identity));
    }

    private static Matrix<double> Zero(int states) => Matrix<double>.Build.Dense(states, states);

    /// <summary>A run that diverged would look fast.</summary>
    private static RunResult Finished(RunResult run) =>
        run.StopReason == StopReason.IterationLimit ? run : throw new InvalidOperationException(run.Message);

    /// <summary>Made once, during the warm-up.</summary>
    private SimulatedOracle Oracle(int states, int horizon)
    {
        if (!_oracles.TryGetValue((states, horizon), out SimulatedOracle? oracle))
        {
            _oracles[(states, horizon)] = oracle = Problem(states).Oracle(horizon);
        }

        return oracle;
    }
}
