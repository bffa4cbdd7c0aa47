using System.Globalization;
using MathNet.Numerics.Distributions;

namespace ExpLqr.Auto;

/// <summary>
/// What a run has measured as it ends: the gain to hand back, its cost over that of K0, and that in words.
/// </summary>
/// <param name="Gain">The gain to hand back.</param>
/// <param name="Ratio">Its cost over that of K0, or null if that was not measured.</param>
/// <param name="Text">Whole sentences.</param>
/// <param name="Rejected">Whether the learned gain failed the check, so that this is another.</param>
internal sealed record Findings(Matrix<double> Gain, CostRatio? Ratio, string Text, bool Rejected = false)
{
    private const string LessNoiseHelps = "A fixed seed in a simulator, or more starts in each query, would help.";
    private const string BudgetHelps = $"{LessNoiseHelps} So would a larger budget.";

    /// <summary>
    /// Conventional. A drift is reported when noise alone would give it, up or down, in one run of 100.
    /// </summary>
    private const double DriftTail = 0.005;

    /// <summary>
    /// Derived. The variance of the median of four costs, which K0's first cost is at the least, over that of one cost.
    /// </summary>
    private const double FirstCostVariance = 0.3;

    /// <summary>Conventional. A noise or a drift below this share of the cost is not worth a mention.</summary>
    private const double LeastToReport = 1e-9;

    /// <summary>
    /// Conventional. Scatter below this share of the whole drift is put down to that drift's curving, and not to noise.
    /// </summary>
    private const double TraceOfDrift = 1e-3;

    private static readonly CostRatio Same = new(1, 1);

    /// <summary>For a gain that is still K0, which needs no check.</summary>
    public static Findings Unmoved(Matrix<double> gain, bool noiseMayBeWhy) =>
        new(
            gain,
            Same,
            noiseMayBeWhy
                ? $"The gain is still the initial one, so no improvement could be shown. {BudgetHelps}"
                : "The gain is still the initial one."
        );

    public static Findings Unchecked(Matrix<double> gain) =>
        new(gain, null, "The gain has not been checked against the initial one.");

    /// <summary>For costs that have all been exact, which need no check.</summary>
    public static Findings Exact(Matrix<double> gain, double first, double last) =>
        new(gain, new(last / first, last / first), $"{Fall(first, last)} No noise or drift was seen.");

    public static Findings Of(ClosingCheck check, LearnerState state, Matrix<double> initialGain)
    {
        double[] starts = [.. check.Readings.Where(reading => reading.IsOfStart).Select(reading => reading.Cost)];
        double[] candidates = [.. check.Readings.Where(reading => !reading.IsOfStart).Select(reading => reading.Cost)];
        Comparison? comparison = Comparison.Of([.. check.Readings.Where(reading => reading.Cost > 0)], state.Noise);
        if (check.Retreats > 0 && (comparison is null || check.Candidate.Equals(initialGain)))
        {
            return new(
                initialGain,
                Same,
                "The learned gain blew up in the closing check, so the initial gain is handed back.",
                Rejected: true
            );
        }

        if (comparison is null)
        {
            bool isZero =
                starts.Length > 0 && candidates.Length >= Comparison.LeastOfEach && candidates.All(cost => cost == 0);
            return isZero ? new(check.Candidate, new(0, 0), Fall(starts[^1], 0)) : Unchecked(check.Candidate);
        }

        bool repeats = starts.Distinct().Count() == 1 && candidates.Distinct().Count() == 1;
        double[] costs = [.. starts, .. candidates, .. state.Surrogate?.Readings.Select(reading => reading.Cost) ?? []];
        double step = repeats && state.Surrogate is not null ? CostResolution.LeastGap(costs) : 0;
        double rounding = new[] { starts.Max(), candidates.Max() }.Sum(cost =>
            Math.Max(CostResolution.RoundingError(cost, costs), step / 2) / cost
        );
        CostRatio ratio = comparison.Ratio(rounding);

        string retreat =
            check.Retreats > 0
                ? "The learned gain blew up in the closing check, so an earlier one was checked in its place. "
                : "";
        string method = Invariant($"a 95% interval, from {comparison.Readings.Length} queries of the two in turn");
        string times =
            Invariant($"between {Times(ratio.Low, ratio)} and {Times(ratio.High, ratio)} times as much as the ")
            + Invariant($"initial gain ({method})");
        (string least, string most) = (Percent(Math.Abs(1 - ratio.High), 3), Percent(Math.Abs(1 - ratio.Low), 3));
        string advice = state.Ending is null ? BudgetHelps : LessNoiseHelps;
        string verdict = ratio switch
        {
            { Low: > 1 } => $"The gain that was checked costs {times}, so the initial gain is handed back. {advice}",
            { High: >= 1 } => $"No improvement could be shown: this gain costs {times}. "
                + $"{(repeats ? "Costs with more digits would help." : advice)}",
            _ when repeats => Fall(starts[0], candidates[0]),
            _ => $"This gain costs {(least == most ? most : $"between {least} and {most}")} less than the "
                + $"initial gain ({method}).",
        };
        string text = $"{retreat}{verdict} {Conditions(comparison, state, rounding)}";
        return ratio.Low > 1
            ? new(initialGain, Same, text, Rejected: true)
            : new(check.Candidate, ratio, text, Rejected: check.Retreats > 0);
    }

