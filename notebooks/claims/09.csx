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
const string Calibrated = "EXP-LQR, calibrated";
string[] onCosts = [Auto, Differences, TwoPoint, ExpLqrName];
bool KeepTheirOrder(RaceResult race) => onCosts.Zip(onCosts.Skip(1))
    .All(pair => race[pair.First].QueriesTo(1e-4) < race[pair.Second].QueriesTo(1e-4));

Claim(ideal[Model].QueriesTo(Target) == 1 && ideal[Policy].QueriesTo(Target) == 1,
    "both methods that use the log need one query");
Claim(KeepTheirOrder(ideal), "without a log auto is first, and EXP-LQR fourth");
Claim(ideal[ExpLqrName].MedianError < ideal[OnePoint].MedianError / 1000,
    "EXP-LQR is far ahead of one-point MFPG");
Claim(ideal[ExpLqrName].ErrorAfter(40) > 0.3 && ideal[ExpLqrName].ErrorAfter(80) < 0.1,
    "EXP-LQR's error drops suddenly");
Claim(ideal[Calibrated].MedianError > ideal[OnePoint].MedianError,
    "calibrated EXP-LQR is last");
Claim(ideal[ExpLqrName].Step > 5 * Calibration.Measure(idealOracle, K0).Step,
    "practice finds a larger step size than calibration");
Claim(new ExpLqrIterator(K0, 1, 0.1, filterStep: 0.05).Run(idealOracle, 1000)
    .StopReason == StopReason.Diverged, "some settings of the practice diverge");

ClaimNear(nonlinear[Model].MedianError, 0.16, 0.1, "the model's error with saturation");
ClaimNear(nonlinear[Policy].MedianError, 0.03, 0.2, "policy iteration's error there");
Claim(KeepTheirOrder(nonlinear)
    && onCosts.All(name => nonlinear[name].MedianError < 1e-3),
    "with saturation the methods that use costs win, in the same order");

Claim(hidden[Model].MedianError is > 0.02 and < 0.1,
    "too few states cost several per cent");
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
