using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>
/// Runs an editor's cells, one at a time, and stops them. A kernel that is lost is replaced, and the cell says so.
/// </summary>
internal sealed class CellExecutor(JupyterSockets sockets, KernelSession session, string setUpScript)
{
    /// <summary>
    /// Long enough for a crowded machine, and short of the ten seconds after which VS Code offers a restart of its own.
    /// </summary>
    private const int SecondsToStop = 8;

    private static readonly CellFailure Stopped = new(
        FailureKind.Stopped,
        "The cell was stopped. Earlier variables are kept, but its own are unset (null or zero) from that point on."
    );

    private volatile CancellationTokenSource? stopLatest;
    private bool setUpHasRun;
    private int executionCount;

    /// <summary>How many cells have been begun, silent ones included.</summary>
    public int Submitted { get; private set; }

    /// <summary>Whether the latest cell ended so that those queued behind it must not run.</summary>
    public bool DropsQueue { get; private set; }

    /// <summary>Stops the running cell, if there is one.</summary>
    public void Stop() => stopLatest?.CancelAsync();

    public async Task<object> ExecuteAsync(JupyterMessage request)
    {
        // It holds no timer, so it needs no disposal, and a Stop that comes too late does no harm.
        var stop = new CancellationTokenSource();
        stopLatest = stop;
        Submitted++;
        DropsQueue = false;
        bool isSilent = request.Flag("silent", ifMissing: false);
        executionCount += !isSilent && request.Flag("store_history", ifMissing: true) ? 1 : 0;
        Show(new("execute_input", new() { ["code"] = request.Code, ["execution_count"] = executionCount }));

        bool hasReader = request.Flag("allow_stdin", ifMissing: true);
        CellFailure? failure = await RunAsync(
            new(request.Code, request.Language, executionCount, hasReader),
            Show,
            stop.Token
        );
        DropsQueue =
            stop.IsCancellationRequested
            || (failure is not null && !isSilent && request.Flag("stop_on_error", ifMissing: true));
        if (failure is null)
        {
            return new
            {
                execution_count = executionCount,
                user_expressions = new { },
                payload = new JsonArray(),
            };
        }

        Show(new("error", failure.ToJson()));
        JsonObject reply = failure.ToJson();
        (reply["status"], reply["execution_count"]) = ("error", executionCount);
        return reply;

        void Show(CellOutput output)
        {
            if (output.Type == CellOutput.Question)
            {
                sockets.Send(request with { Channel = JupyterChannel.Stdin }, output.Type, output.Content);
            }
            else if (!isSilent)
            {
                sockets.Publish(request, output.Type, output.Content);
            }
        }
    }

    private async Task<CellFailure?> RunAsync(Submission cell, Action<CellOutput> show, CancellationToken stop)
    {
        using var patience = new CancellationTokenSource();
        try
        {
            KernelProcess kernel = await session.ReadyAsync(stop);
            if (kernel.HasEnded)
            {
                return Restart("The kernel had ended before this cell began.");
            }

            using var countdown = stop.Register(() => patience.CancelAfter(1000 * SecondsToStop));
            CellFailure? failure = await kernel.RunAsync(cell, show, stop, patience.Token);
            setUpHasRun |= failure is null && cell.Code.Contains(setUpScript);
            return failure switch
            {
                null => null,
                { Kind: FailureKind.Crash } => Restart(failure.Message),
                _ when stop.IsCancellationRequested => Stopped,
                _ => WithAdvice(failure),
            };
        }
        catch (IOException error)
        {
            return new(FailureKind.KernelMissing, error.Message);
        }
        catch (OperationCanceledException)
        {
            return patience.IsCancellationRequested
                ? Restart($"The cell had not stopped after {SecondsToStop} s.")
                : Stopped;
        }
    }

    private CellFailure WithAdvice(CellFailure failure) =>
        failure.LacksAName && !setUpHasRun && File.Exists(setUpScript)
            ? new(
                failure.Kind,
                "The set-up cell has not run since this kernel started, whatever its saved output says. "
                    + $"Run the notebook from the top.\n\n{failure.Message}"
            )
            : failure;

    private CellFailure Restart(string cause)
    {
        session.Restart();
        setUpHasRun = false;
        return new(
            FailureKind.KernelRestarted,
            $"{cause}\nThe kernel was restarted, and its variables are gone. Run the notebook again from the top."
        );
    }
}
