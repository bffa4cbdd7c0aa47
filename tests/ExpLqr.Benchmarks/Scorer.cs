namespace ExpLqr.Benchmarks;

/// <summary>Plays the plant for a learner, and judges by the model every gain that it asks for.</summary>
internal sealed class Scorer(LqrProblem problem, int budget, double noise = 0, int seed = 0) : ICostOracle
{
    /// <summary>The relative cost error that counts as having reached the optimum.</summary>
    public const double Target = 1e-6;

    private readonly SimulatedOracle _oracle = problem.Oracle(measurementNoise: noise, seed: seed);
    private double _lowestCost = double.PositiveInfinity;

    public LqrProblem Problem => problem;

    public int Budget => budget;

    public int Queries { get; private set; }

    public int UnstableQueries { get; private set; }

    /// <summary>The first query within <see cref="Target"/> of the optimum, if there was one.</summary>
    public int? Arrival { get; private set; }

    /// <summary>The gain with the lowest measured cost, which is what a general optimiser returns.</summary>
    public Matrix<double> LowestGain { get; private set; } = problem.InitialGain;

    public double Cost(Matrix<double> gain)
    {
        Queries++;
        double error = problem.RelativeCostError(gain),
            cost = _oracle.Cost(gain);
        UnstableQueries += double.IsFinite(error) ? 0 : 1;
        Arrival ??= error <= Target ? Queries : null;
        if (cost < _lowestCost)
        {
            (_lowestCost, LowestGain) = (cost, gain.Clone());
        }

        return cost;
    }

    /// <summary>The share of the starting gain's excess cost that a gain still has.</summary>
    public double ShareLeft(Matrix<double> gain) =>
        problem.RelativeCostError(gain) / problem.RelativeCostError(problem.InitialGain);
}
