namespace ExpLqr;

/// <summary>
/// Runs experiments on a known linear plant. Get one from <see cref="LqrProblem.Oracle"/>. Threads may share it.
/// </summary>
public sealed class SimulatedOracle : IExperimentOracle, IHorizonOracle, IQuickOracle
{
    private readonly LinearPlant _plant;
    private readonly CostWeights _weights;
    private readonly Feedback _feedback;
    private readonly double _measurementNoise;
    private readonly double _processNoise;
    private readonly SeededRandom _random;
    private readonly Lock _gate = new();

    /// <summary>Queries come in runs of the same horizon.</summary>
    private (int Horizon, Measure Measure)? _latest;

    internal SimulatedOracle(
        CostWeights weights,
        Feedback feedback,
        int horizon,
        double measurementNoise,
        double processNoise,
        int seed
    )
    {
        _plant = feedback.Plant;
        _weights = weights;
        _feedback = feedback;
        Horizon = Require.Horizon(horizon);
        _measurementNoise = Require.NotNegative(measurementNoise, "measurement noise");
        _processNoise = Require.NotNegative(processNoise, "process noise");
        _random = new(seed);
    }

    /// <summary>T, the samples in an experiment.</summary>
    public int Horizon { get; }

    /// <inheritdoc/>
    public int States => _plant.States;

    /// <inheritdoc/>
    public double Cost(Matrix<double> gain) => Cost(gain, Horizon);

    /// <inheritdoc/>
    public double Cost(Matrix<double> gain, Vector<double> initialState) =>
        Measure(gain, Require.State(initialState, States).ToArray(), Horizon);

    /// <summary>J_T over another horizon than the oracle's own, with the same noise.</summary>
    public double Cost(Matrix<double> gain, int horizon) => Measure(gain, null, Require.Horizon(horizon));

    /// <summary>Runs one experiment, sample by sample, and keeps its trajectory.</summary>
    public Experiment Experiment(Matrix<double> gain, Vector<double> initialState)
    {
        gain = _feedback.OnStates(gain);
        StopButton.Token.ThrowIfCancellationRequested();
        var (a, b) = (_plant.A, _plant.B);
        var (q, r) = (_weights.Q, _weights.R);
        List<Vector<double>> states = [Require.State(initialState, States).Clone()];
        List<Vector<double>> inputs = [];
        List<double> costs = [];
        lock (_gate)
        {
            for (int t = 0; t < Horizon; t++)
            {
                (Vector<double> x, Vector<double> u) = (states[t], gain * states[t]);
                states.Add(a * x + b * u);
                inputs.Add(u);
                costs.Add((x * (q * x) + u * (r * u)) / 2);
                for (int i = 0; _processNoise > 0 && i < States; i++)
                {
                    states[^1][i] += _processNoise * _random.Normal();
                }
            }

            return new(states, inputs, costs, Blur(Reported(costs.Sum())));
        }
    }

    /// <summary>Overflow turns a sum of squares into NaN or a negative number as readily as into infinity.</summary>
    internal static double Reported(double cost) =>
        cost >= 0 ? cost
        : cost > -1e-9 ? 0
        : double.PositiveInfinity;

    Measure IQuickOracle.Open(Matrix<double> likeGain, ExperimentPlan? plan)
    {
        if (_feedback.QuickMap(likeGain) is not { } onStates)
        {
            return OpenOnStates(plan);
        }

        Measure measure = OpenOnStates(null);
        return (gain, initialState) => measure(onStates(gain), initialState);
    }

    /// <summary>The caller gets a kernel of its own, and only the noise needs the lock.</summary>
    private Measure OpenOnStates(ExperimentPlan? plan)
    {
        if (_processNoise > 0)
        {
            return (gain, initialState) => MeasureShared(gain, initialState, Horizon);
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

    private double Measure(Matrix<double> gain, double[]? initialState, int horizon)
    {
        StopButton.Token.ThrowIfCancellationRequested();
        return MeasureShared(_feedback.OnStates(gain).ToRowMajorArray(), initialState, horizon);
    }

    private double MeasureShared(double[] gain, double[]? initialState, int horizon)
    {
        lock (_gate)
        {
            if (_latest?.Horizon != horizon)
            {
                Measure measure =
                    _processNoise == 0
                        ? CostKernel.For(_plant, _weights, horizon).Cost
                        : new DisturbedKernel(_plant, _weights, horizon, _processNoise, _random).Cost;
                _latest = (horizon, measure);
            }

            return Blur(_latest.Value.Measure(gain, initialState));
        }
    }

    private double Blur(double cost) =>
        _measurementNoise == 0 || double.IsInfinity(cost) ? cost : cost * (1 + _measurementNoise * _random.Normal());
}
