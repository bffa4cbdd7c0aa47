using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary>
/// The files that <c>tune</c> writes: the log and the checkpoint after each cost, and the gain and the report at the
/// end.
/// </summary>
internal sealed class TuneFiles : IDisposable
{
    /// <summary>Costs may come from a file too. Where this link exists, it leads to that file.</summary>
    private const string StandardInput = "/dev/stdin";

    private readonly string? _checkpointPath;
    private readonly string? _logPath;
    private readonly string? _reportPath;
    private readonly GainOutput? _gain;
    private readonly GainLimits? _limits;
    private QueryHistory? _history;
    private TuneCheckpoint? _checkpoint;
    private QueryLog? _log;

    /// <summary>Checks the names, once every input has been read. It writes nothing.</summary>
    public TuneFiles(ParseResult parsed, GainLimits? limits)
    {
        _limits = limits;
        _checkpointPath = parsed.GetValue(CheckpointOption);
        _logPath = parsed.FileEndingIn(LogOption, ".csv");
        _reportPath = parsed.FileEndingIn(ReportOption, ".html", ".htm");

        if (File.Exists(StandardInput))
        {
            Inputs.Log.Opened(StandardInput);
        }

        // The checkpoint and the log are read as well as written, so no later file may be one of them.
        foreach (Option<string?> option in new[] { CheckpointOption, LogOption, ReportOption })
        {
            string? path = parsed.GetValue(option);
            if (!string.IsNullOrWhiteSpace(path))
            {
                Inputs.RequireUnread(path, option.Name);
                Inputs.Log.Opened(path);
            }
        }

        _gain = GainOutput.From(parsed);
        if (_reportPath is not null)
        {
            AtomicFile.RequireWritable(_reportPath);
        }
    }

    public static Option<string?> CheckpointOption { get; } =
        TextOption.Of(
            "--checkpoint",
            "FILE",
            "Store the run here after every cost, and resume from here if the file exists."
        );

    public static Option<string?> LogOption { get; } =
        TextOption.Of(
            "--log",
            "FILE",
            "Keep every query and its cost in this .csv file. With --checkpoint it goes on across restarts."
        );

    public static Option<string?> ReportOption { get; } =
        TextOption.Of(
            "--report",
            "FILE",
            "Draw the costs, the entries and the failures on this .html page at the end. It needs no network."
        );

    public bool CanResume => _checkpointPath is not null;

    /// <summary>
    /// Takes hold of the checkpoint and the log, and returns the run to go on with: the stored one, or else the fresh
    /// one.
    /// </summary>
    /// <param name="fresh">The run that the command line describes.</param>
    /// <param name="budget">
    /// The queries at which this session will stop, which the run must know before it takes any cost.
    /// </param>
    public GainIterator Open(GainIterator fresh, long? budget)
    {
        _checkpoint = _checkpointPath is null ? null : new(_checkpointPath);
        GainIterator? stored = _checkpoint?.Resume(fresh);
        (GainIterator iterator, long? storedQueries) = (stored ?? fresh, stored?.Queries);
        iterator.PlanFor(budget);

        _history = _reportPath is null ? null : new(fresh.InitialGain.ToRowMajorArray());
        _log = _logPath is null ? null : new(_logPath, fresh.Gain, withHorizon: fresh.Status.Horizon is not null);
        (long blowUps, long lost) = (0, 0);
        _log?.Resume(iterator, resumed: stored is not null, row =>
        {
            _history?.Add(row);
            blowUps += double.IsInfinity(row.Cost) ? 1 : 0;
            lost += double.IsNaN(row.Cost) ? 1 : 0;
        });

        // A checkpoint of version 1 or 2 holds no such counts.
        (iterator.BlowUps, iterator.Lost) = (Math.Max(iterator.BlowUps, blowUps), Math.Max(iterator.Lost, lost));
        if (iterator.Queries > storedQueries)
        {
            Terminal.Note(
                $"The checkpoint ended at query {storedQueries}, "
                    + $"and the log gave the costs up to query {iterator.Queries}."
            );
        }

        if (iterator.Queries != storedQueries)
        {
            _checkpoint?.Store(iterator);
        }

        return iterator;
    }

    public void Store(QueryRecord row, GainIterator iterator)
    {
        _history?.Add(row);
        _log?.Append(row);
        _checkpoint?.Store(iterator);
    }

    /// <summary>
    /// Writes the gain and the report, each whatever becomes of the other. Returns whether both were written.
    /// </summary>
    public bool TryFinish(GainIterator iterator, TuneEnding ending)
    {
        bool saved = _gain?.TrySave(iterator.Gain) ?? true;
        bool reported =
            _history is null
            || ResultFile.TryWrite(ReportOption.Name, () =>
                new TuneReport(iterator, _limits ?? GainLimits.None(iterator.Gain), _history, ending).Save(_reportPath!)
            );
        return saved && reported;
    }

    public void Dispose()
    {
        _log?.Dispose();
        _checkpoint?.Dispose();
    }
}
