namespace ExpLqr;

/// <summary>
/// The next few experiments of a learner that knows them beforehand. It asks for them one at a time all the same, but a
/// simulator can run them side by side, which takes no longer than one.
/// </summary>
internal sealed class ExperimentPlan(int entries, int states)
{
    public const int Capacity = 4;

    /// <summary>Each experiment's gain, row by row.</summary>
    public double[][] Gains { get; } = [.. Enumerable.Range(0, Capacity).Select(_ => new double[entries])];

    public double[][] Starts { get; } = [.. Enumerable.Range(0, Capacity).Select(_ => new double[states])];

    /// <summary>The index of the experiment that is being asked for.</summary>
    public int Current { get; set; }

    /// <summary>Counts the changes of the gains and the starts, by which a simulator knows stale costs.</summary>
    public long Version { get; private set; }

    public void Renew(int current) => (Current, Version) = (current, Version + 1);
}
