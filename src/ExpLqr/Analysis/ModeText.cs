using Complex = System.Numerics.Complex;

namespace ExpLqr;

/// <summary>
/// Names the modes that leave a problem without an optimum: by the states that carry them, in the time of the given
/// model.
/// </summary>
internal static class ModeText
{
    private const int MaxModes = 3;
    private const int MaxStates = 12;

    /// <summary>
    /// A part of a mode is shown as 0 below this, or below this share of the largest entry of A if that is less.
    /// </summary>
    private const double RoundOff = 1e-12;

    /// <summary>Why no gain stabilises the plant; null if one may.</summary>
    public static string? Unreached(LinearPlant plant)
    {
        const string Opening = "The plant cannot be stabilised";
        bool Lasts(Complex mode) => Sampled(plant, mode) >= 1 - Spectrum.CircleWidth;
        if (
            plant.Time.Source is { } source
            && Named(source.A, ControllabilityReport.Of(source.A, source.B), Lasts) is { } lasting
        )
        {
            return $"{Opening}: the input does not reach, in continuous time, {lasting}. "
                + "Such a mode does not decay by itself. Check A and B.";
        }

        string? modes = Named(plant.A, plant.Controllability(), mode => mode.Magnitude >= 1 - Spectrum.CircleWidth);
        return modes is null ? null
            : plant.Time.IsContinuous
                ? $"{Opening} as it is sampled, though the continuous model can be: "
                    + "the input does not reach the sampled "
                    + $"plant's {modes["the ".Length..]}. Choose a shorter sample time."
            : $"{Opening}: the input does not reach {modes}. Such a mode is not inside the unit circle. Check A and B.";
    }

    /// <summary>
    /// Why no stabilising gain is optimal, if Q is blind to a mode on the edge of stability; otherwise null.
    /// </summary>
    public static string? Unweighted(LinearPlant plant, CostWeights weights)
    {
        static bool OnCircle(double radius) => Math.Abs(radius - 1) <= Spectrum.CircleWidth;
        string? Unseen(Matrix<double> a, Predicate<Complex> onEdge) =>
            Named(a, ControllabilityReport.Of(a.Transpose(), weights.Q), onEdge);
        if (Unseen(plant.A, mode => OnCircle(mode.Magnitude)) is not { } modes)
        {
            return null;
        }

        string where =
            plant.Time.Source is { } source
            && Unseen(source.A, mode => OnCircle(Sampled(plant, mode))) is { } continuous
                ? $"{continuous}. In continuous time such a mode lies on the imaginary axis"
                : $"{modes}. Such a mode lies on the unit circle";
        return $"No stabilising gain is optimal: Q puts no weight on {where}, "
            + "so ever weaker feedback on it costs ever less. "
            + "Give it some weight in Q.";
    }

    /// <summary>The growth of a continuous mode over one sample.</summary>
    private static double Sampled(LinearPlant plant, Complex mode) =>
        Math.Exp(mode.Real * plant.Time.SampleTime!.Value);

    private static string? Named(Matrix<double> a, ControllabilityReport report, Predicate<Complex> matters)
    {
        double noise = RoundOff * Math.Min(1, a.LargestEntry());
        var modes = report
            .UncontrollableModes.Where(mode => matters(mode))
            .OrderByDescending(mode => mode.Magnitude)
            .DistinctBy(mode => Text(mode, noise))
            .ToList();
        IEnumerable<string> named = modes
            .Take(MaxModes)
            .Select(mode => $"the mode of A at {Text(mode, noise)}{Carriers(report.StatesOf(mode))}");
        return modes.Count == 0
            ? null
            : string.Join("; nor ", named) + (modes.Count > MaxModes ? $"; nor {modes.Count - MaxModes} more" : "");
    }

    private static string Carriers(int[] states) =>
        states switch
        {
            [] => "",
            [int only] => $", carried by state {only + 1}",
            { Length: > MaxStates } =>
                $", carried by states {Numbered(states[..MaxStates])} and {states.Length - MaxStates} more",
            _ => $", carried by states {Numbered(states[..^1])} and {states[^1] + 1}",
        };

    private static string Numbered(int[] states) => string.Join(", ", states.Select(state => state + 1));

    private static string Text(Complex mode, double noise)
    {
        double real = Math.Abs(mode.Real) <= noise ? 0 : mode.Real;
        return Math.Abs(mode.Imaginary) <= noise
            ? Invariant($"{real:G6}")
            : Invariant($"{real:G6} ± {Math.Abs(mode.Imaginary):G6}i");
    }
}
