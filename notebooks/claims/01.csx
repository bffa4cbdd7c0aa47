// What the text of 01-problem-setup.ipynb says. Its last code cell runs this.

Claim(cart.Oracle().Experiment(sluggish, Vec(1, 0)).States[30][0] > 0.1,
    "under the sluggish gain the cart has not arrived after 15 s");
ClaimNear(Linspace(-2, -0.3, 1701).MinBy(ReactorCost), -0.79, 0.01,
    "the reactor's optimal gain");
Claim(F.Trace() * F.Trace() < 4 * F.Determinant(), "myGain has complex eigenvalues");
ClaimNear(stageCosts.Sum(), CostToGo(myGain, Vec(1, 0)), 1e-3,
    "the sum of the stage costs");
foreach (var K in new[] { sluggish, oscillatory, balanced }.Where(Stabilises))
{
    ClaimNear(Linspace(3, 360, 120).Average(a => CostToGo(K, Draw.OnCircle(a))),
        cart.Cost(K), 1e-9, "the mean cost-to-go");
}
ClaimNear(cart.Cost(balanced) / cart.Cost(sluggish), 0.5, 0.05, "balanced / sluggish");
ClaimNear(cart.Cost(balanced) / cart.Cost(oscillatory), 0.33, 0.05,
    "balanced / oscillatory");

double FromOptimal(Matrix<double> K) => (K - cart.OptimalGain).FrobeniusNorm();
Claim(FromOptimal(bestGains[9]) < 0.01, "ten samples almost give K*");
Claim(FromOptimal(bestGains[59]) < 1e-8, "dynamic programming finds K*");
Claim(FromOptimal(balanced) < 0.02, "the balanced gain is K*, rounded");

var random = new Random(1);
var drawn = Enumerable.Range(0, 1500)
    .Select(_ => Mat([1 - 18 * random.NextDouble(), 1 - 6 * random.NextDouble()]))
    .ToList();
Claim(drawn.Take(100).All(K => Linspace(0, 180, 13).Select(Draw.OnCircle)
        .All(x => CostToGo(K, x) >= CostToGo(cart.OptimalGain, x))),
    "K* is optimal from every initial condition");
bool WithinTheSides(double k1, double k2) =>
    k1 < 0 && k2 < k1 * sampleTime / 2 && k2 > -2 * mass / sampleTime;
Claim(drawn.All(K => Stabilises(K) == WithinTheSides(K[0, 0], K[0, 1])),
    "the table gives the three sides of the stabilising set");
ClaimNear(RadiusBetween(0), 0.5, 1e-6, "ρ of one gain");
ClaimNear(RadiusBetween(1), 0.5, 1e-6, "ρ of the other");
ClaimNear(RadiusBetween(0.5), 1.5, 1e-6, "ρ of their mean");

double FinalError(double stepSize) => cart.RelativeCostError(Descend(stepSize).Last());
Claim(FinalError(0.1) < 3e-6, "γ = 0.1 comes within three parts in a million");
Claim(FinalError(0.03) > FinalError(0.1) && FinalError(0.1) > FinalError(0.2),
    "a smaller step size is slower, and a larger one is faster");
Claim(Descend(0.4).Count == 3, "with γ = 0.4 the second iteration is unstable");
var costly = cart.With(new CostWeights(Eye(2), Mat("10")), firstGain);
Claim(GradientDescent.Run(costly, 40, 0.1).StopReason == StopReason.Diverged,
    "with R = 10, a step size of 0.1 is too large");
Claim((Gradient(firstGain) - cart.Gradient(firstGain)).FrobeniusNorm() < 1e-9,
    "the formula is the library's gradient");
ClaimNear(ErrorOn(3), 0.25, 0.05, "the error on a cart of 3 kg");
Claim(double.IsFinite(ErrorOn(0.335)) && double.IsInfinity(ErrorOn(0.325)),
    "the gain does not stabilise below about 0.33 kg");
