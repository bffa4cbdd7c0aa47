// The rules of the first three races in 09-when-to-use-it.ipynb.

RunResult LearnFromLog(Rig rig, double excitation, Func<Log, Matrix<double>> fit)
{
    var gains = new List<Matrix<double>> { K0 };
    var rows = new List<double[]>();
    var experiments = new List<long> { 0 };
    for (int query = 1; query <= 512; query++)
    {
        rig.Experiment(gains.Last(), displaced: true, excitation, rows);
        rig.Experiment(gains.Last(), displaced: false, excitation, rows);
        if (!int.IsPow2(query)) continue;
        gains.Add(fit(new Log(rows)));
        experiments.Add(2 * query);
    }
    return RunResult.FromGains("from the log", gains, experiments);
}
Matrix<double> GainFromPolicyIteration(Log log) => PolicyIteration(log, iterations: 5);

IExperimentOracle OracleOf(Rig rig) => CostOracle.FromExperiment(
    (K, x0) => rig.Experiment(K, displaced: Math.Abs(x0[0]) > Math.Abs(x0[1])));

// To score a gain we need the least cost. We find it on finer and finer grids of gains.
double LeastCost(ICostOracle exact)
{
    var best = K0;
    for (double width = 2 * mass; width > 1e-6; width /= 2)
    {
        var grid = new List<Matrix<double>>();
        foreach (double first in Linspace(-width, width, 9))
            foreach (double second in Linspace(-width, width, 9))
                grid.Add(best + Mat([first, second]));
        best = grid.MinBy(exact.Cost);
    }
    return exact.Cost(best);
}

var newDifferences = StandIn.For("09-differences", NewDifferences);
const double Target = 1e-6, NoLimit = double.PositiveInfinity;

RaceResult RunRace(double forceLimit = NoLimit, double sluggishness = 0, double noise = 0)
{
    Rig NewRig(int seed) => new Rig(mass, seed, forceLimit, sluggishness, noise);
    Entrant FromLog(string name, Func<Log, Matrix<double>> fit) => Entrant.FromRun(name,
        start => LearnFromLog(NewRig(start.Seed), start.Amplitude, fit), hasStep: false);

    var exact = OracleOf(new Rig(mass, 0, forceLimit, sluggishness));
    double least = LeastCost(exact);
    var racePlant = new RacePlant("cart", K0,
        seed => OracleOf(NewRig(seed)), K => Math.Max(exact.Cost(K) / least - 1, 0));
    var race = new Race([racePlant], budget: 1000)
    {
        Steps = [1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1],
        Amplitudes = [0.01, 0.03, 0.1, 0.3],
        PracticeSeeds = 2, Seeds = 5, ErrorFloor = Target,
    };
    return race.Run([
        FromLog("fitted model", GainFromModel).As("fitted model", Hue.Red),
        sluggishness > 0
            ? FromLog("larger model", GainFromLargerModel).As("larger model", Hue.Red)
            : FromLog("policy iteration", GainFromPolicyIteration)
                .As("policy iteration", Hue.Sky),
        Entrant.Auto,
        new Entrant("finite differences", start =>
            newDifferences(start.Gain, start.Step, start.Amplitude)),
        Entrant.TwoPointMfpg,
        new Entrant("EXP-LQR", start => new ExpLqrIterator(start.Gain, start.Step,
            start.Amplitude, filterStep: start["filter"])).Tuning("filter", 0.05, 0.5)]);
}

// Algorithm 1 as the paper has it.
var withSlowFilter = new Entrant("slow filter", start =>
    new ExpLqrIterator(start.Gain, start.Step, start.Amplitude))
    .As("EXP-LQR, slow filter", Hue.Blue);

// A model with a third state: the last change of speed.
Matrix<double> GainFromLargerModel(Log log)
{
    var change = (log.Next.Column(1) - log.States.Column(1)).ToColumnMatrix();
    var lastChange = 0 * change;   // it is zero at the start of each experiment
    for (int t = 0; t < change.RowCount; t++)
        if (t % T > 0) lastChange[t, 0] = change[t - 1, 0];
    var model = fitModel(
        log.States.Append(lastChange), log.Inputs, log.Next.Append(change));

    // Experiments on the model are free, so let auto tune the gain there.
    var weights = new CostWeights(Mat("1 0 0; 0 1 0; 0 0 1e-9"), Eye(1));
    var simulated = new LqrProblem(model, weights, horizon: T).Oracle();
    var oracle = CostOracle.FromExperiment((K, x0) =>
        simulated.Cost(K.Append(Mat("0")), Vec(x0[0], x0[1], 0)));
    return new AutoIterator(K0).Run(oracle).Gain;
}

Table Scores(RaceResult race) => Table.Of(
    from method in race.Summary()["method"].Cast<string>()
    let needed = race[method].QueriesTo(Target)
    select new
    {
        method,
        queriesNeeded = double.IsFinite(needed) ? $"{needed}" : "over 1,000",
        runsThatDiverged = race[method].Divergences,
    });
