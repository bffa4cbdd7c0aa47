namespace ExpLqr;

/// <summary>
/// Model-free policy gradient (Fazel, Ge, Kakade and Mesbahi, 2018), the paper's baseline. An iteration draws n pairs
/// of a perturbation U on the Frobenius sphere of radius δ and a state x0 on the unit sphere, and steps against the
/// mean of (mn / δ²) V_T(K + U, x0) U, with u = +Kx. Each <see cref="GainIterator.Ask"/> is one experiment, not a whole
/// query: run it from <see cref="AskInitialState"/>.
/// </summary>
public sealed partial class MfpgIterator : GainIterator
{
    private readonly double _gamma;
    private readonly double _delta;
    private SphereDraws _draws;

    /// <summary>The sum of V U over this iteration's experiments so far.</summary>
    private readonly double[] _weightedSum;

    /// <summary>One experiment tests K + U from x0.</summary>
    private protected override double[] Propose()
    {
        (double[] perturbed, Start) = _draws.Next(K);
        return perturbed;
    }

    /// <summary>Takes V = V_T(K + U, x0), and steps after the iteration's last experiment.</summary>
    private protected override void Accept(double cost)
    {
        if (_guard.AsksAgain(cost))
        {
            return;
        }

        _draws.AddTimesU(cost, _weightedSum);
        _costSum += cost;
        if (_draws.Used < _draws.PerIteration && double.IsFinite(cost))
        {
            return;
        }

        if (!HasDiverged(meanCost: _costSum / _draws.Used))
        {
            double toGradient = K.Length / (_delta * _delta * _draws.PerIteration);
            Simd.AddScaled(K, -_gamma * toGradient, _weightedSum, K);
            Iterations++;
        }

        Array.Clear(_weightedSum);
        (_costSum, _draws.Used) = (0, 0);
    }
}
