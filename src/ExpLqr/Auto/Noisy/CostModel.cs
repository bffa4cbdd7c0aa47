using static ExpLqr.PositiveDefinite;

namespace ExpLqr.Auto;

/// <summary>
/// A Bayesian quadratic model of the log cost, fitted to the latest readings in the coordinates Z of the metric. The
/// prior has the cost curve as |Z|² / 2, and expects what departs from that to lie mostly in the two Kronecker factors.
/// </summary>
internal sealed class CostModel
{
    /// <summary>
    /// Tuned on noisy rigs. Prior standard deviations: of the slope's length, and of the curvature in the factors, as a
    /// whole, and elsewhere.
    /// </summary>
    private const double SlopeSpread = 1,
        FactorSpread = 1.2,
        ScaleSpread = 0.9,
        OtherSpread = 0.25;

    /// <summary>
    /// Tuned on noisy rigs. The prior standard deviation of a steady drift, in one query. A larger one would take
    /// progress for drift.
    /// </summary>
    private const double DriftSpread = 2e-4;

    /// <summary>
    /// Tuned on noisy rigs. The usual size of the cubic terms, and the least: readings close together hide them, though
    /// a step would meet them.
    /// </summary>
    private const double UsualCubic = 0.25,
        LeastCubic = 0.12;

    /// <summary>
    /// Tuned on noisy rigs. The share of the model's error that is truly cubic, and not of higher order.
    /// </summary>
    private const double CubicShare = 0.7;

    /// <summary>
    /// Tuned on noisy rigs. A blow-up counts as this rise of the log cost. Beyond a high rise a wall is near, and a
    /// share of the rest is error.
    /// </summary>
    private const double FailureRise = 1,
        HighRise = 0.18,
        HighError = 0.35;

    /// <summary>Conventional. Each fit rescales the errors against a prior that is worth this many readings.</summary>
    private const double PriorReadings = 10;

    /// <summary>
    /// Conventional. The least errors that keep the covariance invertible, and the random walk able to grow again.
    /// </summary>
    private const double Jitter = 1e-13,
        LeastNoise = 1e-9,
        LeastWanderShare = 0.02;

    /// <summary>
    /// Conventional. A drift counts when it is this many standard deviations from zero, since every round tests for
    /// one.
    /// </summary>
    private const double DriftDeviations = 4;

    public CostModel(LearnerState state, SurrogateMemory memory)
    {
        (Reading[] readings, ModelErrors errors, int m, int n) = (
            memory.Readings,
            memory.Errors,
            state.Gain.RowCount,
            state.Gain.ColumnCount
        );
        (Matrix<double> left, Matrix<double> right) = (
            state.Metric!.Inputs.Inverse(),
            state.Metric.States.Inverse().Transpose()
        );
        Matrix<double>[] places = [.. readings.Select(reading => left * (reading.Gain - state.Gain) * right)];
        double[][] z = [.. places.Select(place => place.ToRowMajorArray())];
        double[][] dots = [.. z.Select((place, i) => z[..(i + 1)].Select(other => Dot(place, other)).ToArray())];
        double[] square = [.. dots.Select(row => row[^1])],
            age = [.. readings.Select(reading => state.Time - reading.Time)];
        double baseline = Math.Log(state.Cost!.Value);
        double[] rise =
        [
            .. readings.Select(reading =>
                double.IsFinite(reading.Cost) ? Math.Log(reading.Cost) - baseline : FailureRise
            ),
        ];

        // The features whose weights are the changes of the two factors, in units of their prior standard deviations.
        double inputSpread = m > 1 ? FactorSpread / Math.Sqrt(m) : 0,
            stateSpread = n > 1 ? FactorSpread / Math.Sqrt(n) : 0;
        var inputs = new FactorFeatures([.. places.Select(place => place.Transpose())], inputSpread / 2);
        var states = new FactorFeatures(places, stateSpread / 2);
        double slopeVariance = SlopeSpread * SlopeSpread / (m * n),
            otherVariance = OtherSpread * OtherSpread / (m * n);
        double levelVariance = Math.Pow(SlopeSpread * memory.Radius, 2);
        var fit = new RobustRegression([.. rise.Select((value, i) => value - square[i] / 2)], Covariance);

        Level = Math.Exp(baseline + levelVariance * fit.Weights.Sum());
        Slope = Vector<double>.Build.DenseOfArray(fit.Means(z)) * slopeVariance;
        Matrix<double> all = Matrix<double>.Build.DenseOfRowArrays(z);
        Hessian =
            Identity(m * n) * (1 + ScaleSpread * ScaleSpread * fit.Mean(square) / 2)
            + inputSpread * inputs.WeightedSum(fit.Weights).KroneckerProduct(Identity(n))
            + stateSpread * Identity(m).KroneckerProduct(states.WeightedSum(fit.Weights))
            + otherVariance / 2 * all.TransposeThisAndMultiply(all.MapIndexed((i, _, entry) => entry * fit.Weights[i]));

        double noise =
            Math.Max(Rescaled(errors.Noise, Noise, usual: errors.Noise), memory.Repeatable ? Rounding(rise) : 0)
            + LeastNoise;
        double wander = Math.Max(Rescaled(errors.Wander, Wander, usual: errors.Wander), LeastWanderShare * noise);
        Errors = new(noise, Math.Max(LeastCubic, Rescaled(errors.Cubic, Cubic, UsualCubic)), wander);
        double[] withDrift = [.. age.Select(queries => -DriftSpread * DriftSpread * queries)];
        double drift = fit.Mean(withDrift),
            driftVariance = Math.Max(DriftSpread * DriftSpread - fit.Explained(withDrift), LeastNoise * LeastNoise);
        Drift = drift * drift > DriftDeviations * DriftDeviations * driftVariance ? drift : 0;

        double Covariance(int i, int j)
        {
            double curvature =
                inputs.Covariance(i, j)
                + states.Covariance(i, j)
                + (ScaleSpread * ScaleSpread * square[i] * square[j] + otherVariance * dots[i][j] * dots[i][j]) / 4;
            double overTime = DriftSpread * DriftSpread * age[i] * age[j] + Wander(i, j);
            double shared = levelVariance + slopeVariance * dots[i][j] + curvature + Cubic(i, j) + overTime;
            return i != j
                ? shared
                : shared * (1 + Jitter) + Noise(i, i) + Math.Pow(HighError * Math.Max(rise[i] - HighRise, 0), 2);
        }

        double Noise(int i, int j) => i == j ? errors.Noise * errors.Noise / readings[i].Repeats : 0;

        double Cubic(int i, int j) =>
            errors.Cubic * errors.Cubic * dots[i][j] * dots[i][j] * dots[i][j] * (i == j ? 1 : CubicShare);

        double Wander(int i, int j) => errors.Wander * errors.Wander * Math.Min(age[i], age[j]);

        double Rescaled(double error, Func<int, int, double> part, double usual) =>
            error * Math.Sqrt(fit.Rescaling(part, Math.Pow(usual / error, 2), PriorReadings));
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

    private static Matrix<double> Identity(int size) => Matrix<double>.Build.DenseIdentity(size);

    /// <summary>
    /// The standard deviation of the error of a meter whose step is the least gap between two readings.
    /// </summary>
    private static double Rounding(double[] logs) => Meter.LeastGap(logs) / Math.Sqrt(12);
}
