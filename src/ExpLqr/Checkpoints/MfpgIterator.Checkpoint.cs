namespace ExpLqr;

public sealed partial class MfpgIterator : IStorable
{
    internal const string MethodId = "mfpg";

    string IStorable.Id => MethodId;

    object IStorable.Settings => new Setup(_gamma, _delta, _seed, _draws.TwoPoint);

    internal static MfpgIterator Create(Checkpoint.Body body)
    {
        var (step, amplitude, seed, twoPoint) = Checkpoint.FromJson<Setup>(body.Settings);
        return new(body.InitialGain, step, amplitude, seed, twoPoint);
    }

    object IStorable.SaveState() =>
        new State(_draws.GeneratorState, _draws.Used, _costSum, _weightedSum, _guard.Save());

    void IStorable.RestoreState(JsonElement state)
    {
        State stored = Checkpoint.FromJson<State>(state);
        Require.That(
            stored.Done >= 0 && stored.Done < _draws.PerIteration,
            Invariant($"It counts {stored.Done} experiments in an iteration of {_draws.PerIteration}.")
        );
        (_draws.GeneratorState, _draws.Used, _costSum) = (stored.Random, stored.Done, stored.CostSum);
        Checkpoint.Fill(_weightedSum, stored.WeightedSum);
        _guard.Restore(stored.Guard);
    }

    private sealed record Setup(double Step, double Amplitude, int Seed, bool TwoPoint);

    private sealed record State(
        long Random,
        int Done,
        double CostSum,
        double[] WeightedSum,
        DivergenceGuard.Stored Guard
    );
}
