using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>How results are spelled in JSON and in exit codes.</summary>
internal static class ResultText
{
    private static readonly JsonSerializerOptions ValueALine = new()
    {
        WriteIndented = true,
        IndentSize = 0,
        NewLine = "\n",
    };

    /// <summary>JSON on one line, with a space after each colon and comma.</summary>
    public static string Line(object value) =>
        JsonSerializer.Serialize(value, ValueALine).Replace(",\n", ", ").Replace("\n", "");

    /// <summary>A list of rows. JSON has no infinity or NaN, so those are null.</summary>
    public static object Rows(Matrix<double> matrix) => matrix.ToRowArrays().Select(row => row.Select(Numbers.Finite));

    public static double?[]? Ratio(CostRatio? ratio) =>
        ratio is var (low, high) ? [Numbers.Finite(low), Numbers.Finite(high)] : null;

    /// <summary>A ratio for people to read. Exact costs give it with no interval.</summary>
    public static string InWords(CostRatio ratio) =>
        ratio.Low == ratio.High
            ? Numbers.Short(ratio.Low, digits: 4)
            : $"{Numbers.Short(ratio.Low, digits: 4)} to {Numbers.Short(ratio.High, digits: 4)} (95% interval)";

    public static string Name(StopReason reason) => JsonNamingPolicy.KebabCaseLower.ConvertName(reason.ToString());

    /// <summary>
    /// A run that ended as asked, or at its goal, is done. Any other has failed, and its gain may be far from the best.
    /// </summary>
    public static int ExitCodeOf(StopReason reason) =>
        reason
            is StopReason.IterationLimit
                or StopReason.Cancelled
                or StopReason.BudgetSpent
                or StopReason.Converged
                or StopReason.Settled
            ? ExitCode.Done
            : ExitCode.Failed;
}
