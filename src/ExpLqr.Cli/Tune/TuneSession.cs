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
    Func<GainIterator, string?> advice
)
{
    /// <summary>Whether to warn of the next negative cost, for a method that takes one as given.</summary>
    public bool WarnsOfSign { get; set; }

    /// <summary>
    /// A new run with a growing horizon would begin at two samples again, and so forget the gain that it is given.
    /// </summary>
    private string WayOn =>
        files.CanResume
            ? "Run the same command to go on."
            : iterator.Status.Settled switch
            {
                null => "To go on, start a new run from this gain.",
                true =>
                    "To go on, start a new run from this gain, with experiments of that horizon and no --max-horizon.",
                false => "Only a run with --checkpoint can go on from here.",
            };

    private string QueryCount => iterator.Queries == 1 ? "1 query" : $"{iterator.Queries:N0} queries";

    private string Summary => Sentences.Join(iterator.Status.Summary, advice(iterator));

    private bool IsOutOfBudget => iterator.Queries >= budget || iterator.Status.IsOutOfBudget;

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
            Terminal.Note(ending.Message);
        }

        // A driver may read the files, or end this process, as soon as it has the last line.
        bool written = files.TryFinish(iterator, ending);
        bool printed = TryPrint(last);
        if (!printed)
        {
            Console.Error.WriteLine(last);
        }

        return written && printed ? ending.ExitCode : Math.Max(ending.ExitCode, ExitCode.Failed);
    }

    private string QueryLine(long query)
    {
        object gain = Rows(iterator.Ask());
        return Line(
            iterator.Status.NextHorizon is int horizon
                ? new
                {
                    query,
                    gain,
                    horizon,
                }
                : new { query, gain }
        );
    }

    private string LastLine(TuneEnding ending)
    {
        var members = new OrderedDictionary<string, object?>
        {
            ["done"] = ending.Reason,
            ["gain"] = Rows(iterator.Gain),
            ["queries"] = iterator.Queries,
            ["costRatio"] = Ratio(iterator.CostRatio),
            ["blowUps"] = iterator.BlowUps,
            ["lost"] = iterator.Lost,
        };
        if (iterator.Status.Horizon is int horizon)
        {
            members["horizon"] = horizon;
            members["settled"] = iterator.Status.Settled;
        }

        return Line(members);
    }

    private TuneEnding Exchange(CancellationToken cancellation)
    {
        while (iterator.StopReason is null && !IsOutOfBudget && !cancellation.IsCancellationRequested)
        {
            long query = iterator.Queries + 1;
            if (!TryPrint(QueryLine(query)))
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
                    costs.AtTerminal ? Sentences.Join("The input ended.", Summary, WayOn) : null
                );
            }
        }

        TuneEnding ending = iterator.StopReason switch
        {
            { } reason => new(Name(reason), Sentences.Join(iterator.Message, advice(iterator)), ExitCodeOf(reason)),
            null when IsOutOfBudget => new(Name(StopReason.BudgetSpent), BudgetMessage()),
            null => new(Name(StopReason.Cancelled), Sentences.Join($"Cancelled after {QueryCount}.", Summary, WayOn)),
        };
        bool spentUnsettled = IsOutOfBudget && iterator.Status.Settled == false;
        return spentUnsettled ? ending with { ExitCode = ExitCode.Failed } : ending;
    }

    private string BudgetMessage() =>
        Sentences.Join(
            iterator.Queries >= budget
                ? $"The budget is spent after {QueryCount}."
                : $"The budget allows no further step after {QueryCount}.",
            Summary,
            files.CanResume ? "Give a larger --budget to go on." : WayOn
        );

    private void Take(long query, double cost)
    {
        double[] asked = iterator.Ask().ToRowMajorArray();
        int? horizon = iterator.Status.NextHorizon;
        iterator.Tell(cost);
        try
        {
            files.Store(new(query, cost, asked, iterator.Gain.ToRowMajorArray(), horizon), iterator);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidInputException)
        {
            throw new IOException(
                $"The cost of query {query}, {cost:R}, could not be stored. Keep it in case it is asked again. "
                    + $"{error.Message}",
                error
            );
        }

        if (cost < 0 && WarnsOfSign)
        {
            WarnsOfSign = false;
            Terminal.Note(
                $"warning: The cost of query {query} is negative, "
                    + "which only noise can make of a sum of squares. "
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
