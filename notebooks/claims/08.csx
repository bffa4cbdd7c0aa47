// What the text of 08-fewer-experiments.ipynb says. Its last code cell runs this.

Claim(motor.RelativeCostError(paperRun.Gain) > 1e-4,
    "EXP-LQR needs millions of experiments");
Claim(motor.RelativeCostError(tunedRun.Gain) < motor.RelativeCostError(paperRun.Gain),
    "tuned EXP-LQR gets further in a tenth of the queries");
Claim(autoRun.StopReason == StopReason.Converged
    && autoRun.History[^1].Experiments <= 2000, "auto finishes in minutes");

double Offset(Matrix<double> K, Matrix<double> direction) =>
    (K - tanks.OptimalGain).Row(0) * direction.Row(0);
Claim(Offset(Descend(0.003).Gain, flat) / Offset(poorGain, flat) > 0.5,
    "after 20 iterations gradient descent is less than half way");
var jumps = Descend(0.01).History.TakeLast(2).Select(each => Offset(each.Gain, steep));
Claim(jumps.Min() < -0.03 && jumps.Max() > 0.03, "at 0.01 it jumps from side to side");
double CurvatureAlong(Matrix<double> direction) => 1e6 *
    (CostAlong(direction, 1e-3) + CostAlong(direction, -1e-3) - 2 * tanks.OptimalCost);
ClaimNear(CurvatureAlong(steep), 230, 0.02, "the curvature in the steep direction");
ClaimNear(CurvatureAlong(flat), 5, 0.05, "the curvature in the flat direction");
ClaimNear(CurvatureAlong(steep) / CurvatureAlong(flat), 45, 0.05, "the condition number");
ClaimNear(atStart.Max(), 96_000, 0.01, "the motor's largest curvature at K0");
Claim(atStart.Min() < 0, "at K0 the smallest curvature is negative");
ClaimNear(atOptimum.Min(), 12, 0.03, "the motor's smallest curvature at K*");
ClaimNear(atOptimum.Max() / atOptimum.Min(), 23, 0.02, "its condition number at K*");
ClaimNear(motor.RelativeCostError(GradientDescent.Run(motor, 20_000, 2e-5).Gain),
    1e-6, 0.2, "the error of exact gradient descent at 200 times the paper's step size");
Claim(tanks.RelativeCostError(path.Last()) < 0.01, "two Newton iterations come near K*");

int Needed(LqrProblem problem, List<Matrix<double>> tried) =>
    1 + tried.TakeWhile(K => !(problem.RelativeCostError(K) < 1e-6)).Count();
ClaimNear(Needed(tanks, newtonOnTanks), 30, 0.25, "Newton's queries on the tanks");
ClaimNear(Needed(tanks, autoOnTanks), 30, 0.35, "auto's queries on the tanks");
ClaimNear(Needed(motor, newtonOnMotor), 1500, 0.35, "Newton's queries on the motor");
ClaimNear(Needed(motor, autoOnMotor), 150, 0.5, "auto's queries on the motor");
double Misfit(Matrix<double> given, Matrix<double> right) =>
    (given - right).FrobeniusNorm() / right.FrobeniusNorm();
Claim(Misfit(G.KroneckerProduct(W) / 4, Examples.Hessian(motor, best)) < 1e-6,
    "at K* the Hessian is the Kronecker product");

Claim(FitParabolas(small).Any(fit => fit[2] < 0), "small amplitudes fit the noise");
Claim(FitParabolas(large).All(fit => Lowest(fit) < 0 && !IsGood(fit)),
    "with a large amplitude every minimum is wrong");
Claim(FitParabolas(medium).All(IsGood), "the medium amplitude gives errors below 1%");

double ToOnePerCent(RunResult run) => run.History
    .Where(moment => motor.RelativeCostError(moment.Gain) < 0.01)
    .Select(moment => (double)moment.Queries).FirstOrDefault(double.PositiveInfinity);
ClaimNear(ToOnePerCent(noisyAuto), 300, 0.5, "auto's queries to 1% with noise");
ClaimNear(ToOnePerCent(noisyExpLqr) / ToOnePerCent(noisyAuto), 100, 0.6,
    "EXP-LQR's queries over auto's");
Claim(NoisyExpLqr(4e-6, 0.02).StopReason == StopReason.Diverged
    && NoisyExpLqr(2e-6, 0.03).StopReason == StopReason.Diverged,
    "a larger step size or amplitude makes EXP-LQR diverge");
Claim(autoOnMotor.Max(Radius) < 1, "without noise every gain stabilises the motor");
Claim(Unstable(withNoise) is > 0 and < 30, "with noise a few gains do not");
