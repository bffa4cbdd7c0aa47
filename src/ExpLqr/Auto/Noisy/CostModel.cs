namespace ExpLqr.Auto;

/// <summary>
/// A quadratic model of the log cost around the gain, in the coordinates of the metric: the posterior mean of
/// <see cref="CostPrior"/>, given the latest readings.
/// </summary>
internal sealed class CostModel
{
    /// <summary>
    /// Tuned on noisy rigs. The usual size of the cubic terms, and the least: readings close together hide them, though
    /// a step would meet them.
    /// </summary>
    private const double UsualCubic = 0.25,
        LeastCubic = 0.12;

    /// <summary>Conventional. Each fit rescales the errors against a prior that is worth this many readings.</summary>
    private const double PriorReadings = 10;

    /// <summary>
    /// Conventional. The least errors that keep the covariance invertible, and the random walk able to grow again.
    /// </summary>
    private const double LeastNoise = 1e-9,
        LeastWanderShare = 0.02;

    /// <summary>
    /// Conventional. A drift counts when it is this many standard deviations from zero, since every round tests for
    /// one.
    /// </summary>
    private const double DriftDeviations = 4;

    public CostModel(LearnerState state, SurrogateMemory memory)
    {
        var prior = new CostPrior(state, memory);
        RobustRegression fit = prior.Fit();
        Level = Math.Exp(Math.Log(state.Cost!.Value) + prior.LevelVariance * fit.Weights.Sum());
        Slope = Vector<double>.Build.DenseOfArray(fit.Means(prior.Places)) * prior.SlopeVariance;
        Hessian = prior.Hessian(fit);
        Errors = LikelierErrors(prior, fit, memory);
        Drift = ClearDrift(prior, fit);
    }

    /// <summary>The cost of the gain now.</summary>
    public double Level { get; }

    public Vector<double> Slope { get; }

    public Matrix<double> Hessian { get; }

    /// <summary>The errors that make these readings more likely, for the next fit to use.</summary>
    public ModelErrors Errors { get; }

    /// <summary>
    /// The steady change of the log cost in one query, or zero if none stands out. With no noise, it decides whether a
    /// step was good.
    /// </summary>
    public double Drift { get; }

    public static ModelErrors FirstErrors(double noise) => new(noise, UsualCubic, LeastWanderShare * noise);

    /// <summary>The change of the log cost that the model expects of a move.</summary>
    public double Rise(Vector<double> move) => move * Slope + move * Hessian * move / 2;

    private static ModelErrors LikelierErrors(CostPrior prior, RobustRegression fit, SurrogateMemory memory)
    {
        ModelErrors old = memory.Errors;

        // Costs that repeat exactly still have the error of their last digit, which is uniform over a step.
        double rounding = memory.Repeatable ? CostResolution.LeastGap(prior.Rises) / Math.Sqrt(12) : 0;
        double noise = Math.Max(Rescaled(old.Noise, prior.Noise, usual: old.Noise), rounding) + LeastNoise;
        double cubic = Math.Max(Rescaled(old.Cubic, prior.Cubic, UsualCubic), LeastCubic);
        double wander = Math.Max(Rescaled(old.Wander, prior.Wander, usual: old.Wander), LeastWanderShare * noise);
        return new(noise, cubic, wander);

        double Rescaled(double error, Func<int, int, double> part, double usual) =>
            error * Math.Sqrt(fit.Rescaling(part, Math.Pow(usual / error, 2), PriorReadings));
    }

    private static double ClearDrift(CostPrior prior, RobustRegression fit)
    {
        const double PriorVariance = CostPrior.DriftSpread * CostPrior.DriftSpread;
        double[] covariances = [.. prior.Ages.Select(age => -PriorVariance * age)];
        double drift = fit.Mean(covariances);
        double variance = Math.Max(PriorVariance - fit.Explained(covariances), LeastNoise * LeastNoise);
        return drift * drift > DriftDeviations * DriftDeviations * variance ? drift : 0;
    }
}