    /// <summary>The noise, and the drift that K0's cost shows between the start of the run and its end.</summary>
    private static string Conditions(Comparison comparison, LearnerState state, double rounding)
    {
        double[] logs = [.. comparison.CostsOf(start: true).Select(cost => Math.Log(cost))];
        double change = logs.Average() - Math.Log(state.FirstCost ?? double.NaN);
        double byChance =
            comparison.Deviations(DriftTail) * comparison.Noise * Math.Sqrt(FirstCostVariance + 1.0 / logs.Length)
            + rounding;
        bool drifted = Math.Abs(change) > Math.Max(byChance, LeastToReport);

        bool noisy = comparison.Noise > Math.Max(LeastToReport, drifted ? TraceOfDrift * Math.Abs(change) : 0);
        string noise = $"The noise was about {Percent(BestNoise(comparison, state), 1)} of the cost";
        string drift =
            $"the initial gain's cost drifted {(change > 0 ? "up" : "down")} by "
            + $"{Percent(Math.Abs(double.ExpM1(change)), 2)} during the run";
        return (noisy, drifted) switch
        {
            (true, true) => $"{noise}, and {drift}.",
            (false, true) => $"No noise was seen, but {drift}.",
            (true, false) => state.FirstCost is null ? $"{noise}." : $"{noise}, and no drift was seen.",
            (false, false) => state.FirstCost is null ? "No noise was seen." : "No noise or drift was seen.",
        };
    }

    /// <summary>
    /// The model's estimate rests on far more costs but includes its misfit, so it is used only where the repeats bear
    /// it out.
    /// </summary>
    private static double BestNoise(Comparison comparison, LearnerState state)
    {
        double chance = ChiSquared.CDF(
            comparison.Freedom,
            comparison.Freedom * Math.Pow(comparison.Noise / Math.Max(state.Noise, LeastToReport), 2)
        );
        return chance is > DriftTail and < 1 - DriftTail ? state.Noise : comparison.Noise;
    }

    private static string Fall(double first, double last)
    {
        // Enough digits to tell the two apart.
        string digits = Invariant($"G{Math.Clamp(Math.Ceiling(2 - Math.Log10(Math.Abs(1 - last / first))), 6, 17)}");
        (string from, string to) = (Format(first, digits), Format(last, digits));
        return last < first
            ? $"The cost fell by {Percent(1 - last / first, 3)}, from {from} to {to}."
            : $"The cost has stayed at {from}.";
    }

    /// <summary>One end of an interval, with enough decimals to show the interval's width.</summary>
    private static string Times(double end, CostRatio ratio) =>
        Format(end, Invariant($"F{Math.Clamp(Math.Ceiling(1 - Math.Log10(ratio.High - ratio.Low)), 2, 15)}"));

    /// <summary>A few significant digits, with no exponent. A share below 1 is never rounded up to 100%.</summary>
    public static string Percent(double share, int digits)
    {
        int decimals = (int)Math.Clamp(digits - 1 - Math.Floor(Math.Log10(100 * Math.Abs(share))), 0, 15);
        double percent = Math.Round(100 * share, decimals);
        return digits > 2 && percent == 100 && share != 1 ? "over 99.9%" : Invariant($"{percent:#,0.###############}%");
    }

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
