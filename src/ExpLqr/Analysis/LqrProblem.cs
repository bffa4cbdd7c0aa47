namespace ExpLqr;

/// <summary>
/// A plant, its cost weights and where to start, with everything that knowing the model allows. Immutable.
/// An iterator is never given this: it gets <see cref="InitialGain"/>, and numbers from <see cref="Oracle"/>.
/// </summary>
public sealed class LqrProblem
{
    /// <summary>The paper's horizon.</summary>
    internal const int DefaultHorizon = 20;

    /// <summary>The share of the cost that experiments may miss without a warning.</summary>
    private const double ToleratedTail = 0.01;

    private readonly Lazy<RiccatiSolution> _optimum;
    private readonly Lazy<Matrix<double>?> _missingStart;
    private readonly WideMatrix _a;
    private readonly WideMatrix _b;
    private readonly WideMatrix _q;
    private readonly WideMatrix _r;

    /// <summary>Creates a problem.</summary>
    /// <param name="plant">The plant (A, B).</param>
    /// <param name="weights">The weights (Q, R).</param>
    /// <param name="initialGain">K0, the m×n gain to learn from, with u = +Kx. A stable plant needs none.</param>
    /// <param name="horizon">T, the samples in an experiment.</param>
    /// <param name="name">A name for tables and charts.</param>
    /// <exception cref="InvalidInputException">The shapes disagree.</exception>
    public LqrProblem(
        LinearPlant plant,
        CostWeights weights,
        Matrix<double>? initialGain = null,
        int horizon = DefaultHorizon,
        string name = ""
    )
    {
        ArgumentNullException.ThrowIfNull(weights);
        weights.RequireFit(plant);
        Feedback = new(plant);
        GivenGain = CheckedStart(initialGain);
        (Plant, Weights, Horizon, Name) = (plant, weights, Require.Horizon(horizon), name);
        _a = WideMatrix.Of(plant.A);
        _b = WideMatrix.Of(plant.B);
        _q = WideMatrix.Of(weights.Q);
        _r = WideMatrix.Of(weights.R);

        // Lazy would keep the exception of a Stop for ever.
        _optimum = new(() => OptimumIsLocal ? Descend() : Solve(), LazyThreadSafetyMode.PublicationOnly);
        _missingStart = new(() => StopButton.Ignoring(() => Origin?.MissingStart(this)));
    }

    /// <summary>The plant (A, B).</summary>
    public LinearPlant Plant { get; }

    /// <summary>The weights (Q, R).</summary>
    public CostWeights Weights { get; }

    /// <summary>T, the samples in an experiment.</summary>
    public int Horizon { get; }

    /// <summary>A name for tables and charts; may be empty.</summary>
    public string Name { get; }

    /// <summary>
    /// The kind of time and the sampling, in words: "continuous, sampled every 0.01 s by zero-order hold".
    /// </summary>
    public string Time => Plant.Time.ToString();

    /// <summary>
    /// Whether outputs or a pattern restrict the gain. K* is then only the local minimum that the model's gradient
    /// reaches from K0, and another gain may cost less.
    /// </summary>
    public bool OptimumIsLocal => Feedback.IsRestricted;

    /// <summary>
    /// K0, a stabilising gain to learn from: the one given, or zero on a stable plant. Under state feedback, an
    /// unstable plant that was read from a file without one gets a deliberately detuned gain, with a note that says so.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// It does not stabilise the plant, or does not fit the outputs or the pattern.
    /// </exception>
    public Matrix<double> InitialGain
    {
        get
        {
            Matrix<double> gain = GivenGain is null
                ? Feedback.Zero
                : Feedback.Packed(Feedback.Unpacked(GivenGain, "K0"));
            if (IsStabilising(gain))
            {
                return gain;
            }

            if (GivenGain is null && !OptimumIsLocal && _missingStart.Value is { } start)
            {
                return start.Clone();
            }

            // Where no gain at all would do, the solver says so, which is more use than a request for a better K0.
            _ = Plant.Controllability().IsStabilisable ? null : Solve();
            throw new InvalidInputException(Located(WhyNoStart(gain)));
        }
    }

    /// <summary>
    /// K* = −(R + B'PB)⁻¹B'PA, with P from <see cref="Riccati.Solve"/> and u = +Kx, unless
    /// <see cref="OptimumIsLocal"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">There is no stabilising solution, or none is reached.</exception>
    public Matrix<double> OptimalGain => _optimum.Value.Gain.Clone();

    /// <summary>J(K*), the least cost that any gain reaches, unless <see cref="OptimumIsLocal"/>.</summary>
    /// <exception cref="InvalidInputException">There is no stabilising solution, or none is reached.</exception>
    public double OptimalCost => _optimum.Value.CostToGo.Trace() / (2 * Plant.States);

    /// <summary>K0 as it was given, stabilising or not. It must not be changed.</summary>
    internal Matrix<double>? GivenGain { get; init; }

    internal Feedback Feedback { get; private set; }

    /// <summary>Null for a problem that was built in code.</summary>
    internal IProblemOrigin? Origin { get; init; }

