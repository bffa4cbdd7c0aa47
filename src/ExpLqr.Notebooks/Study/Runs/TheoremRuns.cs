using MathNet.Numerics;

namespace ExpLqr.Notebooks;

/// <summary>
/// The runs that measure the paper's bound ‖K − K*‖ ≤ a0 (1 − γa)^k + r. They are on exact costs, as the theorem is.
/// </summary>
internal sealed class TheoremRuns
{
    /// <summary>The length of an approach, in time constants of its slowest mode.</summary>
    private const double ApproachTime = 7;

    /// <summary>In this many, a run from K* covers 98% of its way.</summary>
    private const double SettlingTime = 4;

    /// <summary>Within this factor of its last distance, a run counts as levelling off.</summary>
    private const double AboveFloor = 10;

    private const int FewestFitted = 5;
    private const int Points = 100;
    private const int Horizons = 5;

    /// <summary>The longest horizon is that in which the squared slowest mode under K* falls to this.</summary>
    private const double NegligibleTail = 1e-8;

    /// <summary>Multiples of the study's step. Blue and red are left to the dithers.</summary>
    private static readonly (double Factor, Hue Hue)[] Steps =
    [
        (0.5, Hue.Green),
        (1, Hue.Purple),
        (2, Hue.Orange),
        (4, Hue.Sky),
    ];

    private static readonly double[] AmplitudeFactors = [0.125, 0.25, 0.5, 1];

    public TheoremRuns(Study study)
    {
        Curvature = LeastCurvature(study.Problem);
        Exact = study with { Noise = default };
        Settling = Exact with { Step = 2 * study.Step, Amplitude = AmplitudeFactors[0] * study.Amplitude };
        Approaches = Cores.Map(Steps, step => Approach(Exact with { Step = step.Factor * study.Step }, step.Hue));
        ByAmplitude = Cores.Map(study.Dithers, dither =>
            Cores.Map(AmplitudeFactors.Select(factor => factor * study.Amplitude), amplitude =>
                Settle(Settling.Under(dither) with { Amplitude = amplitude }, $"{dither.Name}_amplitude", amplitude)
            )
        );
        ByHorizon = Cores.Map(HorizonsOf(study.Problem), horizon =>
            Settle(Sweep.Horizon.Set(Settling, horizon), "horizon", horizon)
        );
    }

    /// <summary>
    /// The least eigenvalue of the Hessian of J at K*. Near there, gradient descent decays at γ times this.
    /// </summary>
    public double Curvature { get; }

    /// <summary>The study less its noise.</summary>
    public Study Exact { get; }

    /// <summary>The step of every run from K*, and the amplitude of those that vary the horizon.</summary>
    public Study Settling { get; }

    /// <summary>Runs towards K*, in rising order of step. A curve is the distance from there.</summary>
    public ScoredRun[] Approaches { get; }

    /// <summary>For each dither, runs that <see cref="Settle"/> at several amplitudes.</summary>
    public ScoredRun[][] ByAmplitude { get; }

    /// <summary>Runs that <see cref="Settle"/> at several horizons.</summary>
    public ScoredRun[] ByHorizon { get; }

    /// <summary>Whether the study's iterations were too few for a run from K* to settle.</summary>
    public bool IsCutShort => SettlingTime / (Curvature * Settling.Step) > Settling.Iterations;

    /// <summary>
    /// The rate at which an approach decays in each iteration, by least squares on the logarithm of the distance. It is
    /// fitted to the later half of the points before the run levels off, where the slowest mode is left. NaN if there
    /// are too few, or if the run failed.
    /// </summary>
    public static double Rate(ScoredRun approach)
    {
        double[] distances = approach.Curve.Y;
        int end = distances.TakeWhile(distance => distance > AboveFloor * distances[^1]).Count();
        Range fitted = (end / 2)..end;
        return end - end / 2 < FewestFitted || approach.HasFailed
            ? double.NaN
            : -Fit.Line(approach.Curve.X[fitted], Generate.Map(distances[fitted], Math.Log)).B;
    }

    /// <summary>
    /// The Hessian at K* maps a change E of the gain to (R + B'PB) E W / n, where W = (A+BK*) W (A+BK*)' + I.
    /// </summary>
    private static double LeastCurvature(LqrProblem problem)
    {
        LinearPlant plant = problem.Plant;
        Matrix<double> inputs =
            problem.Weights.R + plant.B.TransposeThisAndMultiply(Riccati.Solve(plant, problem.Weights) * plant.B);
        Matrix<double> states = Lyapunov.Solve(
            plant.ClosedLoop(problem.OptimalGain).Transpose(),
            Shorthand.Eye(plant.States)
        );
        return Least(inputs) * Least(states) / plant.States;

        static double Least(Matrix<double> positive) => positive.Svd(computeVectors: false).S.Minimum();
    }

    private static IEnumerable<int> HorizonsOf(LqrProblem problem)
    {
        double enough = Math.Log(NegligibleTail) / (2 * Math.Log(problem.Plant.SpectralRadius(problem.OptimalGain)));
        int stride = (int)Math.Clamp(Math.Ceiling(enough / Horizons), 1, Require.MaxHorizon / (Horizons + 1));

        // In one sample the gain has no effect but its cost, so the shortest horizon is 2.
        return Enumerable.Range(stride == 1 ? 2 : 1, Horizons).Select(multiple => multiple * stride);
    }

    private long Length(Study study, double timeConstants) =>
        (long)Math.Min(Math.Max(timeConstants / (Curvature * study.Step), Points), study.Iterations);

    private double Distance(RunSample sample) => (sample.Gain - Exact.Problem.OptimalGain).FrobeniusNorm();

    private ScoredRun Approach(Study study, Hue hue)
    {
        long length = Length(study, ApproachTime);
        long[] kept = [.. Enumerable.Range(0, Points + 1).Select(point => (long)((double)length * point / Points))];
        RunResult run = (study with { Iterations = length }).Learn(kept);
        ErrorCurve distances = ErrorCurve.Through(
            run.Travelled()
                .Where(sample => kept.Contains(sample.Iteration))
                .Select(sample => ((double)sample.Iteration, Distance(sample))),
            double.IsFinite(run.FinalError(study.Problem)) ? null : run.Iterations
        );
        return study.Score(run, $"step_{Notation.Typed(study.Step, "G3")}", Wording.Gamma(study.Step), hue, distances);
    }

    /// <summary>
    /// A run that starts at K*. Its curve is one point: the parameter, and the greatest distance from K* in the last
    /// dither period, which is infinite if the run failed.
    /// </summary>
    private ScoredRun Settle(Study study, string name, double parameter)
    {
        long length = Length(study, SettlingTime),
            lastPeriod = Math.Max(0, length - study.Dither.Period + 1);
        RunResult run = (study with { Iterations = length }).Learn(
            Enumerable.Range(0, study.Dither.Period).Select(phase => lastPeriod + phase),
            study.Problem.OptimalGain
        );
        double radius = double.IsFinite(run.FinalError(study.Problem))
            ? run
                .History.Where(sample => sample.Iteration >= lastPeriod)
                .Select(Distance)
                .DefaultIfEmpty(double.NaN)
                .Max()
            : double.PositiveInfinity;
        return study.Score(
            run,
            $"{name}_{Notation.Typed(parameter, "G3")}",
            $"Period {study.Dither.Period}",
            Wording.HueOf(study.Dither),
            new([parameter], [radius])
        );
    }
}
