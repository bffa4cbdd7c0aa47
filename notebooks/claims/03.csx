// What the text of 03-dither-design.ipynb says. Its last code cell runs this.

double Shrinks(Dither d) => Bias(d, 1e-2) / Bias(d, 1e-3);
double BestAmplitude(double noise) =>
    Geomspace(1e-3, 0.5, 10).MinBy(size => MeanError(noise, size));
double MeanOf(Dither d, Func<double, double, double> product) =>
    Enumerable.Range(0, d.Period).Average(k => product(d.At(k)[0, 0], d.At(k)[0, 1]));
bool Same(Matrix<double> a, Matrix<double> b) => (a - b).FrobeniusNorm() < 1e-10;
bool FailsOnlyTheThird(Dither d) => d.Check() is
    { ZeroMean.Count: 0, Orthogonality.Count: 0, TripleProducts.Count: > 0 };

ClaimNear(terms.Average(), trueSlope, 0.03, "the slope by demodulation");
ClaimNear(deviationTerms.Average(), terms.Average(), 1e-9, "the second mean");
Claim(deviationTerms.All(term => term * trueSlope > -1e-9), "no term has the wrong sign");
double Difference(Matrix<double> change) =>
    (cart.Cost(gain + change) - cart.Cost(gain - change)) / (2 * delta);
Claim(Same(Estimate(cart, gain, Dither.Exact(1, 2), delta),
        Mat([Difference(Mat([delta, 0])), Difference(Mat([0, delta]))])),
    "for the cart, the exact dither gives finite differences");

Claim(good.Check().Holds && exact.Check().Holds, "good and exact meet all three");
Claim(Bias(good, delta) < 0.02, "the good dither's error is below 2%");
Claim(Math.Abs(cart.Gradient(gain)[0, 1]) < 0.005, "the second slope is almost zero");
Claim(MeanOf(correlated, (d0, d1) => d0 * d1) > 0.3, "two entries rise together");
Claim(MeanOf(doubled, (d0, d1) => d0 * d0 * d1) < -0.2, "the triple product is negative");
Claim(FailsOnlyTheThird(doubled), "the doubled dither fails only the third condition");
ClaimNear(Shrinks(offset), 0.1, 0.02, "the offset dither's bias goes as 1/δ");
ClaimNear(Shrinks(correlated), 1, 0.02, "the correlated dither's bias is constant");
ClaimNear(Shrinks(doubled), 10, 0.05, "the doubled dither's bias goes as δ");
ClaimNear(Shrinks(good), 100, 0.02, "the good dither's bias goes as δ²");

Claim(Enumerable.Range(0, 8).All(k => Same(Waves(8, "7 9", "0 0").At(k),
        Waves(8, "1 1", "180 0").At(k))), "harmonics 7 and 9 are aliases of 1");
Claim(Waves(8, "4", "45").Check().Holds, "harmonic N/2 serves one entry at 45°");
Claim(exact.Period == 32 && Dither.Exact(3, 3).Period == 20, "the exact periods");
Claim(BestAmplitude(highNoise) > BestAmplitude(1e-4), "more noise needs more amplitude");

Claim(Waves(19, "1 2 3; 4 5 6; 7 8 9", "0 0 0; 0 0 0; 0 0 0").Check().Holds,
    "nine sines fit a period of 19");
Claim(Waves(15, "1 1; 3 3", "0 90; 0 90").Check().Holds
    && FailsOnlyTheThird(Waves(15, "1 1; 7 7", "0 90; 0 90")),
    "with a period of 15, the harmonics 1 and 3 work, and 1 and 7 clash");
int Alias(int harmonic) => (int)Math.Abs(Math.IEEERemainder(harmonic, 19));
bool Clashes(int[] used) => used.Any(a =>
    used.Any(b => used.Contains(Alias(a + b)) || used.Contains(Alias(a - b))));
IEnumerable<int> Above(int harmonic) => Enumerable.Range(harmonic + 1, 9 - harmonic);
Claim(Enumerable.Range(0, 8).Select(i => Alias(1 << i))
    .SequenceEqual([1, 2, 4, 8, 3, 6, 7, 5]), "the aliases of the paper's harmonics");
Claim((from a in Above(0) from b in Above(a) from c in Above(b) from d in Above(c)
        select new[] { a, b, c, d }).All(Clashes),
    "with a period of 19, any four harmonics clash");
Claim(FailsOnlyTheThird(paper), "the paper's dither fails only the third condition");
ClaimNear(MotorBias(paper, 1e-2), 0.15, 0.05, "the bias of the paper's dither");
ClaimNear(MotorBias(exact, 1e-2), 0.11, 0.05, "the bias of the exact dither");
ClaimNear(MotorBias(paper, 1e-3) / MotorBias(exact, 1e-3), 13, 0.05, "their ratio");
ClaimNear(MotorBias(paper, 1e-4) / MotorBias(paper, 1e-5), 10, 0.05, "one goes as δ");
ClaimNear(MotorBias(exact, 1e-4) / MotorBias(exact, 1e-5), 100, 0.05, "the other as δ²");
