namespace ExpLqr;

// What MFPG is given, how it meets an oracle, and how it notices that it has diverged.
public sealed partial class MfpgIterator
{
    private readonly int _seed;
    private readonly DivergenceGuard _guard;
    private double _costSum;

    /// <summary>Creates the iterator.</summary>
    /// <param name="initialGain">K0, which must stabilise the plant.</param>
    /// <param name="step">γ.</param>
    /// <param name="amplitude">δ, the radius of the perturbations.</param>
    /// <param name="seed">Seeds the perturbations and the initial states.</param>
    /// <param name="twoPoint">
    /// Use (V_T(K + U, x0) − V_T(K − U, x0)) / 2 in place of V_T(K + U, x0): twice the experiments, far less variance.
    /// </param>
    public MfpgIterator(Matrix<double> initialGain, double step, double amplitude, int seed = 0, bool twoPoint = false)
        : base(initialGain, twoPoint ? "MFPG, two-point" : "MFPG, one-point")
    {
        (_gamma, _delta, _seed) = (Require.Positive(step, "step"), Require.Positive(amplitude, "amplitude"), seed);
        _draws = new(K.Length, States, amplitude, seed, twoPoint);
        (_guard, _weightedSum, Start) = (new(K), new double[K.Length], new double[States]);
    }

    /// <summary>x0, the state from which to run the experiment that <see cref="GainIterator.Ask"/> gives.</summary>
    /// <exception cref="InvalidOperationException">The iterator has stopped.</exception>
    public Vector<double> AskInitialState()
    {
        Pending();
        return CreateVector.DenseOfArray(Start);
    }

    private protected override void OnStatesChanged() => _draws = new(K.Length, States, _delta, _seed, _draws.TwoPoint);

    private protected override Measure Open(ICostOracle oracle) => CostOracle.Open(oracle, Gain, _draws.Plan);

    /// <summary>Whether the run has blown up. That also stops the iterator.</summary>
    private bool HasDiverged(double meanCost)
    {
        if (_guard.Allows(meanCost, K))
        {
            return false;
        }

        var divergence = new Divergence(Iterations, meanCost, _gamma, _delta) { StartStabilises = StartStabilises };
        Stop(ExpLqr.StopReason.Diverged, divergence.Message);
        return true;
    }
}
