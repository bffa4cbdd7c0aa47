namespace ExpLqr.Notebooks;

/// <summary>
/// A gain with two entries, to drag over its cost landscape or to hand to EXP-LQR, beside the plant's motion, its
/// eigenvalues and its cost. A notebook shows it when it is the last value of a cell. It then runs in the page, with no
/// kernel and no network.
/// </summary>
public sealed class Playground : IHtmlView
{
    /// <summary>How far an entry may be from that of a cart, for the round-off of sampling one.</summary>
    private const double CartTolerance = 1e-9;

    private readonly object _setup;

    /// <summary>
    /// Creates a playground that opens at the problem's K0, stabilising or not, or at zero if it has none.
    /// </summary>
    /// <param name="problem">
    /// A problem whose gain is 1×2 or 2×1. A mass on a frictionless track is drawn as a cart, and any other plant as
    /// bars.
    /// </param>
    /// <param name="step">Where the slider for γ starts. By default it is chosen from the problem's costs.</param>
    /// <param name="amplitude">Where the slider for δ starts. By default it is chosen likewise.</param>
    /// <param name="hideMap">Hides the landscape and the best gain until the reader asks for them.</param>
    /// <param name="target">A cost for the reader to get below, which is shown above the gain's own.</param>
    /// <exception cref="InvalidInputException">
    /// The gain does not have two entries, or no gain stabilises the plant.
    /// </exception>
    public Playground(
        LqrProblem problem,
        double? step = null,
        double? amplitude = null,
        bool hideMap = false,
        double? target = null
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        LinearPlant plant = problem.Plant;
        Require.That(!problem.OptimumIsLocal, "The playground takes no outputs or pattern.");
        Require.That(
            plant.Inputs * plant.States == 2,
            $"The playground is for a gain with two entries, but this problem's is {plant.Inputs}x{plant.States}."
        );
        _setup = new
        {
            plant.States,
            A = Padded(plant.A),
            B = Padded(plant.B),
            Q = Padded(problem.Weights.Q),
            R = Padded(problem.Weights.R),
            problem.Horizon,
            Start = problem.GivenGain?.ToRowMajorArray() ?? [0, 0],
            Best = problem.OptimalGain.ToRowMajorArray(),
            CartSampleTime = CartSampleTime(plant),
            Step = step is null ? step : Require.Positive(step.Value, "step"),
            Amplitude = amplitude is null ? amplitude : Require.Positive(amplitude.Value, "amplitude"),
            HideMap = hideMap,
            Target = target is null ? target : Require.Positive(target.Value, "target"),
        };
    }

    string IHtmlView.ToHtml() => Widget.Html("playground", _setup);

    /// <summary>
    /// The sample time if the plant is a sampled double integrator with the state (position, speed), or else null.
    /// </summary>
    internal static double? CartSampleTime(LinearPlant plant)
    {
        if (plant.States != 2)
        {
            return null;
        }

        (Matrix<double> a, Matrix<double> b) = (plant.A, plant.B);
        (double sampleTime, double speedPerPush) = (a[0, 1], b[1, 0]);
        bool coasts =
            sampleTime > 0 && Math.Abs(a[0, 0] - 1) + Math.Abs(a[1, 0]) + Math.Abs(a[1, 1] - 1) < CartTolerance;
        bool isHeld = Math.Abs(b[0, 0] - speedPerPush * sampleTime / 2) <= CartTolerance * speedPerPush * sampleTime;
        bool isEuler = b[0, 0] == 0;
        return coasts && speedPerPush > 0 && (isHeld || isEuler) ? sampleTime : null;
    }

    /// <summary>
    /// Row by row, filled out with zeros to 2×2, so that the script has one shape of matrix for both shapes of gain.
    /// </summary>
    private static double[] Padded(Matrix<double> matrix) => matrix.Resize(2, 2).ToRowMajorArray();
}
