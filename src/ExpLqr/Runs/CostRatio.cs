namespace ExpLqr;

/// <summary>
/// A 95% confidence interval for the cost of a run's final gain over that of its initial gain, under like conditions.
/// Below 1 is an improvement. On exact costs the two ends are equal.
/// </summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct CostRatio(double Low, double High);
