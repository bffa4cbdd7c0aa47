namespace ExpLqr;

/// <summary>The kind of time in which a plant was given, and how it came to be discrete.</summary>
/// <param name="SampleTime">The seconds between samples, where that is known.</param>
/// <param name="Source">The continuous plant that was sampled; null for one that was given as discrete.</param>
/// <param name="Euler">Whether it was sampled by forward Euler, and not by zero-order hold.</param>
/// <param name="IsAssumed">Whether it came from a file that does not say its kind of time.</param>
internal sealed record TimeBase(
    double? SampleTime = null,
    ContinuousPlant? Source = null,
    bool Euler = false,
    bool IsAssumed = false
)
{
    public bool IsContinuous => Source is not null;

    /// <summary>The method as problem files spell it; null if nothing was sampled.</summary>
    public string? Discretization =>
        !IsContinuous ? null
        : Euler ? "euler"
        : "zoh";

    public override string ToString()
    {
        if (IsContinuous)
        {
            return Invariant(
                $"continuous, sampled every {SampleTime} s by {(Euler ? "forward Euler" : "zero-order hold")}"
            );
        }

        string kind = IsAssumed ? "discrete (assumed)" : "discrete";
        return $"{kind}: x(t+1) = A x + B u"
            + (SampleTime is null ? "" : Invariant($", with {SampleTime} s between samples"));
    }
}
