// What the text of 04-averaged-system.ipynb says. Its last code cell runs this.

bool Same(Matrix<double> a, Matrix<double> b) => (a - b).FrobeniusNorm() < 1e-9;
Matrix<double> From(double z0) => averaged.Run(1e-3, 500, initialFilter: z0).Gain;

Claim(cart.RelativeCostError(firstRun.Gain) < 1e-3, "the first run comes near K*");
Claim(firstRun.History.Skip(1200).Take(12).All(
    at => oracle.Cost(at.Gain + delta * dither.At(at.Iteration)) < at.Filter),
    "the cost deviation is negative in the squares");
Claim(Linspace(0, 22).All(chi => Math.Abs(MeanField(chi) - (13.2 - chi)) < 1e-9),
    "the averaged cellar settles at 13.2");
ClaimNear(CellarGap(0.01) / CellarGap(0.001), 10, 0.05, "the ratio of the two gaps");
Claim(Same(meanField - minusGradient, averaged.Perturbation(K0)),
    "the mean field is minus the gradient plus p, whatever z is");
Claim(averaged.Perturbation(K0).FrobeniusNorm() < 0.03 * meanField.FrobeniusNorm(),
    "p is small beside the gradient");
var wide = new ExpLqrIterator(K0, 1e-3, delta).Run(oracle, 500, Draw.Every(1, 500));
ClaimNear(LargestGap(1e-3), 0.3, 0.05, "the gap at the step size 0.001");
Claim(LargestGap(1e-3) > 5 * wide.MoveSize(400), "that gap is far more than the ripple");
Claim(largeRun.StopReason == StopReason.Diverged, "the large step size diverges");
Claim(cart.RelativeCostError(averaged.Run(largeStep, 2000).Gain) < 1e-4,
    "the averaged system comes near K* at the large step size");
ClaimNear(LargestGap(5e-5) / 5e-5, 227, 0.01, "the gap over the step size");
ClaimNear(Bias(60, 0.1) / Bias(60, 0.05), 4, 0.05, "the ratio of the biases");
var (coarse, fine) = (FinalGain(0.1), FinalGain(0.05));
ClaimNear(Distance(coarse) / Distance(fine), 4, 0.05, "the ratio of the distances");
ClaimNear(cart.RelativeCostError(coarse) / cart.RelativeCostError(fine), 16, 0.05,
    "the ratio of the cost errors");
Claim(From(0).Equals(From(2 * J0)), "the averaged gain does not depend on z");
Claim(noFilter.MoveSize(49_900) > 1000 * slowFilter.MoveSize(49_900)
    && noFilter.MoveSize(49_900) > 1000 * quickFilter.MoveSize(49_900),
    "with a filter the moves end over a thousand times smaller");
Claim(slowFilter.MoveSize(1500) > noFilter.MoveSize(1500) / 2,
    "early on, the slow filter's moves are over half as large as with none");
Claim(!AlwaysFalls(descent, 3) && AlwaysFalls(descent, 4), "L falls from w = 4 on");
