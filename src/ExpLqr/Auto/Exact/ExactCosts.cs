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

    /// <summary>
    /// Only the limits bind here. Exact costs warn of a wall, and <see cref="Within"/> keeps moves short.
    /// </summary>
    private readonly SearchSpace _space = oracle.Space.WithoutCaution();
    private double _latest;

    public Matrix<double> Gain => gain;

    public double Cost => cost;

    public double Bound => _space.Bound;

    /// <summary>
    /// The multiple of a direction that moves no entry by more than a share of the largest. Without caution, any.
    /// </summary>
    public double Within(double share, Matrix<double> direction) =>
        oracle.Space.IsCautious
            ? share * KroneckerMetric.Scale(gain) / direction.LargestEntry()
            : double.PositiveInfinity;

    /// <summary>J(K + change) / J(K) − 1; infinite after a blow-up.</summary>
    public async Resumable<double> Rise(Matrix<double> change)
    {
        Expect(_space.Holds(gain + change));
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

    /// <exception cref="StepAbandoned">The condition fails, so exact descent gives up.</exception>
    public void Expect(bool condition)
    {
        if (!condition)
        {
            throw oracle.GiveUpExactDescent();
        }
    }
}
