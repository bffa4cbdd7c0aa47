namespace ExpLqr.Auto;

/// <summary>
/// What a run with a growing horizon knows besides its stage. The names of the properties are part of a checkpoint's
/// format.
/// </summary>
/// <param name="Horizon">The horizon of the current stage.</param>
/// <param name="Pace">How fast that stage is learning.</param>
/// <param name="OneSampleCost">
/// The cost of the initial gain over one sample, null before the first query, and NaN if that failed.
/// </param>
/// <param name="FirstCost">Its cost over two samples, from the first survey on.</param>
/// <param name="Surveyed">The gain of the latest survey.</param>
/// <param name="Growth">What that survey's test found, if it made one.</param>
/// <param name="EarlierMoves">The moves of the gain in earlier stages.</param>
internal sealed record HorizonState(
    int Horizon,
    StagePace Pace,
    double? OneSampleCost = null,
    double? FirstCost = null,
    Matrix<double>? Surveyed = null,
    CostGrowth? Growth = null,
    long EarlierMoves = 0
);