    /// <summary>The same problem with the given parts replaced.</summary>
    public LqrProblem With(CostWeights? weights = null, Matrix<double>? initialGain = null, int? horizon = null) =>
        new(Plant, weights ?? Weights, null, horizon ?? Horizon, Name)
        {
            Feedback = Feedback,
            GivenGain = CheckedStart(initialGain) ?? GivenGain,
            Origin = weights is null && initialGain is null ? Origin : Origin?.AfterChange(),
        };

    /// <summary>
    /// The same problem under output feedback, u = +KCx. A gain then has a column for each output, and so must K0 by
    /// the time that it is used: give one with <see cref="With"/>.
    /// </summary>
    /// <param name="outputs">C, with a row for each output and a column for each state.</param>
    /// <exception cref="InvalidInputException">C has the wrong width, or dependent rows.</exception>
    public LqrProblem WithOutputs(Matrix<double> outputs)
    {
        outputs = Require.FiniteCopy(outputs, "C");
        Require.Shape(outputs, outputs.RowCount, Plant.States, "C", "a column for each state");
        Require.That(
            outputs.NormalizeRows(2).Rank() == outputs.RowCount,
            "C has dependent rows. Leave out the outputs that add nothing."
        );
        return Under(new(Plant, outputs, Feedback.Pattern));
    }

    /// <summary>
    /// The same problem with entries of K held at zero. A learner's gain, like every gain and gradient that the problem
    /// returns, is then one row of the free entries, row by row. <see cref="GainMatrix"/> gives K.
    /// </summary>
    /// <param name="mask">Of the shape of K, and zero where K is held.</param>
    /// <exception cref="InvalidInputException">The mask is all zeros.</exception>
    public LqrProblem WithPattern(Matrix<double> mask)
    {
        mask = Require.FiniteCopy(mask, "The pattern");
        Require.That(mask.LargestEntry() > 0, "The pattern is all zeros, which leaves nothing to learn.");
        return Under(new(Plant, Feedback.Outputs, mask));
    }

    /// <summary>K with the zeros of the pattern, from a learner's gain. With no pattern, that is K already.</summary>
    public Matrix<double> GainMatrix(Matrix<double> gain) => Feedback.Unpacked(gain);

    /// <summary>The largest eigenvalue modulus of A + BKC. Below 1 means stable.</summary>
    public double SpectralRadius(Matrix<double> gain) => Plant.SpectralRadius(Feedback.OnStates(gain));

    /// <summary>A simulator that runs experiments on this problem.</summary>
    /// <param name="horizon">T; by default the problem's own.</param>
    /// <param name="measurementNoise">The relative standard deviation of each reported cost.</param>
    /// <param name="processNoise">The standard deviation of Gaussian noise added to each state at each sample.</param>
    /// <param name="seed">Seeds both kinds of noise.</param>
    public SimulatedOracle Oracle(
        int? horizon = null,
        double measurementNoise = 0,
        double processNoise = 0,
        int seed = 0
    ) => new(Weights, Feedback, horizon ?? Horizon, measurementNoise, processNoise, seed);

    /// <summary>
    /// The infinite-horizon cost J(K) = tr(P) / 2n, where P = (A+BK)'P(A+BK) + Q + K'RK. Infinite if K does not
    /// stabilise.
    /// </summary>
    public double Cost(Matrix<double> gain) => MeanCost(CostToGo(Wide(gain)));

    /// <summary>
    /// (J(K) − J(K*)) / J(K*), the error that the paper plots; where J(K*) is zero, J(K) itself. The difference is
    /// summed directly, as the cost of K under the weight (K − K*)'(R + B'PB)(K − K*), so a tiny error keeps its digits
    /// and is never negative. Where <see cref="OptimumIsLocal"/> it is a plain difference, and can be negative.
    /// </summary>
    public double RelativeCostError(Matrix<double> gain)
    {
        WideMatrix k = Wide(gain);
        WideMatrix gap = k - Wide(_optimum.Value.Gain);
        double excess = _optimum.Value.Curvature is { } curvature
            ? MeanCost(Lyapunov.Sum(Loop(k), gap.TransposeTimes(curvature * gap)))
            : Cost(gain) - OptimalCost;
        return excess / (OptimalCost > 0 ? OptimalCost : 1);
    }

    /// <summary>
    /// ∇J(K) = (RK + B'P(A+BK)) W / n, where W = (A+BK) W (A+BK)' + I. The paper's G(K) lacks the division by n.
    /// Under output feedback it is that of KC, times C'.
    /// </summary>
    /// <exception cref="InvalidInputException">The gain does not stabilise the plant.</exception>
    public Matrix<double> Gradient(Matrix<double> gain)
    {
        WideMatrix k = Wide(gain);
        WideMatrix loop = Loop(k);
        Matrix<double> slopes =
            CostToGo(k) is { } p && Lyapunov.Sum(loop.Transpose(), WideMatrix.Identity(Plant.States)) is { } gramian
                ? ((_r * k + _b.TransposeTimes(p) * loop) * gramian / Plant.States).Rounded()
                : throw new InvalidInputException(
                    "The gain does not stabilise the plant, so its cost has no gradient."
                );
        return Feedback.Packed(Feedback.Outputs is { } outputs ? slopes.TransposeAndMultiply(outputs) : slopes);
    }

