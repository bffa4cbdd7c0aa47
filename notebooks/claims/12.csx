// What the text of 12-no-first-gain.ipynb says. Its last code cell runs this.

var best = pendulum.OptimalGain;
Matrix<double> LowestPoint(int T) => Draw.LowestPoint(pendulum, T);
double Growth(Matrix<double> K, int from, int to) =>
    TruncatedCost(K, to) / TruncatedCost(K, from);
Claim(TruncatedCost(noFeedback, 2) < pendulum.OptimalCost, "two samples cost little");
ClaimNear(Growth(noFeedback, 50, 60), Growth(noFeedback, 40, 50), 0.01,
    "with no feedback the cost grows exponentially");
Claim(Growth(best, 40, 60) < 1.01, "the optimal gain's cost levels off");

Claim(LowestPoint(2).FrobeniusNorm() < 0.05 * best.FrobeniusNorm(),
    "at T = 2 the minimum is near zero");
Claim(pendulum.Plant.SpectralRadius(LowestPoint(2)) > 1, "and does not stabilise");
Claim(pendulum.RelativeCostError(LowestPoint(60)) < 0.01, "at T = 60 it is near K*");
Claim(pendulum.Plant.SpectralRadius(Mat([-gravity / length - 1, -1])) < 1,
    "the stabilising gains are below and to the left of the boundary");
Claim(pendulum.Plant.SpectralRadius(LowestPoint(12)) > 1
    && pendulum.Plant.SpectralRadius(LowestPoint(16)) < 1,
    "the minimum crosses the boundary between T = 12 and T = 16");
ClaimNear(forecastAt24, measuredAt24, 0.05, "the forecast");

Claim(learner.Settled && cartPole.RelativeCostError(learner.Gain) < 0.01,
    "the cart-pole settles near the optimal gain");
Claim(costs.Max() < 100 * cartPole.OptimalCost, "no query costs 100 times the optimum");
Claim(cartPole.Oracle(100).Cost(Mat("0 0 0 0")) > 1e15 * cartPole.OptimalCost,
    "100 samples with no feedback cost over 1e15 times as much");
Claim(cartPole.Plant.SpectralRadius(gainAt[early]) > 1, "an early gain is unstable");
var tooShort = new GrowingHorizonIterator(Mat("0 0 0 0"), maxHorizon: 100);
tooShort.Run(cartPole.Oracle());
Claim(tooShort.StopReason == StopReason.Unsettled, "100 samples are too few to tell");

ClaimNear(motor.Plant.SpectralRadius(), 8.36, 0.001, "the motor's spectral radius");
Claim(starter.Settled && motor.Plant.SpectralRadius(starter.Gain) < 1,
    "the first settled gain stabilises the motor");
Claim(motor.RelativeCostError(starter.Gain) < 0.1, "it is within 10% already");
Claim(motor.RelativeCostError(handedOver.Gain) < 0.01, "EXP-LQR ends within 1%");
var continued = new GrowingHorizonIterator(0 * Eye(4), 100).Run(motor.Oracle());
Claim(continued.Queries < 3000 && motor.RelativeCostError(continued.Gain) < 0.01,
    "so does the first learner alone, within 3,000 queries");
Claim(misled.Settled && twoStates.SpectralRadius(misled.Gain) > 1,
    "a gain can be settled and unstable");
