using MathNet.Numerics;

namespace ExpLqr.Notebooks;

/// <summary>A run towards K*, and its distance from there at even intervals.</summary>
internal sealed record Approach(StudyRun Run, double[] Iterations, double[] Distances)
{
    /// <summary>Within this factor of its last distance, a run counts as levelling off.</summary>
    private const double AboveFloor = 10;

    private const int FewestFitted = 5;

    /// <summary>
    /// The rate of decay for each iteration, by least squares on the logarithm of the distance. It is fitted to the
    /// later half of the points before the run levels off, where the slowest mode is left. NaN if there are too few, or
    /// if the run diverged.
    /// </summary>
    public double Rate
    {
        get
        {
            int end = Distances.TakeWhile(distance => distance > AboveFloor * Distances[^1]).Count();
            Range fitted = (end / 2)..end;
            return end - end / 2 < FewestFitted || !double.IsFinite(Run.Ending.Error)
                ? double.NaN
                : -Fit.Line(Iterations[fitted], [.. Distances[fitted].Select(distance => Math.Log(distance))]).B;
        }
    }
}

/// <summary>
/// A run that starts at K*, and the greatest distance from there in its last dither period. That is infinite after a
/// divergence.
/// </summary>
internal sealed record Settling(StudyRun Run, double Parameter, double Radius);

/// <summary>
/// The runs that measure the paper's bound ‖K − K*‖ ≤ a0 (1 − γa)^k + r. They are on exact costs, as the theorem is.
/// </summary>
internal sealed class TheoremRuns
{
    /// <summary>The length of an approach, in time constants of its slowest mode.</summary>
    private const double ApproachTime = 7;

    /// <summary>In this many, a run from K* covers 98% of its way.</summary>
    private const double SettlingTime = 4;

    private const int Points = 100;
    private const int Horizons = 5;

    /// <summary>The longest horizon is that in which the squared slowest mode under K* falls to this.</summary>
    private const double NegligibleTail = 1e-8;

    private static readonly double[] StepFactors = [0.5, 1, 2, 4];
    private static readonly double[] AmplitudeFactors = [0.125, 0.25, 0.5, 1];

    private readonly StudyRuns _study;

    public TheoremRuns(StudyRuns study)
    {
        (_study, Tuning tuning, IReadOnlyList<Dither> dithers) = (study, study.Settings.Tuning, study.Settings.Dithers);
        Curvature = LeastCurvature(study.Problem);
        SettlingTuning = tuning with { Step = 2 * tuning.Step, Amplitude = AmplitudeFactors[0] * tuning.Amplitude };
        Approaches = Cores.Map(StepFactors, factor => Approach(tuning with { Step = factor * tuning.Step }));
        ByAmplitude = Cores.Map(
            [
                .. dithers.SelectMany(dither =>
                    AmplitudeFactors.Select(factor => (dither, amplitude: factor * tuning.Amplitude))
                ),
            ],
            job =>
                Settle(
                    $"{job.dither.Name}_amplitude",
                    job.amplitude,
                    study.Problem,
                    SettlingTuning with
                    {
                        Amplitude = job.amplitude,
                    },
                    job.dither
                )
        );
        ByHorizon = Cores.Map(HorizonsOf(study.Problem), horizon =>
            Settle("horizon", horizon, study.Problem.With(horizon: horizon), SettlingTuning, dithers[0])
        );
    }

    /// <summary>
    /// The least eigenvalue of the Hessian of J at K*. Near there, gradient descent decays at γ times this.
    /// </summary>
    public double Curvature { get; }

    /// <summary>The step of every run from K*, and the amplitude of those that vary the horizon.</summary>
    public Tuning SettlingTuning { get; }

    public IReadOnlyList<Approach> Approaches { get; }

    public IReadOnlyList<Settling> ByAmplitude { get; }

    public IReadOnlyList<Settling> ByHorizon { get; }

    /// <summary>Whether the study's iterations were too few for a run from K* to settle.</summary>
    public bool IsCutShort => SettlingTime / (Curvature * SettlingTuning.Step) > _study.Settings.Iterations;

    /// <summary>
    /// The Hessian at K* maps a change E of the gain to (R + B'PB) E W / n, where W = (A+BK*) W (A+BK*)' + I.
    /// </summary>
    private static double LeastCurvature(LqrProblem problem)
    {
        (LinearPlant plant, Matrix<double> b) = (problem.Plant, problem.Plant.B);
        Matrix<double> inputs =
            problem.Weights.R + b.TransposeThisAndMultiply(Riccati.Solve(plant, problem.Weights) * b);
        Matrix<double> states = Lyapunov.Solve(
            plant.ClosedLoop(problem.OptimalGain).Transpose(),
            Shorthand.Eye(plant.States)
        );
        return Least(inputs) * Least(states) / plant.States;

        static double Least(Matrix<double> positive) => positive.Svd(computeVectors: false).S.Minimum();
    }

    private static int[] HorizonsOf(LqrProblem problem)
    {
        double enough = Math.Log(NegligibleTail) / (2 * Math.Log(problem.Plant.SpectralRadius(problem.OptimalGain)));
        int stride = (int)Math.Clamp(Math.Ceiling(enough / Horizons), 1, Require.MaxHorizon / (Horizons + 1));

        // In one sample the gain has no effect but its cost, so the shortest horizon is 2.
        return [.. Enumerable.Range(stride == 1 ? 2 : 1, Horizons).Select(multiple => multiple * stride)];
    }

    private long Length(double timeConstants, Tuning tuning) =>
        (long)Math.Min(Math.Max(timeConstants / (Curvature * tuning.Step), Points), _study.Settings.Iterations);

    private double Distance(RunSample sample) => (sample.Gain - _study.Problem.OptimalGain).FrobeniusNorm();

    private Approach Approach(Tuning tuning)
    {
        long length = Length(ApproachTime, tuning);
        HashSet<long> kept =
        [
            .. Enumerable.Range(0, Points + 1).Select(point => (long)((double)length * point / Points)),
        ];
        RunResult result = tuning
            .ExpLqr(_study.Problem, _study.Settings.Dithers[0])
            .Run(_study.Problem.Oracle(), length, kept, cancellationToken: _study.Cancellation);
        RunSample[] samples = [.. result.Travelled().Where(sample => kept.Contains(sample.Iteration))];
        var run = new StudyRun($"step_{Notation.Typed(tuning.Step, "G3")}", tuning.Step, _study.Problem, result);
        return new(run, [.. samples.Select(sample => (double)sample.Iteration)], [.. samples.Select(Distance)]);
    }

    private Settling Settle(string name, double parameter, LqrProblem problem, Tuning tuning, Dither dither)
    {
        long length = Length(SettlingTime, tuning),
            lastPeriod = Math.Max(0, length - dither.Period + 1);
        ExpLqrIterator learner = tuning.ExpLqr(problem, dither, problem.OptimalGain);
        IEnumerable<long> keep = Enumerable.Range(0, dither.Period).Select(phase => lastPeriod + phase);
        RunResult result = learner.Run(problem.Oracle(), length, keep, cancellationToken: _study.Cancellation);
        var run = new StudyRun($"{name}_{Notation.Typed(parameter, "G3")}", tuning.Step, problem, result);
        double radius = result
            .History.Where(sample => sample.Iteration >= lastPeriod)
            .Select(Distance)
            .DefaultIfEmpty(double.NaN)
            .Max();
        return new(run, parameter, double.IsFinite(run.Ending.Error) ? radius : double.PositiveInfinity);
    }
}
