// What the text of 10-the-proofs.ipynb says. Its last code cell runs this.

ClaimNear(rightSide, leftSide, 1e-10, "the right side of the identity");
Claim((E(cart, K0) * W(cart, K0) / n - cart.Gradient(K0)).FrobeniusNorm() < 1e-9,
    "the gradient");
Claim(fractions.Select(OnTheLine)
    .All(K => Lower(K) < Excess(K) && Excess(K) < Upper(K)),
    "the excess cost lies between its bounds");
Claim(fractions.Select(OnTheLine).All(K => 2 * n * cart.Cost(K)
    >= Smallest(cart.Weights.Q) / (1 - Math.Pow(cart.Plant.SpectralRadius(K), 2))),
    "the cost bounds the spectral radius");

var exactDither = Dither.Exact(1, 2);
double Bias(int T, double amplitude) => (cart.Gradient(Kstar)
    - exactDither.EstimateGradient(cart.Oracle(T), Kstar, amplitude)).FrobeniusNorm();
ClaimNear(Bias(60, 1e-3) / Bias(60, 1e-4), 100, 0.02, "the bias goes as δ²");
ClaimNear(Bias(16, 1e-3) / Bias(16, 1e-4), 1, 0.2, "a small δ does not magnify truncation");

Claim(new[] { wide, narrow }.All(run => run.History.All(at => L(at) <= Bound(at))),
    "Lemma 3");
ClaimNear(L(wide.History[^1]) / L(narrow.History[^1]), 16, 0.05,
    "the ratio of the floors");
double Residual(double step)
{
    var xi = Smoothed(step);
    return xi.Zip(xi.Skip(1), (now, next) => Math.Abs(next - now - step * MeanField(now)))
        .Max();
}
double FromAverage(List<double> path, double step) =>
    path.Zip(Cellar((chi, k) => MeanField(chi), step), (x, y) => Math.Abs(x - y)).Max();
Claim(FromAverage(Smoothed(step), step) < FromAverage(Cellar(Field, step), step) / 2,
    "most of the ripple has gone");
Claim(FromAverage(Smoothed(step / 2), step / 2) < 0.6 * FromAverage(Smoothed(step), step),
    "what is left shrinks with γ");
ClaimNear(Residual(1e-2) / Residual(1e-3), 100, 0.1, "the residual of ξ goes as γ²");

var limitOfFirstMove = K0 - 2 * oracle.Cost(K0) * exactDither.At(0);
ClaimNear(RadiusOfSecondQuery(1e-9), cart.Plant.SpectralRadius(limitOfFirstMove), 1e-6,
    "the first move does not shrink");
Claim(RadiusOfSecondQuery(1e-9) > 2, "the second query is far from stable");

Claim((C(exactDither) - Mat("1 -1; 1 1")).FrobeniusNorm() < 1e-12,
    "the cart's Ω is a quarter turn");
Claim(new[] { motorDither, Dither.Paper(4, 4) }.Select(C)
    .All(M => (M + M.Transpose() - 2 * Eye(M.RowCount)).FrobeniusNorm() < 1e-10),
    "the symmetric part of C is I");
ClaimNear(C(motorDither).L2Norm(), 10, 0.05, "the most that the motor's C stretches");
Claim((bothTerms - measured).L2Norm() < 0.01 * measured.L2Norm(),
    "both terms predict the step");
Claim((firstTerm - measured).L2Norm() > 0.5 * measured.L2Norm(),
    "the gradient alone predicts it badly");
