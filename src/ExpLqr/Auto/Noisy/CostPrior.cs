using static ExpLqr.Auto.PositiveDefinite;

namespace ExpLqr.Auto;

/// <summary>
/// The Gaussian process behind <see cref="CostModel"/>. Reading i was taken aᵢ queries ago, at the change of gain Zᵢ
/// (m×n, in the metric; zᵢ as a vector). Its rise of the log cost has the mean |zᵢ|² / 2, and the covariance
/// <code>
/// k(i, j) = level²
///         + slope² zᵢ·zⱼ / mn
///         + factor² (⟨ZᵢZᵢ', ZⱼZⱼ'⟩ / m + ⟨Zᵢ'Zᵢ, Zⱼ'Zⱼ⟩ / n) / 4     the curvature in the two Kronecker factors
///         + scale² |zᵢ|² |zⱼ|² / 4                                   the curvature as a whole
///         + other² (zᵢ·zⱼ)² / 4mn                                    any other curvature
///         + cubic² (zᵢ·zⱼ)³
///         + drift² aᵢ aⱼ + wander² min(aᵢ, aⱼ)
///         + noise² / repeats, where i = j.
/// </code>
/// Level is slope times the probes' radius, and the other spreads are constants here. Only cubic, wander and noise are
/// learned from fit to fit.
/// </summary>
internal sealed class CostPrior
{
    /// <summary>Tuned on noisy rigs. The spreads of the slope and of the curvature.</summary>
    private const double SlopeSpread = 1,
        FactorSpread = 1.2,
        ScaleSpread = 0.9,
        OtherSpread = 0.25;

    /// <summary>Tuned on noisy rigs. A steady drift in one query. A larger one would take progress for drift.</summary>
    public const double DriftSpread = 2e-4;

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

    /// <summary>Conventional. The least error that keeps the covariance invertible.</summary>
    private const double Jitter = 1e-13;

    private readonly Reading[] _readings;
    private readonly ModelErrors _errors;
    private readonly int _m,
        _n;

    /// <summary>zᵢ·zⱼ for j ≤ i.</summary>
    private readonly double[][] _dots;
    private readonly double[] _squares;
    private readonly FactorFeatures _inputs,
        _states;

    public CostPrior(LearnerState state, SurrogateMemory memory)
    {
        (_readings, _errors) = (memory.Readings, memory.Errors);
        (_m, _n) = (state.Gain.RowCount, state.Gain.ColumnCount);
        Matrix<double> left = state.Metric!.Inputs.Inverse();
        Matrix<double> right = state.Metric.States.Inverse().Transpose();
        Matrix<double>[] places = [.. _readings.Select(reading => left * (reading.Gain - state.Gain) * right)];
        Places = [.. places.Select(place => place.ToRowMajorArray())];
        _dots = [.. Places.Select((place, i) => Places[..(i + 1)].Select(other => Dot(place, other)).ToArray())];
        _squares = [.. _dots.Select(row => row[^1])];
        _inputs = new([.. places.Select(place => place.Transpose())], SpreadOfFactor(_m) / 2);
        _states = new(places, SpreadOfFactor(_n) / 2);

        double baseline = Math.Log(state.Cost!.Value);
        Rises =
        [
            .. _readings.Select(reading =>
                double.IsFinite(reading.Cost) ? Math.Log(reading.Cost) - baseline : FailureRise
            ),
        ];
        Ages = [.. _readings.Select(reading => state.Time - reading.Time)];
        LevelVariance = Math.Pow(SlopeSpread * memory.Radius, 2);
    }

    /// <summary>zᵢ.</summary>
    public double[][] Places { get; }

    /// <summary>aᵢ.</summary>
    public double[] Ages { get; }

    public double[] Rises { get; }

    public double LevelVariance { get; }

    public double SlopeVariance => SlopeSpread * SlopeSpread / (_m * _n);

    private double OtherVariance => OtherSpread * OtherSpread / (_m * _n);

    /// <summary>The posterior, given the rises.</summary>
    public RobustRegression Fit() => new([.. Rises.Select((rise, i) => rise - _squares[i] / 2)], Covariance);

    /// <summary>The posterior mean of the Hessian: the identity, and what each term of curvature adds to it.</summary>
    public Matrix<double> Hessian(RobustRegression fit)
    {
        Matrix<double> all = Matrix<double>.Build.DenseOfRowArrays(Places);
        Matrix<double> weighted = all.MapIndexed((i, _, entry) => entry * fit.Weights[i]);
        return Identity(_m * _n) * (1 + ScaleSpread * ScaleSpread * fit.Mean(_squares) / 2)
            + SpreadOfFactor(_m) * _inputs.WeightedSum(fit.Weights).KroneckerProduct(Identity(_n))
            + SpreadOfFactor(_n) * Identity(_m).KroneckerProduct(_states.WeightedSum(fit.Weights))
            + OtherVariance / 2 * all.TransposeThisAndMultiply(weighted);
    }

    public double Noise(int i, int j) => i == j ? _errors.Noise * _errors.Noise / _readings[i].Repeats : 0;

    public double Cubic(int i, int j) =>
        _errors.Cubic * _errors.Cubic * _dots[i][j] * _dots[i][j] * _dots[i][j] * (i == j ? 1 : CubicShare);

    public double Wander(int i, int j) => _errors.Wander * _errors.Wander * Math.Min(Ages[i], Ages[j]);

    /// <summary>A factor of one entry is only a scale, which has its own term.</summary>
    private static double SpreadOfFactor(int size) => size > 1 ? FactorSpread / Math.Sqrt(size) : 0;

    /// <summary>k(i, j), for j ≤ i.</summary>
    private double Covariance(int i, int j)
    {
        double dot = _dots[i][j];
        double outsideFactors = (ScaleSpread * ScaleSpread * _squares[i] * _squares[j] + OtherVariance * dot * dot) / 4;
        double curvature = _inputs.Covariance(i, j) + _states.Covariance(i, j) + outsideFactors;
        double overTime = DriftSpread * DriftSpread * Ages[i] * Ages[j] + Wander(i, j);
        double shared = LevelVariance + SlopeVariance * dot + curvature + Cubic(i, j) + overTime;
        return i != j
            ? shared
            : shared * (1 + Jitter) + Noise(i, i) + Math.Pow(HighError * Math.Max(Rises[i] - HighRise, 0), 2);
    }
}
