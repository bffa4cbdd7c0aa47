using static ExpLqr.Cli.ResultText;

namespace ExpLqr.Cli;

/// <summary>
/// The line protocol: a query out, a cost in, that cost stored, and so on to the line that says "done".
/// </summary>
internal sealed class TuneSession(
    GainIterator iterator,
    long? budget,
    TuneFiles files,
    CostReader costs,
    TextWriter output,
    TextWriter messages
)
{
    private bool _warnedOfSign;

    /// <summary>
    /// A new run with a growing horizon would begin at two samples again, and so forget the gain that it is given.
    /// </summary>
    private string WayOn =>
        files.CanResume
            ? "Run the same command to go on."
            : Growing switch
            {
                null => "To go on, start a new run from this gain.",
                { Settled: true } =>
                    "To go on, start a new run from this gain, with experiments of that horizon and no --max-horizon.",
                _ => "Only a run with --checkpoint can go on from here.",
            };

    private string QueryCount => iterator.Queries == 1 ? "1 query" : $"{iterator.Queries:N0} queries";

    private GrowingHorizonIterator? Growing => iterator as GrowingHorizonIterator;

    private bool IsOutOfBudget => iterator.Queries >= budget || Growing is { IsOutOfBudget: true };

    /// <summary>Whatever the ending, the last line holds the current gain. Returns the exit code.</summary>
    public int Run(CancellationToken cancellation)
    {
        TuneEnding ending;
        try
        {
            ending = Exchange(cancellation);
        }
        catch (InvalidInputException error)
        {
            ending = new("bad-input", $"{error.Message} {WayOn}", ExitCode.BadInput);
        }
        catch (IOException error)
        {
            ending = new("failed", $"{error.Message} {WayOn}", ExitCode.Failed);
        }

        string last = LastLine(ending);
        if (ending.Message is not null)
        {
            messages.WriteLine($"explqr: {ending.Message}");
        }

        // A driver may read the files, or end this process, as soon as it has the last line.
        bool written = files.TryFinish(iterator, ending);
        bool printed = TryPrint(last);
        if (!printed)
        {
            messages.WriteLine(last);
        }

        return written && printed ? ending.ExitCode : Math.Max(ending.ExitCode, ExitCode.Failed);
    }

    private static string QueryLine(long number, Query query) =>
        query.Horizon is int horizon
            ? Line(("query", number), ("gain", Rows(query.Gain)), ("horizon", horizon))
            : Line(("query", number), ("gain", Rows(query.Gain)));

    private string LastLine(TuneEnding ending)
    {
        (string, object)[] ofHorizon = Growing is { } growing
            ? [("horizon", growing.Horizon), ("settled", Truth(growing.Settled))]
            : [];
        return Line([
            ("done", Quoted(ending.Reason)),
            ("gain", Rows(iterator.Gain)),
            ("queries", iterator.Queries),
            ("costRatio", Ratio(iterator.CostRatio)),
            ("blowUps", iterator.BlowUps),
            ("lost", iterator.Lost),
            .. ofHorizon,
        ]);
    }

    private TuneEnding Exchange(CancellationToken cancellation)
    {
        while (iterator.StopReason is null && !IsOutOfBudget && !cancellation.IsCancellationRequested)
        {
            long query = iterator.Queries + 1;
            if (!TryPrint(QueryLine(query, iterator.AskQuery())))
            {
                throw new IOException($"Standard output is closed, so query {query} could not be asked.");
            }

            if (costs.Read(query, cancellation) is double cost)
            {
                Take(query, cost);
            }
            else if (!cancellation.IsCancellationRequested)
            {
                return new(
                    "end-of-input",
                    costs.AtTerminal ? Sentences.Join("The input ended.", iterator.Summary, WayOn) : null
                );
            }
        }

        TuneEnding ending = (
            iterator.StopReason ?? (IsOutOfBudget ? StopReason.BudgetSpent : StopReason.Cancelled)
        ) switch
        {
            StopReason.Cancelled => new(
                Name(StopReason.Cancelled),
                Sentences.Join($"Cancelled after {QueryCount}.", iterator.Summary, WayOn)
            ),
            StopReason.BudgetSpent when iterator.StopReason is null => new(
                Name(StopReason.BudgetSpent),
                BudgetMessage()
            ),
            var reason => new(Name(reason), Sentences.Join(iterator.Message, FromZeroAdvice()), ExitCodeOf(reason)),
        };
        bool spentUnsettled = IsOutOfBudget && Growing is { Settled: false };
        return spentUnsettled ? ending with { ExitCode = ExitCode.Failed } : ending;
    }

    private string BudgetMessage() =>
        Sentences.Join(
            iterator.Queries >= budget
                ? $"The budget is spent after {QueryCount}."
                : $"The budget allows no further step after {QueryCount}.",
            iterator.Summary,
            files.CanResume ? "Give a larger --budget to go on." : WayOn
        );

    /// <summary>For a run that ended because its initial gain blew up.</summary>
    private string? FromZeroAdvice() =>
        iterator is { StopReason: StopReason.Diverged, Iterations: 0 } and not GrowingHorizonIterator
            ? "If you have no gain that stabilises the plant, --max-horizon N starts from a gain of zero with very short experiments."
            : null;

    private void Take(long query, double cost)
    {
        Query asked = iterator.AskQuery();
        iterator.Tell(cost);
        try
        {
            files.Store(
                new(query, cost, asked.Gain.ToRowMajorArray(), iterator.Gain.ToRowMajorArray(), asked.Horizon),
                iterator
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidInputException)
        {
            throw new IOException(
                $"The cost of query {query}, {cost:R}, could not be stored. Keep it in case it is asked again. {error.Message}",
                error
            );
        }

        if (cost < 0 && iterator is ExpLqrIterator && !_warnedOfSign)
        {
            _warnedOfSign = true;
            messages.WriteLine(
                $"explqr: warning: The cost of query {query} is negative, which only noise can make of a sum of squares. "
                    + "It is used as given, and lower counts as better."
            );
        }
    }

    private bool TryPrint(string line)
    {
        try
        {
            output.WriteLine(line);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
