// What the text of 12-no-first-gain.ipynb says. Its last code cell runs this.

var best = pendulum.OptimalGain;
double Growth(Matrix<double> K, int from, int to) =>
    TruncatedCost(K, to) / TruncatedCost(K, from);
Claim(TruncatedCost(noFeedback, 5) < TruncatedCost(best, 5),
    "over five samples, no feedback costs less");
ClaimNear(Growth(noFeedback, 50, 60), Growth(noFeedback, 40, 50), 0.01,
    "with no feedback the cost grows exponentially");
Claim(Growth(best, 40, 60) < 1.01, "the optimal gain's cost levels off");

bool Stabilises(Matrix<double> K) => pendulum.Plant.SpectralRadius(K) < 1;
Claim(minimumAt.All(stage => Stabilises(stage.Value) == stage.Key > 12),
    "the minimum that we follow stabilises from T = 13 on");
var second = new AutoIterator(minimumAt[13]).Run(pendulum.Oracle(12)).Gain;
double higherBy = TruncatedCost(second, 12) / TruncatedCost(minimumAt[12], 12) - 1;
Claim(Stabilises(second) && higherBy > 0 && higherBy < 0.03,
    "at T = 12 a second minimum stabilises, and is slightly higher");
double LeastAt13(double rate) =>
    Linspace(-20, 0, 201).Min(angle => TruncatedCost(Mat([angle, rate]), 13));
double[] profile = Linspace(minimumAt[13][0, 1] + 0.5, 1, 30).Select(LeastAt13).ToArray();
Claim(profile.SequenceEqual(profile.Order()), "at T = 13 the first minimum has vanished");
Claim(pendulum.RelativeCostError(minimumAt[30]) < 0.01, "the path ends near K*");
ClaimNear(forecast, measured, 0.01, "the forecast");

Claim(learner.Settled && cartPole.RelativeCostError(learner.Gain) < 0.01,
    "the cart-pole settles near the optimal gain");
Claim(queries.Max(query => query.Cost) < 6.5 * cartPole.OptimalCost,
    "the worst query costs a few times the optimal cost");
Claim(cartPole.Oracle(100).Cost(Mat("0 0 0 0")) > 1e15 * cartPole.OptimalCost,
    "100 samples with no feedback cost over 1e15 times as much");
Claim(gains.FindIndex(K => cartPole.Plant.SpectralRadius(K) < 1) > gains.Count / 2,
    "more than half of the queries go by before the gain stabilises");
Claim(sixSeconds.Experiment(gains[early], tilted).States.Any(x => Math.Abs(x[2]) > 2),
    "the early gain lets the pole fall");
var tooShort = new GrowingHorizonIterator(Mat("0 0 0 0"), maxHorizon: 100);
tooShort.Run(cartPole.Oracle());
Claim(tooShort.StopReason == StopReason.Unsettled, "100 samples are too few to tell");

Claim(misled.Settled && twoStates.SpectralRadius(misled.Gain) > 1,
    "a gain can be settled and unstable");
