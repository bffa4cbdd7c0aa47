namespace ExpLqr.Auto;

/// <summary>A stage is a run of <c>auto</c> at one horizon. This says what one stage hands to the next.</summary>
internal static class Stages
{
    /// <summary>
    /// The noise that a stage has found: zero if costs repeat exactly, and null if it has not come that far.
    /// </summary>
    public static double? NoiseOf(LearnerState stage) =>
        stage.Phase switch
        {
            Phase.Exact => 0,
            Phase.Surrogate => stage.Surrogate!.Repeatable ? 0 : stage.Noise,
            _ => null,
        };

    /// <summary>
    /// The start of the next stage. The metric and the noise still serve, but costs and gradients were of another
    /// function.
    /// </summary>
    /// <param name="old">The last stage.</param>
    /// <param name="gain">Its gain.</param>
    /// <param name="cost">That gain's cost at the new horizon.</param>
    /// <param name="mayBeExact">
    /// Whether exact descent is worth another try where costs repeat. It cannot work along a limit.
    /// </param>
    public static LearnerState Next(LearnerState old, Matrix<double> gain, double cost, bool mayBeExact)
    {
        var next = new LearnerState(gain, FirstCost: cost, Cost: cost, Metric: old.Metric);
        bool learned = cost > 0 && old.Metric is not null && old.Ending?.Reason is null or StopReason.Converged;
        return old switch
        {
            { Phase: Phase.Exact, Descent: { } descent } when learned => next with
            {
                Phase = Phase.Exact,
                Descent = descent with { LastStep = null },
            },
            { Phase: Phase.Surrogate, Surrogate: { } memory } when learned && !(memory.Repeatable && mayBeExact) =>
                next with
                {
                    Phase = Phase.Surrogate,
                    Surrogate = memory with
                    {
                        Readings = [new(gain, cost, Time: 0, Repeats: 1)],
                        Radius = Math.Max(memory.Radius, SurrogateDescent.RadiusFor(memory.Errors.Noise)),
                        Epoch = new(gain, old.Metric!, memory.Errors.Noise),
                    },
                },
            _ => new(gain),
        };
    }
}
