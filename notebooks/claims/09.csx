// What the text of 09-when-to-use-it.ipynb says. Its last code cell runs this.

Claim(cart.RelativeCostError(fromThreeSamples) < 1e-12, "three samples give K*");
Claim(bestInput < K0[0, 0], "K0 pushes too gently");
double AfterIterations(int count) =>
    cart.RelativeCostError(PolicyIteration(sixSamples, count));
Claim(AfterIterations(3) < Math.Pow(AfterIterations(2), 2) && AfterIterations(4) < 1e-12,
    "near K*, policy iteration squares the error");
var idealOracle = OracleOf(new Rig(mass));
ClaimNear(LeastCost(idealOracle), cart.OptimalCost, 1e-10, "the grid finds J(K*)");

const string Model = "fitted model", Policy = "policy iteration", Larger = "larger model";
const string Differences = "finite differences", Auto = "auto", ExpLqrName = "EXP-LQR";
const string OnePoint = "MFPG, one-point", TwoPoint = "MFPG, two-point";
const string Slow = "EXP-LQR, slow filter";
string[] onCosts = [Auto, Differences, TwoPoint, ExpLqrName];
bool KeepTheirOrder(RaceResult race) => onCosts.Zip(onCosts.Skip(1))
    .All(pair => race[pair.First].QueriesTo(1e-4) < race[pair.Second].QueriesTo(1e-4));

Claim(ideal[Model].QueriesTo(Target) == 1 && ideal[Policy].QueriesTo(Target) == 1,
    "both methods that use the log need one query");
Claim(KeepTheirOrder(ideal), "without a log auto is first, and EXP-LQR fourth");
Claim(ideal[ExpLqrName].MedianError < ideal[Slow].MedianError
    && ideal[Slow].MedianError < ideal[OnePoint].MedianError / 100,
    "with either filter, EXP-LQR is far ahead of one-point MFPG");
Claim(ideal[TwoPoint].Divergences == 1, "one run of two-point MFPG diverges");

ClaimNear(nonlinear[Model].MedianError, 0.26, 0.1, "the model's error with saturation");
ClaimNear(nonlinear[Policy].MedianError, 0.03, 0.2, "policy iteration's error there");
var saturated = OracleOf(new Rig(mass, 0, forceLimit));
Claim(saturated.Cost(cart.OptimalGain) < 1.01 * LeastCost(saturated),
    "with saturation the linear K* is within 1%");
Claim(KeepTheirOrder(nonlinear)
    && onCosts.All(name => nonlinear[name].MedianError < 1e-3),
    "with saturation the methods that use costs win, and auto leads");

Claim(hidden[Model].MedianError > 1e-3, "the model with too few states is slow");
ClaimNear(hidden[TwoPoint].MedianError / hidden[ExpLqrName].MedianError, 10, 0.4,
    "MFPG's last error over EXP-LQR's");
Claim(onCosts.All(name => hidden[Larger].MedianError < hidden[name].MedianError
    && hidden[name].MedianError < 0.01), "the larger model wins, and the others cope");
Claim(new[] { Auto, Differences }
    .All(name => hidden[ExpLqrName].MedianError < 4 * hidden[name].MedianError),
    "EXP-LQR ends nearly as accurate as auto and finite differences");
ClaimNear(hidden[ExpLqrName].QueriesTo(0.01) / hidden[Auto].QueriesTo(0.01), 10, 0.4,
    "EXP-LQR's queries to 1% over auto's");

double OverExpLqr(double[] errors) => errors.Sum() / byExpLqr.Sum();
ClaimNear(OverExpLqr(frozen), 100, 0.3, "the frozen gain's mean error over EXP-LQR's");
Claim(OverExpLqr(byAuto) > 1.5, "on the changing cart EXP-LQR beats auto");
Claim(OverExpLqr(byDifferences) is > 1 and < 1.4,
    "it is hardly better than finite differences");
Claim(OverExpLqr(byMfpg) is > 0.5 and < 1, "two-point MFPG is a little ahead");
Claim(byModel.Sum() < byMfpg.Sum() / 2, "the model wins again");
ClaimNear(Enumerable.Range(0, 4).Average(k =>
        cart.RelativeCostError(start + amplitudes[0] * Dither.Exact(1, 2).At(k))),
    0.008, 0.1, "what the smallest dither adds to the cost");
var excited = new Rig(mass);
ClaimNear(Enumerable.Range(0, 400)
        .Average(i => excited.Experiment(start, i % 2 == 0, 0.3)) / cart.OptimalCost,
    4, 0.15, "the factor by which the excitation raises the cost");
