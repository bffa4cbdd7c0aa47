// What the text of 04-averaged-system.ipynb says. Its last code cell runs this.

double GapAt(double step, AveragedSystem system) =>
    Draw.Gap(TrueRun(step), Predicted(system, step));
double CellarGap(double step) =>
    Cellar(step, false).Zip(Cellar(step, true), (a, b) => Math.Abs(a - b)).Max();

Claim(cart.RelativeCostError(firstRun.Gain) < 1e-3, "the first run comes near K*");
Claim(Linspace(0, 22).All(chi => Math.Abs(MeanField(chi) - (13.2 - chi)) < 1e-9),
    "the averaged cellar settles at 13.2");
ClaimNear(CellarGap(0.01) / CellarGap(0.001), 10, 0.05, "the ratio of the two gaps");
Claim(averaged.Perturbation(K0).FrobeniusNorm() < 0.03 * cart.Gradient(K0).FrobeniusNorm(),
    "p is small beside the gradient");
ClaimNear(averaged.MeanCost(K0), J0, 0.01, "the mean cost beside the cost");
Claim(GapAt(1e-4, averaged) < 0.025, "the prediction is good at the small step size");
var wide = new ExpLqrIterator(K0, largeStep, delta).Run(oracle, 500, Draw.Every(1, 500));
Claim(GapAt(largeStep, averaged) > 5 * wide.MoveSize(400), "the ripple is a small part");
ClaimNear(wide.MoveSize(400), -2 * Eta(wide.History.Take(403).Last()) * delta, 0.05,
    "the side of the square");
Claim(GapAt(largeStep, corrected) < GapAt(largeStep, averaged) / 100,
    "the η term makes the gap a hundred times smaller");
ClaimNear(largeRun.History.Skip(1).Min(Eta), -0.5, 0.15, "the least η");
Claim(Math.Abs(Eta(largeRun.History[^1])) < 0.05, "η returns to zero");
ClaimNear(J0, 4.2, 0.01, "the first cost");
ClaimNear(cart.OptimalCost, 2, 0.03, "the least cost");
ClaimNear(Bias(60, 0.1) / Bias(60, 0.05), 4, 0.05, "the ratio of the biases");
var (coarse, fine) = (FinalGain(0.1), FinalGain(0.05));
ClaimNear(Distance(coarse) / Distance(fine), 4, 0.05, "the ratio of the distances");
ClaimNear(cart.RelativeCostError(coarse) / cart.RelativeCostError(fine), 16, 0.05,
    "the ratio of the cost errors");
Claim(noFilter.MoveSize(49_900) > 1000 * slowFilter.MoveSize(49_900)
    && noFilter.MoveSize(49_900) > 1000 * quickFilter.MoveSize(49_900),
    "with a filter the moves end over a thousand times smaller");
Claim(slowFilter.MoveSize(1500) > noFilter.MoveSize(1500) / 2,
    "early on, the slow filter's moves are over half as large as with none");
Claim(quickFilter.MoveSize(1500) < slowFilter.MoveSize(1500) / 10,
    "early on, the quick filter's moves are far smaller");
