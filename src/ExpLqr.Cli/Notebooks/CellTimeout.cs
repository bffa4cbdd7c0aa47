using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>The option <c>--timeout</c> of the commands that run notebooks.</summary>
internal static class CellTimeout
{
    private const int DefaultSeconds = 120;

    public static Option<double?> Option { get; } =
        NumberOption.Real("--timeout", $"The seconds that one cell may take. Default: {DefaultSeconds}.");

    public static TimeSpan Read(ParseResult parsed)
    {
        double seconds = parsed.GetValue(Option) ?? DefaultSeconds;
        Require.That(
            seconds is > 0 and <= 1e6,
            $"--timeout must be above 0 and at most 1000000 seconds, but it is {seconds}."
        );
        return TimeSpan.FromSeconds(seconds);
    }
}
