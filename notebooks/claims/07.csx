// What the text of 07-your-own-plant.ipynb says. Its last code cell runs this.

Claim(nominal.Plant.SpectralRadius() > 1
    && nominal.Plant.SpectralRadius(nominal.InitialGain) < 1,
    "the pole falls without control, and the file's K0 stabilises the model");
ClaimNear(1 - ShareMeasured(20), 1 / 3.0, 0.1, "the share that 20 samples miss");
Claim(ShareMeasured(200) > 0.999, "200 samples miss almost nothing");

Claim(HasFallen(Motion(nominal.InitialGain, leaning, load).Last()),
    "with the file's K0 the real cart's pole falls");
Claim(!HasFallen(Motion(nominalGain, leaning, load).Last()),
    "the nominal gain keeps the pole up");
ClaimNear(firstCost, 241, 0.005, "the cost of the nominal gain on the real cart");
ClaimNear(firstCost / nominal.OptimalCost, 3, 0.1, "that cost over the predicted one");

ClaimNear(cart.Cost(expLqr.Gain), 169, 0.005, "EXP-LQR's last cost");
ClaimNear(expLqr.Queries * 40 / 3600.0, 23, 0.02, "EXP-LQR's hours of experiments");
Claim(learner.StopReason == StopReason.Converged && costs.All(double.IsFinite),
    "auto converges, and the pole never falls");
ClaimNear(leastCost, 152, 0.005, "auto's last cost");
Claim(costs.Count <= 150, "auto stops within 150 queries");
Claim(trueCosts.Last() < 1.01 * leastCost, "the noisy run ends within 1% of that cost");
Claim(measured.Where((cost, i) => cost > trueCosts[i]).Count() > measured.Count / 2,
    "most measured costs are above the true cost of the learner's gain");

Claim(tried.Max(K => K[0, 2]) <= angleLimit, "no query is beyond the limit");
Claim(tried.Count(K => K[0, 2] > 0.999 * angleLimit) > 20, "many queries are on it");
Claim(cart.Cost(limited.Gain) < cart.Cost(clipped), "reducing one entry costs more");
Claim(double.IsInfinity(cart.Cost(limits.Lower)), "a gain within the limits is unsafe");
Claim(dt * (Motion(-learnedGain, leaning, load).Count - 1) <= 0.5,
    "with the wrong sign the pole falls within half a second");

Claim((check.Gain - nominalGain).FrobeniusNorm() < 1e-3 * nominalGain.FrobeniusNorm(),
    "without the load the learner finds the Riccati gain");
Claim(endings.All(ending => ending != StopReason.Converged), "no faulty run converges");
Claim(resumed.Gain.Equals(learnedGain), "the resumed run ends on the same gain");
double BeamShare(int T) =>
    beam.Oracle(T).Cost(beam.InitialGain) / beam.Cost(beam.InitialGain);
Claim(beam.Horizon == 20 && BeamShare(20) < 0.5 && BeamShare(320) > 0.999,
    "for the ball, 20 samples are too few and 320 are enough");
Claim(misread.OptimalGain.FrobeniusNorm() < 1e-9, "the wrong model's gain is zero");
