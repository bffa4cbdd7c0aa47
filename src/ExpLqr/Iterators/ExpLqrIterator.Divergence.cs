namespace ExpLqr;

// How EXP-LQR notices that it has diverged, and the evidence by which it says why.
public sealed partial class ExpLqrIterator
{
    /// <summary>
    /// How long the dither's effect on the cost of K0 is watched: a period of the exact dither on up to 16 entries.
    /// </summary>
    private const int WatchedIterations = 32;

    private readonly DivergenceGuard _guard;

    /// <summary>Evidence against K0 from the first iterations: see <see cref="Divergence.DitherEffect"/>.</summary>
    private double _ditherEffect;

    /// <summary>
    /// Names a step so large that the filter, which takes it by default, is unstable; otherwise null.
    /// </summary>
    internal string? FilterWarning =>
        _filterGamma < UnstableFilterStep
            ? null
            : Invariant($"The filter takes the step, {_gamma:G3}, as its own, and is unstable from 2 on: ")
                + "give it a filter step such as 0.05.";

    /// <summary>Whether a cost must not be learned from. A divergence also stops the iterator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLostOrDiverged(double cost)
    {
        if (_guard.AsksAgain(cost))
        {
            return true;
        }

        if (Iterations < WatchedIterations)
        {
            NoteDitherEffect(cost);
        }

        if (_guard.Allows(cost, K))
        {
            return false;
        }

        Stop(ExpLqr.StopReason.Diverged, Explain(cost));
        return true;
    }

    private void NoteDitherEffect(double cost)
    {
        double ratio = cost / _guard.FirstCost;
        bool stillAtStart = (Gain - InitialGain).LargestEntry() <= _delta;
        if (
            stillAtStart
            && double.IsFinite(ratio)
            && Divergence.IsOversensitive(InitialGain.ToRowMajorArray(), Propose(), ratio)
        )
        {
            _ditherEffect = Math.Max(_ditherEffect, Math.Abs(ratio - 1));
        }
    }

    private string Explain(double cost) =>
        new Divergence(Iterations, cost, _gamma, _delta)
        {
            StartStabilises = StartStabilises,
            AtStart = Filter is null,
            DitherEffect = _ditherEffect,
            TuningHint = Sentences.Join(
                FilterWarning,
                _initialFilter is null
                    ? null
                    : "An initial filter value far from J_T(K0) does this too: try the default."
            ),
        }.Message;
}