    /// <summary>
    /// Says so when experiments of <see cref="Horizon"/> samples miss more than 1% of J(K), and names a horizon that is
    /// long enough. A learner minimises J_T, so what J_T misses biases the gain that it finds.
    /// </summary>
    /// <returns>A sentence to show to the user, or null when the horizon is long enough.</returns>
    public string? HorizonWarning(Matrix<double> gain)
    {
        if (Tail(gain) is not var (missed, enough))
        {
            return "The gain does not stabilise the plant, so no horizon is long enough to measure its cost.";
        }

        return missed <= ToleratedTail
            ? null
            : $"The horizon T = {Horizon} is too short for this gain: "
                + Invariant($"the experiments miss {100 * missed:G3}% of its cost. ")
                + (
                    enough <= Require.MaxHorizon
                        ? $"Use a horizon of {enough}."
                        : "Use a longer sample time, or a faster gain."
                );
    }

    /// <summary>
    /// The horizon that <see cref="HorizonWarning"/> would name, up to the limit; the present one if that will do.
    /// </summary>
    internal int SufficientHorizon(Matrix<double> gain) => Math.Min(Tail(gain)?.Enough ?? Horizon, Require.MaxHorizon);

    /// <summary>Whether every mode of A + BK is inside the unit circle by more than round-off.</summary>
    internal bool IsStabilising(Matrix<double> gain) => SpectralRadius(gain) < 1 - Spectrum.CircleWidth;

    /// <summary>
    /// The share of J(K) that experiments miss, and a horizon that is long enough. Null if the gain does not stabilise.
    /// </summary>
    private (double Missed, int Enough)? Tail(Matrix<double> gain)
    {
        if (CostToGo(Wide(gain))?.Rounded() is not { } p)
        {
            return null;
        }

        // After T samples the state is F^T x, and the cost still to come from there is what the experiment misses.
        double Missed(Matrix<double> power) => p.Trace() > 0 ? power.Dot(p * power) / p.Trace() : 0;
        Matrix<double> power = Plant.ClosedLoop(Feedback.OnStates(gain)).Power(Horizon);
        (double missed, int enough) = (Missed(power), Horizon);
        while (missed > ToleratedTail && enough <= Require.MaxHorizon && Missed(power) > ToleratedTail / 100)
        {
            (power, enough) = (power * power, 2 * enough);
        }

        return (missed, enough);
    }

    private LqrProblem Under(Feedback feedback)
    {
        LqrProblem copy = With();
        copy.Feedback = feedback;
        return copy;
    }

    private Matrix<double>? CheckedStart(Matrix<double>? gain) =>
        gain is null ? null : Feedback.Unpacked(Require.FiniteCopy(gain, "K0"), "K0");

    /// <summary>The state feedback of a gain.</summary>
    private WideMatrix Wide(Matrix<double> gain) => WideMatrix.Of(Feedback.OnStates(gain));

    private double MeanCost(WideMatrix? costToGo) => costToGo?.Trace() / (2 * Plant.States) ?? double.PositiveInfinity;

    private WideMatrix Loop(WideMatrix gain) => _a + _b * gain;

    private WideMatrix? CostToGo(WideMatrix gain) => Lyapunov.Sum(Loop(gain), _q + gain.TransposeTimes(_r * gain));

    private RiccatiSolution Solve()
    {
        try
        {
            return Riccati.Optimum(Plant, Weights);
        }
        catch (InvalidInputException error) when (Origin is not null)
        {
            throw new InvalidInputException(Located(error.Message), error);
        }
    }

    private RiccatiSolution Descend()
    {
        Matrix<double> gain = LocalMinimum.Of(this);
        return new(CostToGo(Wide(gain))!.Rounded(), gain, null);
    }

    private string Located(string message) => Origin?.Located(message) ?? message;

    private string WhyNoStart(Matrix<double> gain)
    {
        string radius = Spectrum.RadiusText(SpectralRadius(gain));
        if (GivenGain is null)
        {
            return $"The plant is not stable (spectral radius {radius}) and no K0 is given. Learning needs a "
                + $"stabilising gain to start from: a {Plant.Inputs}x{GainMatrix(gain).ColumnCount} K0, with u = +Kx, "
                + "that puts every eigenvalue of the closed loop inside the unit circle. "
                + "A rough controller that works will do. "
                + "With none, a learner with a growing horizon can start from a gain of zero.";
        }

        return $"K0 does not stabilise the plant: the closed loop has spectral radius {radius}. "
            + (
                IsStabilising(-gain)
                    ? "-K0 does. The convention here is u = +Kx, where MATLAB and python-control use u = -Kx: "
                        + "negate K0."
                    : "Learning needs a start with a radius below 1."
            );
    }
}
