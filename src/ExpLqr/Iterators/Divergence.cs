namespace ExpLqr;

/// <summary>What is known about a run that blew up, and the advice that follows from it.</summary>
internal sealed record Divergence(long Iteration, double Cost, double Step, double Amplitude)
{
    public const string HowToCheckTheStart =
        "Check that it stabilises the plant under u = +Kx: its cost must stop growing as the horizon grows.";

    /// <summary>
    /// A run that lasts this long has had time to leave its start behind, so the start is no longer the first suspect.
    /// </summary>
    private const int EarlyIterations = 100;

    /// <summary>
    /// Away from the edge of stability, a cost changes no faster than about this power of an entry of the gain.
    /// </summary>
    private const double SteepestStablePower = 3;

    /// <summary>A smaller change of the cost is what a well-chosen dither makes.</summary>
    private const double LeastTellingChange = 0.05;

    /// <summary>The share by which a dither counts as changing a gain of zero.</summary>
    private const double ChangeOfZero = 0.2;

    /// <summary>
    /// Whether K0 stabilises the plant. Only a simulator can say; costs alone give no more than a suspicion.
    /// </summary>
    public bool? StartStabilises { get; init; }

    /// <summary>Whether the experiment that blew up ran under K0 itself, with no perturbation.</summary>
    public bool AtStart { get; init; }

    /// <summary>
    /// The share by which the dither changed the cost of K0, if that was <see cref="IsOversensitive"/>; otherwise zero.
    /// </summary>
    public double DitherEffect { get; init; }

    /// <summary>More to say when the tuning is at fault, and not the start.</summary>
    public string? TuningHint { get; init; }

    public string Message =>
        Invariant($"Diverged at iteration {Iteration:N0}, where {Event}. ") + (StartAdvice ?? TuningAdvice);

    private string Event =>
        double.IsNaN(Cost)
            ? $"{DivergenceGuard.MaxLostInARow} experiments in a row gave NaN, as an overflow or a failing rig does"
            : Invariant($"an experiment cost {Cost:G3}");

    private bool StartIsSuspect => StartStabilises is null && Iteration < EarlyIterations;

    private string? StartAdvice =>
        this switch
        {
            { StartStabilises: false } => "The initial gain itself is unstable, and no tuning mends that. "
                + "Start from one that stabilises the plant under u = +Kx.",
            { StartIsSuspect: true, AtStart: true } =>
                $"The initial gain itself looks unstable, since nothing else was tried. {HowToCheckTheStart}",
            { StartIsSuspect: true, DitherEffect: > 0 } => "The initial gain itself looks unstable, or nearly so: "
                + Invariant($"the dither alone changed its cost by {100 * DitherEffect:G3}%. ")
                + Invariant(
                    $"{HowToCheckTheStart} If it does, step {Step:G3} with amplitude {Amplitude:G3} does not suit it."
                ),
            { StartIsSuspect: true, Iteration: 0 } =>
                $"No step had been taken, so the initial gain itself may be unstable. {HowToCheckTheStart} "
                    + Invariant($"If it does, lower the amplitude (now {Amplitude:G3})."),
            _ => null,
        };

    private string TuningAdvice =>
        Sentences.Join(
            "The last gain that cost no more than the first is kept.",
            Iteration == 0
                ? Invariant($"No step had been taken, so lower the amplitude (now {Amplitude:G3}).")
                : Invariant($"Lower the step (now {Step:G3}) tenfold. Or raise the amplitude (now {Amplitude:G3}) ")
                    + "twofold to fourfold, since each update is divided by it. "
                    + "If both fail, lower the two together, or lengthen the horizon.",
            TuningHint,
            StartIsSuspect ? "An initial gain that does not stabilise the plant can end a run this early too." : null
        );

    /// <summary>
    /// Whether a cost moved further than a small change of a stabilising gain explains. An unstable loop's is
    /// exponential in it.
    /// </summary>
    public static bool IsOversensitive(double[] start, double[] probe, double costRatio)
    {
        double size = start.Max(Math.Abs);
        double change =
            size == 0
                ? ChangeOfZero
                : start.Zip(probe, (from, to) => Math.Abs((to - from) / (from == 0 ? size : from))).Max();
        return Math.Abs(Math.Log(costRatio)) > Math.Max(LeastTellingChange, SteepestStablePower * change);
    }
}
