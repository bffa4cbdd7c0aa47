namespace ExpLqr;

/// <summary>
/// Judges from costs alone when an experiment was lost and when a run has blown up. It remembers the gain to fall back
/// on: the latest iterate whose measurement cost no more than the first one did.
/// </summary>
internal sealed class DivergenceGuard(double[] initialGain)
{
    /// <summary>
    /// An overflow gives NaN every time, while a rig that loses one experiment in ten hardly ever loses five in a row.
    /// </summary>
    public const int MaxLostInARow = 5;

    /// <summary>
    /// Far beyond any spike that a run comes back from, and early enough that the gain is still finite.
    /// </summary>
    private const double BlowUpFactor = 1e12;

    private readonly double[] _fallback = [.. initialGain];
    private int _lostInARow;

    /// <summary>The first cost that <see cref="Allows"/> saw; NaN before that.</summary>
    public double FirstCost { get; private set; } = double.NaN;

    /// <summary>Whether the cost is that of a lost experiment, which is to be asked again.</summary>
    public bool AsksAgain(double cost)
    {
        _lostInARow = double.IsNaN(cost) ? _lostInARow + 1 : 0;
        return _lostInARow is > 0 and < MaxLostInARow;
    }

    /// <summary>
    /// Whether the run may go on. If not, <paramref name="gain"/> is put back to the one to fall back on.
    /// </summary>
    public bool Allows(double cost, double[] gain)
    {
        if (double.IsNaN(FirstCost))
        {
            FirstCost = cost;
        }

        if (!double.IsFinite(cost) || (FirstCost != 0 && Math.Abs(cost) > BlowUpFactor * Math.Abs(FirstCost)))
        {
            _fallback.CopyTo(gain, 0);
            return false;
        }

        if (cost <= FirstCost)
        {
            gain.AsSpan().CopyTo(_fallback);
        }

        return true;
    }

    public Stored Save() => new(FirstCost, _fallback, _lostInARow);

    public void Restore(Stored stored)
    {
        (FirstCost, _lostInARow) = (stored.FirstCost, stored.LostInARow);
        Checkpoint.Fill(_fallback, stored.SoundGain);
    }

    internal sealed record Stored(double FirstCost, double[] SoundGain, int LostInARow = 0);
}
