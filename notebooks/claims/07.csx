// What the text of 07-your-own-plant.ipynb says. Its last code cell runs this.

Claim(nominal.Plant.SpectralRadius(nominal.InitialGain) < 1,
    "the file's K0 stabilises the model");
Claim(predicted[5][0] > 0, "the cart first drives to the right");
ClaimNear(1 - ShareMeasured(20), 1 / 6.0, 0.1, "the share that 20 samples miss");
Claim(ShareMeasured(200) > 0.999, "200 samples miss almost nothing");

Claim(HasFallen(Motion(nominal.InitialGain, leaning, load).Last()),
    "with the file's K0 the real cart's pole falls");
Claim(!HasFallen(Motion(nominalGain, leaning, load).Last()),
    "the nominal gain keeps the pole up");
ClaimNear(firstCost, 241, 0.005, "the cost of the nominal gain on the real cart");
ClaimNear(firstCost / nominal.OptimalCost, 3, 0.1, "that cost over the predicted one");

ClaimNear(trueCostOf.Last(), 156, 0.01, "EXP-LQR's last cost");
Claim(learner.StopReason == StopReason.Converged && costs.All(double.IsFinite),
    "auto converges, and the pole never falls");
ClaimNear(leastCost, 152, 0.005, "auto's last cost");
ClaimNear(costs.Count * 40 / 3600.0, 1, 0.4, "auto's hours of experiments");
Claim(trueCosts.Last() < 1.01 * leastCost, "the noisy run ends within 1% of that cost");

Claim(tried.Max(K => K[0, 2]) <= angleLimit, "no query is beyond the limit");
Claim(cart.Cost(limited.Gain) < cart.Cost(clipped), "reducing one entry costs more");
Claim(double.IsInfinity(cart.Cost(limits.Lower)), "a gain within the limits is unsafe");
Claim(dt * (Motion(-learnedGain, leaning, load).Count - 1) <= 0.5,
    "with the wrong sign the pole falls within half a second");

Claim(endings.All(ending => ending != StopReason.Converged), "no faulty run converges");
Claim(resumed.Gain.Equals(learnedGain), "the resumed run ends on the same gain");
var weighed = new LinearPlant(
    Matrix<double>.Build.DenseOfColumnVectors(
        Eye(4).EnumerateColumns().Select(x => 1e6 * Next(1e-6 * x, 0, load))),
    (1e6 * Next(Vec(0, 0, 0, 0), 1e-6, load)).ToColumnMatrix());
ClaimNear(cart.Cost(new LqrProblem(weighed, nominal.Weights).OptimalGain), leastCost,
    0.01, "the cost of the corrected model's gain");
double PositionAt2s(Matrix<double> K) => Motion(K, leaning, load)[40][0];
Claim(PositionAt2s(learnedGain) > PositionAt2s(nominalGain),
    "the learned gain brings the cart home later");
