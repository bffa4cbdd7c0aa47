// What the text of 09-when-to-use-it.ipynb says. Its last code cell runs this.

Claim(cart.RelativeCostError(fromThreeSamples) < 1e-12, "three samples give K*");
Claim(bestInput < K0[0, 0], "a stronger input than that of K0 costs less");
double AfterIterations(int count) =>
    cart.RelativeCostError(PolicyIteration(sixSamples, count));
Claim(AfterIterations(3) < Math.Pow(AfterIterations(2), 2) && AfterIterations(4) < 1e-12,
    "near K*, policy iteration squares the error");
ClaimNear(LeastCost(OracleOf(idealRig)), cart.OptimalCost, 1e-10, "the grid finds J(K*)");

const string Model = "fitted model", Policy = "policy iteration";
const string Differences = "finite differences", Auto = "auto", Dithered = "EXP-LQR";
const string OnePoint = "MFPG, one-point", TwoPoint = "MFPG, two-point";
const string Calibrated = "EXP-LQR, calibrated";
string[] onCosts = [Differences, OnePoint, TwoPoint, Dithered, Calibrated, Auto];
bool FirstAre(RaceResult race, double target, params string[] names) =>
    onCosts.OrderBy(name => race[name].QueriesTo(target)).Take(names.Length)
        .SequenceEqual(names) && double.IsFinite(race[names[^1]].QueriesTo(target));

Claim(ideal[Model].QueriesTo(Target) == 1 && ideal[Policy].QueriesTo(Target) == 1,
    "both methods that use the log need one query");
Claim(onCosts.All(name => ideal[name].QueriesTo(Target) >= 20), "the others need twenty");
Claim(FirstAre(ideal, Target, Auto, Differences, TwoPoint),
    "without a log the order is auto, finite differences, two-point MFPG");
ClaimNear(ideal[Auto].QueriesTo(Target), 30, 0.3, "auto's queries");
ClaimNear(ideal[Differences].QueriesTo(Target), 60, 0.1, "finite differences' queries");
Claim(ideal[TwoPoint].Divergences == 1, "one run of two-point MFPG diverges");
Claim(ideal[Dithered].MedianError is > Target and < 1e-5
    && ideal[Dithered].MedianError < ideal[Dithered].ErrorAfter(800) / 2,
    "EXP-LQR ends just above the target, and is still falling");
Claim(ideal[Dithered].MedianError < ideal[OnePoint].MedianError / 1000,
    "EXP-LQR is far ahead of one-point MFPG");

ClaimNear(nonlinear[Model].MedianError, 0.16, 0.1, "the model's error with saturation");
ClaimNear(nonlinear[Policy].MedianError, 0.03, 0.2, "policy iteration's error there");
Claim(nonlinear[Policy].ErrorAfter(1) < 0.01, "after one query that error is below 1%");
Claim(FirstAre(nonlinear, Target, Auto, Differences),
    "with saturation auto wins, and finite differences are second");
ClaimNear(nonlinear[Dithered].MedianError, 1e-4, 0.3, "EXP-LQR's error floor");
Claim(nonlinear[Dithered].Amplitude > ideal[Dithered].Amplitude,
    "with saturation EXP-LQR has a larger amplitude");

string[] all = [Model, Policy, .. onCosts];
Claim(all.MinBy(name => noisy[name].MedianError) == Model, "with noise the model wins");
Claim(FirstAre(noisy, 1e-3, Auto, Dithered), "auto reaches 1e-3 first, then EXP-LQR");
double LateError(string name) => Linspace(600, 1000, 9).Average(noisy[name].ErrorAfter);
Claim(new[] { Differences, TwoPoint, Dithered, Auto }
    .All(name => LateError(name) is > 2e-5 and < 4e-4), "four methods end near 1e-4");
Claim(new[] { Differences, TwoPoint, Dithered }
    .All(name => noisy[name].Amplitude > ideal[name].Amplitude),
    "with noise, practice chooses larger amplitudes");
Claim(new[] { Differences, TwoPoint }.All(name => noisy[name].Step < ideal[name].Step),
    "with noise, two methods use a smaller step size");

Claim(new[] { ideal, nonlinear, noisy }.All(race =>
        all.MaxBy(name => race[name].MedianError) == Calibrated
        && race[Calibrated].MedianError is > 0.1 and < 0.2),
    "calibrated EXP-LQR is last in each race, with an error of 0.1 to 0.2");
double firstStep = Calibration.Measure(OracleOf(idealRig), K0).Step;
ClaimNear(ideal[Dithered].Step / firstStep, 9, 0.05, "the ratio of the step sizes");
Claim(new ExpLqrIterator(K0, 1, 0.1, filterStep: 0.05).Run(OracleOf(idealRig), 1000)
    .StopReason == StopReason.Diverged, "some settings of the practice diverge");
Claim(calibration.Step > 100 * firstStep && cart.RelativeCostError(K) < 1e-3,
    "calibrating again raises the step size, and brings the error below 1e-3");
