namespace ExpLqr;

/// <summary>
/// Runs experiments on a known linear plant. Get one from <see cref="LqrProblem.Oracle"/>. Threads may share it.
/// </summary>
public sealed class SimulatedOracle : IExperimentOracle, IHorizonOracle, IQuickOracle
{
    private readonly LinearPlant _plant;
    private readonly CostWeights _weights;
    private readonly double _measurementNoise;
    private readonly double _processNoise;
    private readonly SeededRandom _random;
    private readonly Measure _measure;
    private readonly Lock _gate = new();

    /// <summary>Queries at another horizon come in runs of the same one.</summary>
    private (int Horizon, Measure Measure)? _latestOther;

    internal SimulatedOracle(
        LinearPlant plant,
        CostWeights weights,
        int horizon,
        double measurementNoise,
        double processNoise,
        int seed
    )
    {
        (_plant, _weights, Horizon) = (plant, weights, Require.Horizon(horizon));
        _measurementNoise = Require.NotNegative(measurementNoise, "measurement noise");
        _processNoise = Require.NotNegative(processNoise, "process noise");
        _random = new(seed);
        _measure = MeasureOver(horizon);
    }

    /// <summary>T, the samples in an experiment.</summary>
    public int Horizon { get; }

    /// <inheritdoc/>
    public double Cost(Matrix<double> gain) => Measure(gain, null);

    /// <inheritdoc/>
    public double Cost(Matrix<double> gain, Vector<double> initialState) => Measure(gain, Checked(initialState));

    /// <summary>J_T over another horizon than the oracle's own, with the same noise.</summary>
    public double Cost(Matrix<double> gain, int horizon)
    {
        _plant.RequireGain(gain);
        Require.Horizon(horizon);
        StopButton.Token.ThrowIfCancellationRequested();
        lock (_gate)
        {
            _latestOther = _latestOther?.Horizon == horizon ? _latestOther : (horizon, MeasureOver(horizon));
            return Blur(_latestOther.Value.Measure(gain.ToRowMajorArray(), null));
        }
    }

    /// <summary>Runs one experiment, sample by sample, and keeps its trajectory.</summary>
    public Experiment Experiment(Matrix<double> gain, Vector<double> initialState)
    {
        _plant.RequireGain(gain);
        StopButton.Token.ThrowIfCancellationRequested();
        lock (_gate)
        {
            var samples = Simulate(gain, Checked(initialState)).ToList();
            return new(
                [initialState.Clone(), .. samples.Select(sample => sample.Next)],
                [.. samples.Select(sample => sample.Input)],
                [.. samples.Select(sample => sample.Cost)],
                Blur(Reported(samples.Sum(sample => sample.Cost)))
            );
        }
    }

    /// <summary>Overflow turns a sum of squares into NaN or a negative number as readily as into infinity.</summary>
    internal static double Reported(double cost) =>
        cost >= 0 ? cost
        : cost > -1e-9 ? 0
        : double.PositiveInfinity;

    /// <summary>The caller gets a kernel of its own, and only the noise needs the lock.</summary>
    Measure IQuickOracle.Open(Matrix<double> likeGain, ExperimentPlan? plan)
    {
        _plant.RequireGain(likeGain);
        if (_processNoise > 0)
        {
            return MeasureShared;
        }

        Measure exact = CostKernel.For(_plant, _weights, Horizon).Following(plan);
        return _measurementNoise == 0
            ? exact
            : (gain, initialState) =>
            {
                double cost = exact(gain, initialState);
                lock (_gate)
                {
                    return Blur(cost);
                }
            };
    }

    private Measure MeasureOver(int horizon) =>
        _processNoise == 0
            ? CostKernel.For(_plant, _weights, horizon).Cost
            : new DisturbedKernel(_plant, _weights, horizon, _processNoise, _random).Cost;

    private double Measure(Matrix<double> gain, Vector<double>? initialState)
    {
        _plant.RequireGain(gain);
        StopButton.Token.ThrowIfCancellationRequested();
        return MeasureShared(gain.ToRowMajorArray(), initialState?.ToArray());
    }

    private double MeasureShared(double[] gain, double[]? initialState)
    {
        lock (_gate)
        {
            return Blur(_measure(gain, initialState));
        }
    }

    private IEnumerable<(Vector<double> Input, double Cost, Vector<double> Next)> Simulate(
        Matrix<double> gain,
        Vector<double> state
    )
    {
        (Matrix<double> a, Matrix<double> b, Matrix<double> q, Matrix<double> r) = (
            _plant.A,
            _plant.B,
            _weights.Q,
            _weights.R
        );
        for (int t = 0; t < Horizon; t++)
        {
            Vector<double> input = gain * state;
            double cost = (state * (q * state) + input * (r * input)) / 2;
            state = a * state + b * input;
            for (int i = 0; _processNoise > 0 && i < state.Count; i++)
            {
                state[i] += _processNoise * _random.Normal();
            }

            yield return (input, cost, state);
        }
    }

    private double Blur(double cost) =>
        _measurementNoise == 0 || double.IsInfinity(cost) ? cost : cost * (1 + _measurementNoise * _random.Normal());

    private Vector<double> Checked(Vector<double> state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return state.Count == _plant.States
            ? state
            : throw new InvalidInputException(
                $"The initial state has {state.Count} entries, but the plant has {_plant.States} states."
            );
    }
}
