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

    /// <summary>Empty axes for the relative cost error against the iterations.</summary>
    public static Plot ErrorPlot(string title = "") => Plot.Typeset(IterationAxis, ErrorAxis, title);

    public static string Gamma(double step) => $@"$\gamma = {Number(step)}$";

    /// <summary>A reader outside this project knows a dither by its period, and not by our name for it.</summary>
    public static string Period(Dither dither) => $"period {dither.Period}";

    /// <summary>The name of the CSV column of EXP-LQR under a dither.</summary>
    public static string ColumnOf(Dither dither) => $"exp_lqr_{dither.Name}";

    public static Hue HueOf(Dither dither) => dither.Name == "paper" ? Hue.Red : Hue.Blue;

    /// <summary>A sentence that says what each dither is.</summary>
    public static string Dithers(params IEnumerable<Dither> dithers)
    {
        return $"The dither {string.Join(", and that ", dithers.Select(Harmonics))}.";

        static string Harmonics(Dither dither) =>
            $"of {Period(dither)} has "
            + (dither.Name == "paper" ? "the harmonics 1, 2, 4, 8 and so on" : "odd harmonics");
    }

    /// <summary>The parameters of EXP-LQR as a list, less the one that a figure varies.</summary>
    public static string Parameters(Study study, Sweep? except = null) =>
        List(
            except == Sweep.Step ? "" : Gamma(study.Step),
            except == Sweep.Amplitude ? "" : $@"$\delta = {Number(study.Amplitude)}$",
            study.FilterStep is double filterStep ? $"filter step ${Number(filterStep)}$" : "",
            except == Sweep.Horizon ? "" : $"$T = {Count(study.Problem.Horizon)}$",
            NoiseOf(except is { IsOfNoise: true } ? except.Set(study, 0).Noise : study.Noise)
        );

    /// <summary>The noise in words; nothing if there is none.</summary>
    public static string NoiseOf(Noise noise) =>
        List(
            noise.Measurement > 0 ? $"{Numbers.Short(100 * noise.Measurement)}% noise on each cost" : "",
            noise.Process > 0 ? $"process noise ${Number(noise.Process)}$" : ""
        );

    /// <summary>Says that a noisy figure shows single runs; nothing if there is no noise.</summary>
    public static string OneSeed(Study study) => study.Noise.IsNone ? "" : "Each run has one seed of the noise.";

    /// <summary>A relative cost error, to two digits.</summary>
    public static string Error(double error) => double.IsFinite(error) ? $"${Number(error, 2)}$" : "infinity";

    public static string Radius(Study study) => $@"$r = \delta\sqrt{{mn/2}} = {Number(study.MfpgRadius)}$";

    /// <summary>Sentences that name each of the runs that diverged or ended unstable, or nothing.</summary>
    public static string Divergences(params ScoredRun[] runs)
    {
        string diverged = string.Join(
            "; ",
            runs.Where(run => run.HasDiverged).Select(run => $"{run.Curve.Name}, at $k = {Count(run.Iterations)}$")
        );
        string unstable = string.Join("; ", runs.Where(run => run.EndsUnstable).Select(run => run.Curve.Name));
        return Sentences.Join(
            diverged == "" ? "" : $"A cross marks a divergence: {diverged}.",
            unstable == "" ? "" : $"The last gain does not stabilise the plant, and has infinite cost, for {unstable}."
        );
    }

    /// <summary>The items that are not empty, as in "a, b and c".</summary>
    public static string List(params IEnumerable<string> items)
    {
        string[] given = [.. items.Where(item => item != "")];
        return given.Length < 2 ? string.Concat(given) : $"{string.Join(", ", given[..^1])} and {given[^1]}";
    }

    public static string List(IEnumerable<double> values) => List(values.Select(value => $"${Number(value)}$"));
}
