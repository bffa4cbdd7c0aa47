using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>What the tool adds to the library's reasons: the option that would help. Null where none would.</summary>
internal static class Advice
{
    /// <summary>For a run of <c>auto</c> from a gain that works.</summary>
    public static string? OnBlowUps(ParseResult parsed, GainIterator run)
    {
        if (run.BlowUps == 0 || run.StopReason is StopReason.Diverged or StopReason.RigFailing)
        {
            return null;
        }

        return parsed.Has(SharedOptions.MaxChange)
            ? "A smaller --max-change is more cautious."
            : "To keep each query near a gain that has run safely, give --max-change 0.15.";
    }
}
