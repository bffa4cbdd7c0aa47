using System.Globalization;
using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>How results are spelled in JSON and in exit codes.</summary>
internal static class ResultText
{
    /// <summary>
    /// The shortest text that reads back as the same number. JSON has no infinity or NaN, so those are null.
    /// </summary>
    public static string Number(double value) =>
        double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : "null";

    /// <summary>A JSON list of rows.</summary>
    public static string Rows(Matrix<double> matrix) =>
        $"[{string.Join(", ", matrix.ToRowArrays().Select(row => $"[{string.Join(", ", row.Select(Number))}]"))}]";

    public static string Ratio(CostRatio? ratio) =>
        ratio is { } known ? $"[{Number(known.Low)}, {Number(known.High)}]" : "null";

    /// <summary>A ratio for people to read. Exact costs give it with no interval.</summary>
    public static string InWords(CostRatio ratio) =>
        ratio.Low == ratio.High
            ? Numbers.Short(ratio.Low, digits: 4)
            : $"{Numbers.Short(ratio.Low, digits: 4)} to {Numbers.Short(ratio.High, digits: 4)} (95% interval)";

    public static string Truth(bool? value) =>
        value switch
        {
            true => "true",
            false => "false",
            null => "null",
        };

    public static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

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

    /// <summary>A JSON object on one line, from values that are JSON already.</summary>
    public static string Line(params (string Key, object Json)[] members)
    {
        var pairs = members.Select(member => FormattableString.Invariant($"\"{member.Key}\": {member.Json}"));
        return $"{{{string.Join(", ", pairs)}}}";
    }
}
