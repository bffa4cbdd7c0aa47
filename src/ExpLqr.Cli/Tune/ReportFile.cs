using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ExpLqr.Cli;

/// <summary>
/// Writes the page of <c>--report</c>. A run that was restarted with no log lacks its earlier queries, and its page
/// must not replace one that has them.
/// </summary>
internal static partial class ReportFile
{
    /// <summary>A page says what it covers before its first chart, within this many characters.</summary>
    private const int HeadLength = 1 << 15;

    public static void Save(string path, TuneReport report, TextWriter messages)
    {
        Coverage ours = report.Coverage;
        if (CoverageOf(path) is not { Drawn: > 0 } theirs || (ours.Drawn > 0 && ours.Missing <= theirs.Missing))
        {
            AtomicFile.Write(path, Encoding.UTF8.GetBytes(report.Html()));
            return;
        }

        string kept = $"explqr: {path} is left as it is, since it draws queries that a new page would lack.";
        if (ours.Drawn == 0)
        {
            messages.WriteLine(kept);
            return;
        }

        string latest = Path.ChangeExtension(path, $".latest{Path.GetExtension(path)}");
        AtomicFile.Write(latest, Encoding.UTF8.GetBytes(report.Html()));
        messages.WriteLine(
            $"{kept} Those since the last start are in {latest}. With --log, one page covers a run across its restarts."
        );
    }

    /// <summary>
    /// What an existing report covers, as its own sentence says in every release; null if there is no report.
    /// </summary>
    private static Coverage? CoverageOf(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var reader = new StreamReader(path);
        char[] head = new char[HeadLength];
        Match said = CoverageSentence().Match(new string(head, 0, reader.ReadBlock(head)));
        return said.Success
            ? new(Count(said.Groups["all"]), Count(said.Groups[said.Groups["drawn"].Success ? "drawn" : "all"]))
            : null;

        static long Count(Group digits) =>
            long.Parse(digits.Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(
        @"<p>Method: [^<]*? Queries: (?<all>[0-9][0-9,]{0,17})\.( This page covers (?<drawn>[0-9][0-9,]{0,17}) of them)?"
    )]
    private static partial Regex CoverageSentence();

    /// <summary>The queries of a run, and how many of them a page draws: always the latest.</summary>
    internal sealed record Coverage(long Queries, long Drawn)
    {
        public long Missing => Queries - Drawn;

        public override string ToString() =>
            $"Queries: {Queries:N0}."
            + (
                Missing == 0
                    ? ""
                    : $" This page covers {Drawn:N0} of them; the rest were asked before a restart, with no --log."
            );
    }
}
