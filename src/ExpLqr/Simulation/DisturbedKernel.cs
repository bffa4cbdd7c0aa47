namespace ExpLqr;

/// <summary>
/// Truncated costs under process noise, for which every sample must be simulated. It allocates nothing. One thread at a
/// time.
/// </summary>
internal sealed class DisturbedKernel(
    LinearPlant plant,
    CostWeights weights,
    int horizon,
    double processNoise,
    SeededRandom random
)
{
    private readonly double[] _a = plant.A.ToRowMajorArray(),
        _b = plant.B.ToRowMajorArray();
    private readonly double[] _q = weights.Q.ToRowMajorArray(),
        _r = weights.R.ToRowMajorArray();
    private readonly double[] _state = new double[plant.States],
        _next = new double[plant.States],
        _input = new double[plant.Inputs];

    /// <inheritdoc cref="Measure"/>
    public double Cost(double[] gain, double[]? initialState)
    {
        if (initialState is not null)
        {
            initialState.CopyTo(_state, 0);
            return Experiment(gain);
        }

        double total = 0;
        for (int basis = 0; basis < _state.Length; basis++)
        {
            Array.Clear(_state);
            _state[basis] = 1;
            total += Experiment(gain);
        }

        return total / _state.Length;
    }

    /// <summary>One row of a matrix, times a vector.</summary>
    private static double Row(double[] matrix, int row, double[] vector)
    {
        ReadOnlySpan<double> entries = matrix.AsSpan(row * vector.Length, vector.Length);
        double sum = 0;
        for (int j = 0; j < entries.Length; j++)
        {
            sum += entries[j] * vector[j];
        }

        return sum;
    }

    private double Experiment(double[] gain)
    {
        double total = 0;
        for (int t = 0; t < horizon; t++)
        {
            for (int i = 0; i < _input.Length; i++)
            {
                _input[i] = Row(gain, i, _state);
            }

            for (int i = 0; i < _input.Length; i++)
            {
                total += _input[i] * Row(_r, i, _input);
            }

            for (int i = 0; i < _state.Length; i++)
            {
                total += _state[i] * Row(_q, i, _state);
                _next[i] = Row(_a, i, _state) + Row(_b, i, _input) + processNoise * random.Normal();
            }

            _next.CopyTo(_state, 0);
        }

        return SimulatedOracle.Reported(total / 2);
    }
}
