namespace ExpLqr;

/// <summary>
/// The next few experiments of a learner that knows them beforehand. It asks for them one at a time all the same, but a
/// simulator can run them side by side, which takes no longer than one.
/// </summary>
internal sealed class ExperimentPlan(int entries, int states)
{
    public const int Capacity = 4;

    private readonly double[] _costs = new double[Capacity];

    /// <summary>The kernel that the costs are from; null until they are needed.</summary>
    private FourExperiments? _measuredBy;

    /// <summary>Each experiment's gain, row by row.</summary>
    public double[][] Gains { get; } = [.. Enumerable.Range(0, Capacity).Select(_ => new double[entries])];

    public double[][] Starts { get; } = [.. Enumerable.Range(0, Capacity).Select(_ => new double[states])];

    /// <summary>The index of the experiment that is being asked for.</summary>
    public int Current { get; set; }

    /// <summary>To be called when the gains or the starts have changed.</summary>
    public void Renew() => _measuredBy = null;

    public double CurrentCost(FourExperiments kernel)
    {
        if (_measuredBy != kernel)
        {
            kernel.Costs(Gains, Starts, _costs);
            _measuredBy = kernel;
        }

        return SimulatedOracle.Reported(_costs[Current]);
    }
}
