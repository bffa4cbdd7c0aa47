// The fourth race in 09-when-to-use-it.ipynb, on a cart whose mass changes.

// A tracker spends one query on the rig, and returns its gain, or null if it diverged.
delegate Matrix<double> Tracker(Rig rig);

Tracker Learning(GainIterator learner) => rig =>
{
    var oracle = OracleOf(rig);
    if (learner is MfpgIterator mfpg)   // it asks for single experiments
        for (int i = 0; i < 2 && mfpg.StopReason == null; i++)
            mfpg.Tell(oracle.Cost(mfpg.Ask(), mfpg.AskInitialState()));
    else
        learner.Tell(oracle.Cost(learner.Ask()));
    return learner.StopReason == StopReason.Diverged ? null : learner.Gain;
};
Tracker Restarting(int budget)
{
    var learner = new AutoIterator(cart.OptimalGain, budget) { Cautious = false };
    return rig =>
    {
        if (learner.StopReason != null)
            learner = new AutoIterator(learner.Gain, budget) { Cautious = false };
        return Learning(learner)(rig);
    };
}
Tracker Forgetting(int memory)
{
    var K = cart.OptimalGain;
    var latest = new List<double[]>();
    return rig =>
    {
        rig.Experiment(K, displaced: true, excitation: 0.3, latest);
        rig.Experiment(K, displaced: false, excitation: 0.3, latest);
        if (latest.Count < memory * 2 * T) return K;
        K = GainFromModel(new Log(latest));
        latest.Clear();
        return K;
    };
}

// The queries between two scores. An odd number visits every phase of the dither.
const int Stride = 25;
var judges = Enumerable.Range(1, 1000 / Stride)
    .Select(i => Examples.Cart(MassAt(i * Stride), dt)).ToArray();

double[] Track(Func<int, Tracker> create, int seed)
{
    var (rig, tracker) = (new Rig(mass, seed, noise: noise), create(seed));
    var errors = judges.Select(_ => double.PositiveInfinity).ToArray();
    for (int query = 1; query <= 1000; query++)
    {
        rig.Mass = MassAt(query);
        if (tracker(rig) is not { } K) break;
        if (query % Stride == 0)
            errors[query / Stride - 1] = judges[query / Stride - 1].RelativeCostError(K);
    }
    return errors;
}
// Practises with each setting on one seed, and returns the median run of five others.
double[] Best(IEnumerable<Func<int, Tracker>> settings)
{
    var best = settings.MinBy(each => Track(each, seed: 5).Sum());
    var runs = Enumerable.Range(0, 5).Select(seed => Track(best, seed));
    return runs.OrderBy(run => run.Sum()).ElementAt(2);
}

var start = cart.OptimalGain;
double[] steps = [0.02, 0.03, 0.05, 0.1, 0.2, 0.3], amplitudes = [0.1, 0.2, 0.3];
IEnumerable<Func<int, Tracker>> Grid(Func<double, double, int, GainIterator> create) =>
    from step in steps from amplitude in amplitudes
    select (Func<int, Tracker>)(seed => Learning(create(step, amplitude, seed)));
IEnumerable<Func<int, Tracker>> Dithered(double filter) => Grid((step, amplitude, _) =>
    new ExpLqrIterator(start, step, amplitude, filterStep: filter));

var frozen = Best([_ => rig => start]);
var byModel = Best([_ => Forgetting(3), _ => Forgetting(7)]);
var byAuto = Best([_ => Restarting(100), _ => Restarting(200)]);
var byDifferences = Best(Grid((step, amplitude, _) =>
    newDifferences(start, step, amplitude)));
var byMfpg = Best(Grid((step, amplitude, seed) =>
    new MfpgIterator(start, step, amplitude, seed, twoPoint: true)));
var byExpLqr = Best([.. Dithered(0.05), .. Dithered(0.5)]);
