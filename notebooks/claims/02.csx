// What the text of 02-cost-oracle.ipynb says. Its last code cell runs this.

Claim(moving.StageCosts[0] > 0.9 * moving.StageCosts.Sum(),
    "the moving cart pays almost everything at once");
ClaimNear(twoExperiments, mean, 1e-12, "two experiments give the mean over the circle");
ClaimNear(oneQuery, mean, 1e-12, "so does one query");
ClaimNear(CostFrom(17) + CostFrom(107), 2 * mean, 1e-12, "so does any right angle");
ClaimNear(entries[basis.IndexOf(basis.Min())], best[0, 0], 1e-9, "the red minimum");
ClaimNear(entries[yours.IndexOf(yours.Min())], best[0, 0], 1e-9, "the green minimum");
Claim(yours.Min() > 1.1 * basis.Min(), "your pair does not give the truncated cost");

Claim(Missed(sluggish, 20) > Missed(Mat("-2 -1"), 20), "the sluggish gain needs longest");
ClaimNear(Missed(sluggish, 20), 0.04, 0.1, "what 20 samples miss for the sluggish gain");
Claim(Missed(best, 20) < 1e-6, "they miss less than a millionth for K*");
Claim(Geomspace(1e-3, 1).All(s => double.IsFinite(cart.Cost(s * best))),
    "the gains s K* stabilise");
Claim(Linspace(0.2, 1).All(s => Missed(s * best, 160) < 1e-6),
    "160 samples are enough for the compact set");
Claim(Missed(1e-3 * best, 160) > 0.8, "they miss most of the cost of a very weak gain");

double Lowest(int T) => Linspace(-5, 0.5, 551).MinBy(K => Truncated(K, T));
Claim(Math.Abs(Lowest(1)) < 1e-9, "the minimum for one sample is no cooling");
Claim(Enumerable.Range(1, 10).All(T => Lowest(T) > boundary) && Lowest(12) < boundary,
    "up to T = 10 the minimum does not stabilise");
double shortGain = shortRun.Gain[0, 0], longGain = longRun.Gain[0, 0];
Claim(shortGain > boundary, "the short run leaves the stabilising set");
Claim(reactor.RelativeCostError(longRun.Gain) < 1e-4, "the long run finds K*");
Claim(Truncated(shortGain, shortHorizon) < Truncated(longGain, longHorizon),
    "the short run seems better");
Claim(Truncated(shortGain, 2 * shortHorizon) > 3 * Truncated(shortGain, shortHorizon),
    "its cost is over three times as large at twice the horizon");
ClaimNear(Truncated(longGain, 2 * longHorizon), Truncated(longGain, longHorizon), 1e-4,
    "the second gain's cost at twice the horizon");
