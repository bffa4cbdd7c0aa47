// What the text of 10-the-proofs.ipynb says. Its last code cell runs this.

ClaimNear(rightSide, leftSide, 1e-10, "the right side of the identity");
Claim((formula - centralDifferences).FrobeniusNorm() < 1e-6, "the gradient");
Claim(fractions.Select(OnTheLine)
    .All(K => Lower(K) < Excess(K) && Excess(K) < Upper(K)),
    "the excess cost lies between its bounds");
Claim(horizons.All(T => CutOff(T) <= CutOffBound(T)), "Lemma 1");
var report = badDither.Check();
Claim(report.ZeroMean.Count + report.Orthogonality.Count == 0 && !report.Holds,
    "the bad dither breaks only condition 3");
ClaimNear(Bias(exactDither, 0.01) / Bias(exactDither, 0.001), 100, 0.02,
    "the ratio of the biases with three conditions");
ClaimNear(Bias(badDither, 0.01) / Bias(badDither, 0.001), 10, 0.05,
    "the ratio of the biases with two");
Claim(narrow.History.All(sample => L(sample, 0.025) <= Bound(sample)), "Lemma 3");
double wideFloor = L(wide.History[^1], 0.05);
double narrowFloor = L(narrow.History[^1], 0.025);
Claim(narrowFloor < margin && margin < wideFloor, "one floor is below the margin");
Claim(Bound(wide.History[^1]) < wideFloor, "the bound falls below the wide floor");
ClaimNear(wideFloor / narrowFloor, 16, 0.05, "the ratio of the floors");
ClaimNear(Residual(1e-3, false) / Residual(1e-4, false), 10, 0.1, "the ratio for χ");
ClaimNear(Residual(1e-3, true) / Residual(1e-4, true), 100, 0.1, "the ratio for ξ");
foreach (var (step, amplitude) in new[] { (1e-3, 0.05), (1e-5, 0.005) })
{
    var run = TrueRun(step, amplitude);
    double a0 = Math.Sqrt(L(run.History[0], amplitude) / psi);
    Claim(AlwaysStable(run, amplitude) && (run.Gain - Kstar).FrobeniusNorm() < 0.01
        && run.History.All(sample => (sample.Gain - Kstar).FrobeniusNorm()
            <= a0 * Math.Pow(1 - step * a, sample.Iteration / 2.0) + 0.01),
        $"Theorem 2 holds at the amplitude {amplitude}");
}
Claim((TrueRun(1e-3, 0.2).Gain - Kstar).FrobeniusNorm() > 0.01, "0.2 is too large");
Claim(TrueRun(1e-3, 0.005).StopReason == StopReason.Diverged, "row 3 diverges");
Claim(Mismatch(motor.OptimalGain) < 1e-5, "at K* the Hessian is the product");
Claim(Mismatch(motor.InitialGain) > 1, "at K⁰ the extra term is the larger part");
ClaimNear(measuredRate, 13, 0.03, "the measured rate");
ClaimNear(Smallest(optimalH), 11.8, 0.005, "the smallest eigenvalue");
