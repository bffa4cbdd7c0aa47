// What the text of 01-problem-setup.ipynb says. Its last code cell runs this.

Claim(cart.Oracle().Experiment(sluggish, Vec(1, 0)).States[30][0] > 0.1,
    "under the sluggish gain the cart has not arrived after 15 s");
ClaimNear(Linspace(-2, -0.3, 1701).MinBy(ReactorCost), -0.79, 0.01,
    "the reactor's optimal gain");
Claim(F.Trace() * F.Trace() < 4 * F.Determinant(), "myGain has complex eigenvalues");
ClaimNear(plant.SpectralRadius(sluggish), 0.94, 0.005, "the sluggish gain's eigenvalue");
double whole = CostToGo(myGain, Vec(1, 0));
Claim(simulated < whole && simulated > 0.999 * whole, "the simulation falls just short");
foreach (var K in new[] { sluggish, oscillatory, balanced }.Where(Stabilises))
{
    ClaimNear(Linspace(3, 360, 120).Average(a => CostToGo(K, Draw.OnCircle(a))),
        cart.Cost(K), 1e-9, "the mean cost-to-go");
}
Claim(cart.Cost(balanced) < Math.Min(cart.Cost(sluggish), cart.Cost(oscillatory)),
    "the balanced gain costs least");
bool SluggishWins(double angle) =>
    CostToGo(sluggish, Draw.OnCircle(angle)) < CostToGo(oscillatory, Draw.OnCircle(angle));
Claim(SluggishWins(0) && !SluggishWins(100), "the other two curves cross");

double FromOptimal(Matrix<double> K) => (K - cart.OptimalGain).FrobeniusNorm();
Claim(FromOptimal(bestGains[59]) < 1e-8, "dynamic programming finds K*");
Claim(FromOptimal(balanced) < 0.02, "the balanced gain is K*, rounded");

var random = new Random(1);
var drawn = Enumerable.Range(0, 1500)
    .Select(_ => Mat([1 - 18 * random.NextDouble(), 1 - 6 * random.NextDouble()]))
    .ToList();
Claim(drawn.Take(100).All(K => Linspace(0, 180, 13).Select(Draw.OnCircle)
        .All(x => CostToGo(K, x) >= CostToGo(cart.OptimalGain, x))),
    "K* is optimal from every initial condition");

// The constant is that of Fazel and others, for our scaling of J.
var bestGramian = Lyapunov.Solve(plant.ClosedLoop(cart.OptimalGain).Transpose(), Eye(2));
double mu = bestGramian.L2Norm() / inputWeight;
Claim(drawn.Where(Stabilises).All(K =>
        cart.Cost(K) - cart.OptimalCost <= mu * Math.Pow(Gradient(K).FrobeniusNorm(), 2)),
    "gradient dominance");
ClaimNear(RadiusBetween(0), 0.5, 1e-6, "ρ of one gain");
ClaimNear(RadiusBetween(1), 0.5, 1e-6, "ρ of the other");
ClaimNear(RadiusBetween(0.5), 1.5, 1e-6, "ρ of their mean");

double FinalError(double stepSize) => cart.RelativeCostError(Descend(stepSize).Last());
Claim(FinalError(0.1) < 3e-6, "descent finds K*");
Claim(FinalError(0.03) > FinalError(0.1) && FinalError(0.1) > FinalError(0.2),
    "a smaller step size is slower, and a larger one is faster");
Claim(Descend(0.4).Count == 3, "with γ = 0.4 the second iteration is unstable");
Claim(Stabilises(firstGain)
    && (Gradient(firstGain) - cart.Gradient(firstGain)).FrobeniusNorm() < 1e-9,
    "the formula is the library's gradient");
Claim(double.IsFinite(ErrorOn(4)) && double.IsInfinity(ErrorOn(0.25)),
    "the gain stabilises the heavy cart, and not the light one");
Claim(CostToGo(oscillatory, Draw.OnCircle(100)) < CostToGo(sluggish, Draw.OnCircle(100)),
    "near 100° the oscillatory gain is the cheaper");
