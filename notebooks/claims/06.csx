// What the text of 06-dfim.ipynb says. Its last code cell runs this.

bool Diverged(RunResult run) => run.StopReason == StopReason.Diverged;
double Error(RunSample sample) => motor.RelativeCostError(sample.Gain);
double LastPeriod(RunResult run, int N) => run.History.TakeLast(N).Average(Error);

Claim(poles.All(pole => pole.Real < 0), "the real motor is stable");
ClaimNear(poles.Max(pole => pole.Imaginary), 833, 0.001, "the highest frequency");
ClaimNear(motor.Plant.SpectralRadius(), 8.36, 0.001, "forward Euler's radius");
ClaimNear(motor.Plant.SpectralRadius(K0), 0.6, 1e-6, "the radius under K⁰");
Claim(motor.Plant.A.Power(10).Column(0).L2Norm() > 1e10,
    "with no control the state grows over 1e10 times");
ClaimNear(motor.RelativeCostError(K0), 0.45, 0.02, "the error of K⁰");
ClaimNear(StepLimit(0.01), 8.5e-8, 0.01, "the step size limit");
int Divergences(double times) => new[] { 0.005, 0.01, 0.02 }
    .Count(d => Diverged(ShortRun(times * StepLimit(d), d)));
Claim(Divergences(1) == 0 && Divergences(20) >= 2,
    "runs at the limit survive, and most at twenty times the limit diverge");
ClaimNear(calibration.Amplitude, 0.005, 0.01, "calibration's amplitude");
ClaimNear(calibration.Step, 1e-7, 0.02, "calibration's step size");
ClaimNear(LastPeriod(exact, 32), 1e-6, 0.4, "the exact dither's last error");
ClaimNear(LastPeriod(paper, 19), 1e-4, 0.25, "the last error of the paper's dither");
ClaimNear(exact.History[^1].Experiments * motor.Horizon * Dfim.SampleTime / 86_400,
    365 / 2.0, 0.05, "the days that the run would take");
Claim(figure4[sameStep.Name].Divergences == 5, "MFPG diverges at the same step size");
Claim(figure4[tenthStep.Name].MedianError > 5 * figure4[expLqr.Name].MedianError,
    "at a tenth of the step size, MFPG is far behind");
Claim(stopped.Queries < queries / 100, "auto stops almost at once");
foreach (var run in new[] { stopped, frozen })
    ClaimNear(MotorAt(queries).RelativeCostError(run.Gain), 0.03, 0.1, run.Method);
Claim(tracker.History.All(
    at => MotorAt(at.Queries).RelativeCostError(at.Gain) < 1e-4),
    "EXP-LQR tracks the minimum");
var last = MotorAt(queries);
var waves = Dither.Exact(4, 4);
double applied = Enumerable.Range(0, waves.Period)
    .Average(k => last.RelativeCostError(tracker.Gain + 0.01 * waves.At(k)));
ClaimNear(last.RelativeCostError(tracker.Gain), 6e-6, 0.15, "the tracking error");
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
Claim(Diverged(exactFromZ0) && Diverged(paperFromZ0), "from zero both runs diverge");
Claim(exactFromZ0.Iterations < 32 && paperFromZ0.Iterations > 10_000,
    "one at once, and the other much later");
Claim(GradientDescent.Run(motor, 10_000, step: 200 * 1e-7).FinalError(motor) < 0.01,
    "exact gradient descent works at 200 times the paper's step size");
Claim(printedPoles.Count(pole => pole.Real > 0) == 2, "two printed poles grow");
