// What the text of 06-dfim.ipynb says. Its last code cell runs this.

double Error(RunSample sample) => motor.RelativeCostError(sample.Gain);
double LastPeriod(RunResult run, int N) => run.History.TakeLast(N).Average(Error);

var poles = model.A.Evd().EigenValues;
Claim(poles.All(pole => pole.Real < 0), "the real motor is stable");
Claim(poles.Max(pole => pole.Imaginary) * 0.01 > Math.Tau, "10 ms is over one cycle");
Claim(motor.Plant.SpectralRadius() > 8, "forward Euler makes it very unstable");
ClaimNear(motor.Plant.SpectralRadius(K0), 0.6, 1e-6, "the radius under K⁰");
ClaimNear(motor.RelativeCostError(K0), 0.45, 0.02, "the error of K⁰");
ClaimNear(StepLimit(0.01), 8.5e-8, 0.01, "the step size limit");
ClaimNear(calibration.Amplitude, 0.005, 0.01, "calibration's amplitude");
ClaimNear(motor.Cost(K0) - motor.OptimalCost, 184, 0.005, "the fall of the cost");
ClaimNear(LastPeriod(exact, 32), 1e-6, 0.4, "the exact dither's last error");
ClaimNear(LastPeriod(paper, 19), 1e-4, 0.25, "the last error of the paper's dither");
ClaimNear(exact.History[^1].Experiments * motor.Horizon * Dfim.SampleTime / 86_400,
    365 / 2.0, 0.05, "the days that the run would take");
Claim(figure4[sameStep.Name].Divergences == 5, "MFPG diverges at the same step size");
ClaimNear(figure4[tenthStep.Name].MedianError / figure4[expLqr.Name].MedianError, 10, 0.4,
    "the error of MFPG at a tenth of the step size, over EXP-LQR's");
ClaimNear(MotorAt(queries).RelativeCostError(best), 0.03, 0.1, "the frozen gain");
Claim(tracker.History.All(
    at => MotorAt(at.Queries).RelativeCostError(at.Gain) < 1e-4),
    "EXP-LQR tracks the minimum");
var last = MotorAt(queries);
var waves = Dither.Exact(4, 4);
double applied = Enumerable.Range(0, waves.Period)
    .Average(k => last.RelativeCostError(tracker.Gain + 0.01 * waves.At(k)));
ClaimNear(applied / last.RelativeCostError(tracker.Gain), 10, 0.35,
    "the error with the dither, over the error without it");
ClaimNear(queries * 4 * motor.Horizon * Dfim.SampleTime / 3600, 44, 0.02, "hours");
Claim(ensemble.Divergences("exact") == 0 && ensemble.Divergences("paper") == 7,
    "no draw diverges with the exact dither, and seven with the paper's");
Claim((long)ensemble.ToDataFrame()["iterations"].Min() > 200_000,
    "they diverge late");
double slowQueries = exact.History.Where(sample => Error(sample) < 1e-5)
    .Select(sample => (double)sample.Queries).FirstOrDefault(double.NaN);
foreach (string method in new[] { "EXP-LQR", "MFPG, two-point" })
    Claim(20 * tuned[method].QueriesTo(1e-5) < slowQueries,
        $"{method} reaches 1e-5 over twenty times sooner");
Claim(tuned["MFPG, two-point"].QueriesTo(1e-5) < tuned["EXP-LQR"].QueriesTo(1e-5),
    "two-point MFPG is the faster");
var late = failing.History.Last(at => at.Iteration < 0.9 * failing.Iterations).Gain;
var biased = new AveragedSystem(unlucky, delta, Dither.Paper(4, 4));
Claim(failing.StopReason == StopReason.Diverged
    && biased.Perturbation(late).FrobeniusNorm() > unlucky.Gradient(late).FrobeniusNorm(),
    "the bias overtakes the gradient before the fifth draw diverges");
Claim(asInThePaper.All(outcome => outcome.StartsWith("diverged"))
    && reversed.All(outcome => outcome.StartsWith("error")),
    "both runs diverge, and last if the dither is reversed");
ClaimNear(step * oracle.Cost(K0) / (delta * delta), 0.6, 0.03, "η from z = 0");
Claim(GradientDescent.Run(motor, 10_000, step: 200 * 1e-7).FinalError(motor) < 0.01,
    "exact gradient descent works at 200 times the paper's step size");
