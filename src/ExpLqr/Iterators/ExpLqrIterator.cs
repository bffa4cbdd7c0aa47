namespace ExpLqr;

/// <summary>
/// EXP-LQR, the paper's Algorithm 1. Iteration k measures y = J_T(K + δD(k)), then sets
/// z ← z + γ (y − z) and K ← K − 2γ (y − z) D(k) / δ, with u = +Kx.
/// </summary>
public sealed partial class ExpLqrIterator : GainIterator
{
    private readonly double _gamma;
    private readonly double _delta;

    /// <summary>γ again, unless the filter was given a step of its own.</summary>
    private readonly double _filterGamma;

    /// <summary>z, the running estimate of the mean cost; null until the first query sets it.</summary>
    public double? Filter { get; private set; }

    /// <summary>k modulo the dither's period.</summary>
    private int _k;

    private ReadOnlySpan<double> D => _dither.At(_k, _scratch);

    /// <summary>The experiment phase tests K + δD(k). With no z⁰ given, one query of K⁰ itself comes first.</summary>
    private protected override double[] Propose() => Filter is null ? K : _moves.Perturbed(K, _delta, D);

    /// <summary>The optimisation phase, with y = J_T(K + δD(k)).</summary>
    private protected override void Accept(double y)
    {
        if (IsLostOrDiverged(y))
        {
            return;
        }

        if (Filter is not double z)
        {
            Filter = y;
            return;
        }

        Filter = z + _filterGamma * (y - z);
        _moves.Add(K, -2 * _gamma / _delta * (y - z), D);
        _k = _k + 1 == _dither.Period ? 0 : _k + 1;
        Iterations++;
    }
}
