namespace ExpLqr;

/// <summary>
/// EXP-LQR averaged over a dither period: the cascade K ← K − γ ∇J(K) + γ p(K) and z ← z + γ (J_av(K) − z), with
/// u = +Kx. The dither's zero mean is what keeps z from acting on K.
/// </summary>
public sealed class AveragedSystem
{
    private const string Label = "averaged system";

    private readonly LqrProblem _problem;
    private readonly double _amplitude;
    private readonly Dither _dither;
    private readonly SimulatedOracle _oracle;

    /// <summary>Creates the averaged system at the problem's horizon.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="amplitude">δ.</param>
    /// <param name="dither">D; by default <see cref="Dither.Exact"/>.</param>
    /// <exception cref="InvalidInputException">
    /// The dither does not have the gain's shape, or its mean is not zero.
    /// </exception>
    public AveragedSystem(LqrProblem problem, double amplitude, Dither? dither = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        (_problem, _amplitude, _oracle) = (problem, Require.Positive(amplitude, "amplitude"), problem.Oracle());
        _dither = Dither.For(problem.Feedback.Zero, dither);

        // A sinusoid has zero mean over whole cycles unless it is sampled once a cycle, which makes it constant.
        Require.That(
            Enumerable
                .Range(0, _dither.Entries)
                .All(entry => _dither.Harmonics[entry] != 0 || Math.Abs(_dither.Value(entry, 0)) < 1e-9),
            "The averaged system needs a dither with zero mean, but an entry of this one is constant. "
                + "Give it a period above 1."
        );
    }

    /// <summary>
    /// Whether <see cref="Run"/> includes the next term of the averaging, which the paper does not have. While the
    /// filter lags, the gain ripples, and that ripple acts as a second dither: K ← K − γ (I + ηC) ∇J(K), where
    /// η = γ (J_av(K) − z) / δ², C = −4 mean(D Sᵀ), and S is the running sum of D.
    /// </summary>
    public bool SecondDither { get; init; }

    /// <summary>J_av(K), the mean of J_T(K + δD(k)) over a period: what the filter z settles on.</summary>
    public double MeanCost(Matrix<double> gain) =>
        _dither.Demodulate(CostOracle.Open(_oracle, gain), gain, _amplitude).MeanCost;

    /// <summary>
    /// p(K), the true gradient less the demodulated one: the joint error of a finite horizon and a finite amplitude.
    /// </summary>
    /// <exception cref="InvalidInputException">The gain does not stabilise the plant.</exception>
    public Matrix<double> Perturbation(Matrix<double> gain) =>
        _problem.Gradient(gain) - _dither.EstimateGradient(_oracle, gain, _amplitude);

    /// <summary>
    /// The Lyapunov function of Lemma 3, V = (z − J_av(K))² / 2λ + J(K) − J(K*); infinite if K does not stabilise.
    /// </summary>
    /// <param name="filter">z.</param>
    /// <param name="gain">K.</param>
    /// <param name="lambda">
    /// λ, which discounts the filter's error. The lemma needs it large enough, and at least 1.
    /// </param>
    public double LyapunovFunction(double filter, Matrix<double> gain, double lambda = 1)
    {
        Require.Positive(lambda, "weight lambda");

        // Subtracting the two costs would leave only round-off near K*, and could make V negative.
        double excess = _problem.RelativeCostError(gain) * (_problem.OptimalCost > 0 ? _problem.OptimalCost : 1);
        return double.IsFinite(excess)
            ? Math.Pow(filter - MeanCost(gain), 2) / (2 * lambda) + excess
            : double.PositiveInfinity;
    }

    /// <summary>
    /// Iterates the averaged system from the problem's initial gain. It is a model, and so counts no queries.
    /// </summary>
    /// <param name="step">γ.</param>
    /// <param name="iterations">How many updates to make.</param>
    /// <param name="initialFilter">z0; by default J_T(K0).</param>
    /// <param name="keep">Iterations for the history to hold besides its logarithmic grid.</param>
    /// <param name="cancellationToken">Ends the run early, with its result so far.</param>
    public RunResult Run(
        double step,
        long iterations,
        double? initialFilter = null,
        IEnumerable<long>? keep = null,
        CancellationToken cancellationToken = default
    )
    {
        Require.Positive(step, "step");
        Require.NotNegative(iterations, "number of iterations");
        Require.Finite(initialFilter ?? 0, "initial filter value");
        Matrix<double> start = _problem.InitialGain;
        Measure measure = CostOracle.Open(_oracle, start);
        double[] gain = start.ToRowMajorArray();
        double filter = initialFilter ?? _oracle.Cost(start);
        double meanCost = double.NaN;
        var guard = new DivergenceGuard(gain);
        var history = new HistoryRecorder(Label, keep, iterations);
        long k = 0;
        for (; k < iterations && !cancellationToken.IsCancellationRequested; k++)
        {
            StopButton.Token.ThrowIfCancellationRequested();
            if (k >= history.Due)
            {
                history.Add(Sample());
            }

            (meanCost, Matrix<double> gradient) = _dither.Demodulate(
                measure,
                gain.ToMatrix(start.RowCount),
                _amplitude
            );
            if (!guard.Allows(meanCost, gain))
            {
                return history.Finish(
                    Sample(),
                    StopReason.Diverged,
                    new Divergence(k, meanCost, step, _amplitude) { StartStabilises = true }.Message
                );
            }

            double[] slope = gradient.ToRowMajorArray();
            Simd.AddScaled(gain, -step, slope, gain);
            if (SecondDither)
            {
                double eta = step * (meanCost - filter) / (_amplitude * _amplitude);
                Simd.AddScaled(gain, -step * eta, Coupled(slope), gain);
            }

            filter += step * (meanCost - filter);
        }

        return history.Finish(Sample());

        RunSample Sample() => new(k, 0, gain.ToMatrix(start.RowCount), meanCost, filter);
    }

    /// <summary>Cg = −4 mean(D Sᵀg). The mean of S may stay in it, since that of D is zero.</summary>
    private double[] Coupled(double[] slope)
    {
        double[] scratch = new double[slope.Length],
            result = new double[slope.Length];
        double slopeAlongSum = 0;
        for (int k = 0; k < _dither.Period; k++)
        {
            ReadOnlySpan<double> dither = _dither.At(k, scratch);
            Simd.AddScaled(result, -4 * slopeAlongSum / _dither.Period, dither, result);
            for (int entry = 0; entry < slope.Length; entry++)
            {
                slopeAlongSum += dither[entry] * slope[entry];
            }
        }

        return result;
    }
}
