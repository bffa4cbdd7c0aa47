namespace ExpLqr;

public sealed partial class ExpLqrIterator : IStorable
{
    internal const string MethodId = "exp-lqr";

    string IStorable.Id => MethodId;

    object IStorable.Settings =>
        new Setup(_gamma, _delta, _filterGamma, _initialFilter, StoredDither.Of(_dither), StoredLimits.Of(Limits));

    internal static ExpLqrIterator Create(Checkpoint.Body body)
    {
        Setup setup = Checkpoint.FromJson<Setup>(body.Settings);
        Dither dither = setup.Dither.ToDither(body.InitialGain.RowCount);
        double? ownFilterStep = setup.FilterStep == setup.Step ? null : setup.FilterStep;
        return new(body.InitialGain, setup.Step, setup.Amplitude, dither, setup.InitialFilter, ownFilterStep)
        {
            Limits = setup.Limits?.ToLimits(),
        };
    }

    object IStorable.SaveState() => new State(Filter, _guard.Save(), _ditherEffect);

    void IStorable.RestoreState(JsonElement state)
    {
        (Filter, DivergenceGuard.Stored guard, _ditherEffect) = Checkpoint.FromJson<State>(state);
        _k = (int)(Iterations % _dither.Period);
        _guard.Restore(guard);
    }

    private sealed record Setup(
        double Step,
        double Amplitude,
        double FilterStep,
        double? InitialFilter,
        StoredDither Dither,
        StoredLimits? Limits = null
    );

    private sealed record State(double? Filter, DivergenceGuard.Stored Guard, double DitherEffect = 0);
}
