using System.CommandLine;
using ExpLqr.Auto;

namespace ExpLqr.Cli;

/// <summary>The options that several commands take, each declared once. One that is left out is null.</summary>
internal static class SharedOptions
{
    public static Option<double?> Step { get; } =
        NumberOption.Real("--step", "γ, the step. By default the calibration's, or else the paper's 1e-7.");

    public static Option<double?> Amplitude { get; } =
        NumberOption.Real(
            "--amplitude",
            "δ, the dither's size. By default the calibration's, or else the paper's 0.01."
        );

    public static Option<long?> Iterations { get; } =
        NumberOption.Count("--iterations", "The number of updates to make, such as 2e7.");

    public static Option<long?> Budget { get; } =
        NumberOption.Count("--budget", "The most queries to use in all.", least: 1);

    public static Option<long?> Seed { get; } =
        NumberOption.Count("--seed", "Seeds whatever is random. By default 0.", 0, int.MaxValue);

    public static Option<string?> DitherName { get; } =
        new Option<string?>("--dither")
        {
            Description = "The dither of EXP-LQR. By default exact, and both in a figure that compares them.",
        }.AcceptOnlyFromAmong("exact", "paper");

    public static Option<double?> InitialFilter { get; } =
        NumberOption.Real(
            "--initial-filter",
            "z0, where the filter of exp-lqr starts. By default the cost of K0, which takes one query."
        );

    public static Option<double?> FilterStep { get; } =
        NumberOption.Real(
            "--filter-step",
            "A step of the filter's own, below 2. By default the calibration's, or else γ as in the paper."
        );

    public static Option<bool> Calibrate { get; } =
        new("--calibrate")
        {
            Description =
                "Have exp-lqr choose its amplitude and steps from measured costs. "
                + "Unless one is given, it does so on any plant but the motor.",
        };

    public static Option<double?> MeasurementNoise { get; } =
        NumberOption.Real("--measurement-noise", "The relative standard deviation of each measured cost.");

    public static Option<double?> ProcessNoise { get; } =
        NumberOption.Real("--process-noise", "The standard deviation of the noise added to each state at each sample.");

    public static Option<double?> MaxChange { get; } =
        NumberOption.Real(
            "--max-change",
            "Have auto move no entry by more than this share, such as 0.05, from a gain that has run safely.",
            "SHARE"
        );

    public static Option<long?> MaxHorizon { get; } =
        NumberOption.Count(
            "--max-horizon",
            "The most samples in an experiment, for a learner that has no stabilising gain and chooses the horizon.",
            HorizonSchedule.FirstHorizon,
            Require.MaxHorizon
        );

    /// <summary>The options that set up EXP-LQR.</summary>
    public static IReadOnlyList<Option> OfExpLqr { get; } =
    [Step, Amplitude, DitherName, InitialFilter, FilterStep, Calibrate];

    public static int SeedFrom(ParseResult parsed) => (int)(parsed.GetValue(Seed) ?? 0);

    /// <summary>Whether EXP-LQR's tuning is left to a calibration. The paper's own suits only its motor.</summary>
    public static bool Calibrates(ParseResult parsed, bool isMotor)
    {
        Option? byHand = new Option[] { Step, Amplitude }.FirstOrDefault(parsed.Has);
        bool isAskedFor = parsed.GetValue(Calibrate);
        Require.That(
            !isAskedFor || byHand is null,
            $"--calibrate chooses the tuning itself. Leave out either it or {byHand?.Name}."
        );
        return isAskedFor || (byHand is null && !isMotor);
    }

    public static ExpLqrIterator ExpLqrFrom(
        ParseResult parsed,
        Matrix<double> initialGain,
        GainLimits? limits = null
    ) =>
        new(
            initialGain,
            parsed.GetValue(Step) ?? Study.PaperStep,
            parsed.GetValue(Amplitude) ?? Study.PaperAmplitude,
            DitherFrom(parsed, initialGain),
            parsed.GetValue(InitialFilter),
            parsed.GetValue(FilterStep)
        )
        {
            Limits = limits,
        };

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Refuses an option that was given, with the reason why it cannot be used.</summary>
    public static void Refuse(this ParseResult parsed, Option option, string reason) =>
        Require.That(!parsed.Has(option), $"{option.Name} {reason}");

    public static Dither DitherFrom(ParseResult parsed, Matrix<double> gain) =>
        parsed.GetValue(DitherName) == "paper"
            ? Dither.Paper(gain.RowCount, gain.ColumnCount)
            : Dither.Exact(gain.RowCount, gain.ColumnCount);
}
