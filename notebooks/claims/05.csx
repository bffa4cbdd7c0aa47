// What the text of 05-exp-lqr.ipynb says. Its last code cell runs this.

bool Diverged(RunResult run) => run.StopReason == StopReason.Diverged;
double Last(double step, double delta) =>
    (Learn(step, delta).Gain - cart.OptimalGain).FrobeniusNorm();
var amplitudes = Geomspace(0.005, 1, 12);  // the rows of the map

ClaimNear(FinalError(2e-4, 0.05), 3e-6, 0.1, "the well-tuned error");
Claim(Diverged(Learn(1e-2, 0.05)), "the run with too large a step size diverges");
Claim(FinalError(2e-4, 0.25) is > 1e-3 and < 0.01, "a large amplitude stops early");
double Stalled(double step) => J0 - oracle.Cost(Learn(step, 0.005).Gain);
foreach (double stalling in new[] { 1e-4, 2e-4 })  // The first fall is the lag, δ²/γ.
    ClaimNear(Stalled(stalling) / (40_000 + 1 / stalling), 0.005 * 0.005, 0.05,
        "the fall of the cost in an iteration of a run that stalls");
ClaimNear(Last(4e-4, 0.1), Last(8e-4, 0.1), 0.05, "the floor at another step size");
ClaimNear(Last(2.5e-4, 0.1) / Last(2.5e-4, 0.05), 4, 0.05, "the ratio of distances");
ClaimNear(FinalError(2.5e-4, 0.1) / FinalError(2.5e-4, 0.05), 16, 0.1,
    "the ratio of cost errors");
Claim(Stalled(2e-4) < Stalled(1e-4), "the stalled run with the larger step is behind");
Claim(cart.Plant.SpectralRadius(K0 + 0.299 * dither.At(1)) < 1
    && cart.Plant.SpectralRadius(K0 + 0.301 * dither.At(1)) > 1, "the edge is 0.3 away");
Claim(amplitudes.Where(delta => delta < 0.3)
    .All(delta => !Diverged(Learn(StepLimit(delta), delta))),
    "no run at the step size limit diverges");
Claim(Stalling(2e-4).History.Min(at => at.Gain[0, 0]) < -1.5, "the stalled gain wanders");
Claim(double.IsFinite(FinalError(2e-4, amplitudes[9])), "a run survives an unsafe dither");
Claim(FinalError(10 * StepLimit(0.05), 0.05) < 1e-4, "ten times the limit converges");
Claim(FinalError(23 * StepLimit(amplitudes[2]), amplitudes[2]) < 1e-7,
    "the best tiles are far beyond the limit");
Claim(chosenStep > 4 * StepLimit(chosenAmplitude), "the quick filter allows more");
ClaimNear(Scaled(10).Iterations, 20, 0.25, "the iterations before it diverges");
ClaimNear(StepLimit(chosenAmplitude), 7.6e-5, 0.02, "the limit at the chosen amplitude");
ClaimNear(StepLimit(0.05), 3e-4, 0.02, "the step size limit");
ClaimNear(cart.Oracle(240).Cost(K0), J0, 1e-3, "the cost of 240 samples");
Claim(chosenAmplitude < 0.3 / 10, "the amplitude is under a tenth of the unsafe one");
ClaimNear(calibration.Amplitude, chosenAmplitude, 1e-9, "the library's amplitude");
ClaimNear(calibration.Step, chosenStep, 1e-6, "the library's step size");
Claim(calibration.Queries < 72, "calibration takes a few dozen queries");
Claim(Scaled(0.1).FinalError(cart) > 0.1 && Scaled(1).FinalError(cart) < 1e-3,
    "the chosen step size arrives, and a tenth of it does not");
Claim(Diverged(Scaled(10)) && Scaled(3).FinalError(cart) < Scaled(1).FinalError(cart),
    "three times the step size is faster, and ten times diverges");
Claim(again.Amplitude > calibration.Amplitude && again.Step > 10 * calibration.Step,
    "nearer the minimum, the amplitude is larger and the step size much larger");
Claim(cart.RelativeCostError(gain) < FinalError(2e-4, 0.05) / 100,
    "three stages end with less than a hundredth of the error");
ClaimNear(Calibration.Measure(stick.Oracle(20), stick.InitialGain).Amplitude, 1, 0.05,
    "the stick's calibrated amplitude");
double Doubling(int T) =>
    stick.Oracle(2 * T).Cost(stick.InitialGain) / stick.Oracle(T).Cost(stick.InitialGain);
Claim(Doubling(10) > 1.001 && Doubling(20) < 1.001, "doubling from 5 ends at T = 20");
