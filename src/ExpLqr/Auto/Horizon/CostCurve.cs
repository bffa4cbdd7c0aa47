namespace ExpLqr.Auto;

/// <summary>
/// The cost of one gain at three or more horizons, added in rising order. A stretch is the samples between two
/// neighbours.
/// </summary>
/// <param name="noise">The relative standard deviation of one cost.</param>
internal sealed class CostCurve(double noise)
{
    /// <summary>Derived: the round-off of a simulated cost, with room for a sum over many samples.</summary>
    public const double RoundOff = 100 * ExactCosts.RoundOff;

    private readonly List<Point> _points = [];

    public Point Last => _points[^1];

    /// <summary>The share by which the last stretch added to the cost.</summary>
    public double LastGrowth => Last.Cost / _points[^2].Cost - 1;

    /// <summary>
    /// Whether a sample of the last stretch costs at most half as much as one of the stretch before, or too little to
    /// see. A mode on or outside the unit circle fails this, however small its share of the cost, once it outweighs the
    /// other modes.
    /// </summary>
    public bool IsDyingAway => LastGrowth <= RoundOff || Rate(^1) <= Rate(^2) / 2;

    public void Add(int horizon, double cost) => _points.Add(new(horizon, cost));

    /// <summary>The point of the longest horizon that is no longer than a given one.</summary>
    public Point? AtMost(int horizon) => _points.FindLast(point => point.Horizon <= horizon);

    /// <summary>
    /// The first point, from a given horizon on, beyond which the cost grows by no more than a share.
    /// </summary>
    public Point FlatFrom(int horizon, double share) =>
        _points.First(point => point.Horizon >= horizon && Last.Cost <= point.Cost * (1 + share));

    /// <summary>
    /// The cost at a longer horizon, if the cost of a sample goes on growing exponentially as over the last two
    /// stretches.
    /// </summary>
    public double Forecast(int horizon)
    {
        if (Last.Cost == 0)
        {
            return 0;
        }

        double exponent = Math.Max(0, Math.Log(VisibleRate(^1) / VisibleRate(^2)) / (Middle(^1) - Middle(^2)));
        double ahead = (Last.Horizon + horizon) / 2.0 - Middle(^1);
        return Last.Cost + (horizon - Last.Horizon) * VisibleRate(^1) * Math.Exp(exponent * ahead);
    }

    /// <summary>The mean cost of a sample in the stretch that ends at a point.</summary>
    private double Rate(Index end) => (_points[end].Cost - Before(end).Cost) / Length(end);

    /// <summary>The same, but no less than what noise or round-off could hide.</summary>
    private double VisibleRate(Index end) => Math.Max(Rate(end), Math.Max(noise, RoundOff) * Last.Cost / Length(end));

    private int Length(Index end) => _points[end].Horizon - Before(end).Horizon;

    private double Middle(Index end) => _points[end].Horizon - Length(end) / 2.0;

    private Point Before(Index end) => _points[end.GetOffset(_points.Count) - 1];

    internal sealed record Point(int Horizon, double Cost);
}
