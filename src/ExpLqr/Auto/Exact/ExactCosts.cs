namespace ExpLqr.Auto;

/// <summary>
/// Measures exact costs near a gain, relative to its own. At the first sign that they are not exact, it gives up.
/// </summary>
internal sealed class ExactCosts(StepOracle oracle, Matrix<double> gain, double cost)
{
    /// <summary>Conventional. The relative round-off in a cost that was simulated in double precision.</summary>
    public const double RoundOff = 1e-13;

    /// <summary>
    /// Conventional. In the metric, slopes and curvatures are near 1. Only a fault of the rig gives one above this.
    /// </summary>
    private const double MostDerivative = 1e3;

    private double _latest;
    private bool _offsetWasSought;

    public Matrix<double> Gain => gain;

    public double Cost => cost;

    public double Bound => oracle.Space.Bound;

    /// <summary>J(K + change) / J(K) − 1; infinite after a blow-up.</summary>
    public async Resumable<double> Rise(Matrix<double> change)
    {
        Expect(oracle.Space.Holds(gain + change));
        _latest = await oracle.Measure(gain + change);
        return (_latest - cost) / cost;
    }

    /// <summary>The same for a step, which is kept if it is the best so far.</summary>
    public async Resumable<double> Try(Matrix<double> change)
    {
        double rise = await Rise(change);
        oracle.Best = cost * (1 + rise) < oracle.Best.Cost ? (gain + change, _latest) : oracle.Best;
        return rise;
    }

    public double Plausible(double derivative) =>
        Math.Abs(derivative) < MostDerivative ? derivative : throw oracle.GiveUpExactDescent();

    /// <summary>
    /// Looks for a large constant in the cost, once, if there is cause to. If it finds one, the step goes no further.
    /// </summary>
    public async Resumable<bool> RuleOutOffset(bool isSuspected)
    {
        bool seeks = isSuspected && !_offsetWasSought;
        _offsetWasSought |= seeks;
        return seeks && await oracle.RuleOutOffset(cost, noise: 0);
    }

    /// <exception cref="StepAbandoned">The condition fails, so exact descent gives up.</exception>
    public void Expect(bool condition)
    {
        if (!condition)
        {
            throw oracle.GiveUpExactDescent();
        }
    }
}
