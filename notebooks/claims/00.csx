// What the text of 00-start-here.ipynb says. Its last code cell runs this.

double firstCost = oracle.Cost(firstGuess);
double missed = 1 - firstCost / cart.Cost(firstGuess);
Claim(cart.OptimalCost < 2.1, "a cost below 2.1 is possible");
Claim(missed > 0 && missed < 0.01, "a query is slightly below the cost for all time");
Claim(oracle.Cost(firstGuess + Mat("0 0.05")) < firstCost, "query 2 costs less");
Claim(oracle.Cost(firstGuess + Mat("0.05 0")) > firstCost, "query 3 costs more");
Claim(!diverged, "the run does not diverge");
ClaimNear(oracle.Cost(run.Gain) / firstCost, 0.5, 0.05, "the cost falls to half");
ClaimNear(cart.RelativeCostError(run.Gain), 3e-6, 0.2, "the relative cost error");
double ErrorAfter(int queries) =>
    cart.RelativeCostError(run.History.Last(sample => sample.Queries <= queries).Gain);
Claim(ErrorAfter(10_000) > 0.02 && ErrorAfter(20_000) < 0.005,
    "it reaches the bottom in about twenty thousand queries");
Claim(run.History.Where(sample => sample.Queries is > 200 and < 20_000)
        .All(sample => sample.MeasuredCost < sample.Filter),
    "for most of the descent, every cost is below the filtered cost");
Claim(run.History.Min(sample => sample.Gain[0, 0]) < cart.OptimalGain[0, 0] - 0.05,
    "the path is curved");

var before = cart.Oracle().Experiment(firstGuess, Vec(1, 0));
var after = cart.Oracle().Experiment(run.Gain, Vec(1, 0));
Claim(before.States[8][0] > 0.5, "the cart is slow under the first guess");
Claim(after.States.Skip(8).All(x => Math.Abs(x[0]) < 0.05), "it arrives in four seconds");
Claim(after.Inputs[0][0] < before.Inputs[0][0], "the learned gain uses more force");

RunResult RunOn(LqrProblem problem, string gain, double step) =>
    new ExpLqrIterator(Mat(gain), step, 0.05).Run(problem.Oracle(), 100_000);
var heavy = Examples.Cart(2, sampleTime);
Claim(cart.RelativeCostError(RunOn(cart, "-0.3 -2.5", 1e-5).Gain) > 1e-3,
    "a step size of 1e-5 does not reach the minimum");
Claim(RunOn(cart, "-0.3 -2.5", 1).Iterations == 1, "a step size of 1 diverges at once");
Claim(RunOn(cart, "0.3 -2.5", 1e-4).Iterations < 5, "so does an unstable first guess");
Claim(heavy.RelativeCostError(RunOn(heavy, "-0.3 -2.5", 1e-4).Gain) < 1e-4,
    "the same learner finds the optimal gain for 2 kg");

// Forty steps of descent by central differences, at four queries each.
var descended = Mat("-0.3 -2.5");
double Slope(Matrix<double> change) =>
    (oracle.Cost(descended + change) - oracle.Cost(descended - change)) / 2e-3;
for (int k = 0; k < 40 && cart.Plant.SpectralRadius(descended) < 1; k++)
{
    descended -= 0.1 * Mat([Slope(Mat("1e-3 0")), Slope(Mat("0 1e-3"))]);
}
Claim(cart.RelativeCostError(descended) < 5e-6, "finite differences need 160 queries");
