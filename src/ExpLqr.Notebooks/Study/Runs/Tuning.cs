namespace ExpLqr.Notebooks;

/// <summary>γ, δ and the filter's own step, if it has one.</summary>
internal sealed record Tuning(double Step, double Amplitude, double? FilterStep = null)
{
    /// <summary>The paper's, for its motor.</summary>
    public static Tuning Paper { get; } = new(1e-7, 1e-2);

    /// <summary>The queries that it took to choose this tuning from measured costs; null if it was given.</summary>
    public long? CalibrationQueries { get; init; }

    /// <summary>
    /// r = δ√(mn/2), the root-mean-square Frobenius norm of δD(k), and so the radius at which MFPG perturbs as much.
    /// </summary>
    public static double MatchingRadius(double amplitude, int entries) => amplitude * Math.Sqrt(entries / 2.0);

    public static Tuning Of(Calibration calibration) =>
        new(calibration.Step, calibration.Amplitude, calibration.FilterStep)
        {
            CalibrationQueries = calibration.Queries,
        };

    public double MatchingRadius(LqrProblem problem) =>
        MatchingRadius(Amplitude, problem.Plant.Inputs * problem.Plant.States);

    /// <summary>EXP-LQR from the problem's initial gain, or from another that is known to stabilise.</summary>
    public ExpLqrIterator ExpLqr(LqrProblem problem, Dither dither, Matrix<double>? start = null) =>
        new(start ?? problem.InitialGain, Step, Amplitude, dither, filterStep: FilterStep) { StartStabilises = true };
}
