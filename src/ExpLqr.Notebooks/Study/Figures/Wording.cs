using static ExpLqr.Notebooks.Notation;

namespace ExpLqr.Notebooks;

/// <summary>
/// The axes, names and sentences that several figures share, in <see cref="Notation"/> unless said otherwise.
/// </summary>
internal static class Wording
{
    public const string IterationColumn = "iteration";
    public const string ExperimentsColumn = "experiments";

    public static Axis IterationAxis { get; } = new("Iteration $k$") { Log = true };

    public static Axis ErrorAxis { get; } = new(@"$(J(K) - J(K^{\star})) / J(K^{\star})$") { Log = true };

    /// <summary>In plain text.</summary>
    public static string FloorNote { get; } =
        $"Errors below {Numbers.Short(RunTables.ErrorFloor)} are drawn at that level.";

    /// <summary>A reader outside this project knows a dither by its period, and not by our name for it.</summary>
    public static string Period(Dither dither) => $"period {dither.Period}";

    public static Hue HueOf(Dither dither) => dither.Name == "paper" ? Hue.Red : Hue.Blue;

    /// <summary>A sentence that says what each dither is.</summary>
    public static string Dithers(IEnumerable<Dither> dithers) =>
        "The dither "
        + string.Join(
            ", and that ",
            dithers.Select(dither =>
                $"of {Period(dither)} has {(dither.Name == "paper" ? "the harmonics 1, 2, 4, 8 and so on" : "odd harmonics")}"
            )
        )
        + ".";

    /// <summary>
    /// The parameters of EXP-LQR as a list, less the one that a figure varies. The tuning and the noise are by default
    /// the study's.
    /// </summary>
    public static string Parameters(
        StudyRuns runs,
        SweptParameter? except = null,
        Tuning? tuning = null,
        Noise? noise = null
    )
    {
        tuning ??= runs.Settings.Tuning;
        string?[] parts =
        [
            except == SweptParameter.Step ? null : $@"$\gamma = {Number(tuning.Step)}$",
            except == SweptParameter.Amplitude ? null : $@"$\delta = {Number(tuning.Amplitude)}$",
            tuning.FilterStep is double filterStep ? $"filter step ${Number(filterStep)}$" : null,
            except == SweptParameter.Horizon ? null : $"$T = {Count(runs.Problem.Horizon)}$",
            NoiseOf(noise ?? runs.Settings.Noise, except),
        ];
        return List([.. parts.OfType<string>()]);
    }

    /// <summary>The noise in words, less the kind that a figure varies; null if there is none.</summary>
    public static string? NoiseOf(Noise noise, SweptParameter? except = null)
    {
        string?[] parts =
        [
            noise.Measurement > 0 && except != SweptParameter.Noise
                ? $@"{Numbers.Short(100 * noise.Measurement)}\% noise on each cost"
                : null,
            noise.Process > 0 && except != SweptParameter.ProcessNoise
                ? $"process noise ${Number(noise.Process)}$"
                : null,
        ];
        return parts.Any(part => part is not null) ? List([.. parts.OfType<string>()]) : null;
    }

    /// <summary>Says that a noisy figure shows single runs; nothing if there is no noise.</summary>
    public static string OneSeed(StudySettings settings) =>
        settings.Noise.IsNone ? "" : "Each run has one seed of the noise.";

    /// <summary>A relative cost error, to two digits.</summary>
    public static string Error(double error) => double.IsFinite(error) ? $"${Number(error, 2)}$" : "infinity";

    public static string Radius(StudyRuns runs) =>
        $@"$r = \delta\sqrt{{mn/2}} = {Number(runs.Settings.Tuning.MatchingRadius(runs.Problem))}$";

    /// <summary>Sentences that name each of the curves that diverged or ended unstable, or nothing.</summary>
    public static string Divergences(IEnumerable<(Ending Ending, string Label)> curves)
    {
        string[] diverged =
        [
            .. curves
                .Where(curve => curve.Ending.HasDiverged)
                .Select(curve => $"{curve.Label}, at $k = {Count(curve.Ending.Iterations)}$"),
        ];
        string[] unstable = [.. curves.Where(curve => curve.Ending.IsUnstable).Select(curve => curve.Label)];
        return Sentences.Join(
            diverged.Length == 0 ? "" : $"A cross marks a divergence: {string.Join("; ", diverged)}.",
            unstable.Length == 0
                ? ""
                : $"The last gain does not stabilise the plant, and has infinite cost, for {string.Join("; ", unstable)}."
        );
    }

    public static string List(string[] items) =>
        items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
