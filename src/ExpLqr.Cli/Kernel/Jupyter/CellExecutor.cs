using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>
/// Runs an editor's cells, one at a time, and stops them. A kernel that is lost is replaced, and the cell says so.
/// </summary>
internal sealed class CellExecutor(JupyterSockets sockets, KernelSession session, string setUpScript)
{
    private const string Restarted =
        "The kernel was restarted, and its variables are gone. Run the notebook again from the top.";

    /// <summary>
    /// Long enough for a crowded machine, and short of the ten seconds after which VS Code offers a restart of its own.
    /// </summary>
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(8);

    private static readonly Problem Stopped = new(
        "Stopped",
        "The cell was stopped. The kernel has kept its variables."
    );

    private readonly Lock gate = new();
    private CancellationTokenSource? stopButton;
    private volatile bool awaitsAnswer;
    private bool setUpHasRun;
    private int executionCount;

    /// <summary>How many cells have been begun, silent ones included.</summary>
    public int Submitted { get; private set; }

    /// <summary>Whether the latest cell ended so that those queued behind it must not run.</summary>
    public bool DropsQueue { get; private set; }

    /// <summary>Stops the running cell, if there is one.</summary>
    public void Stop()
    {
        lock (gate)
        {
            _ = stopButton?.CancelAsync();
        }
    }

    /// <summary>Passes on what the reader has typed, if the running cell has asked.</summary>
    public void Answer(string text)
    {
        if (awaitsAnswer)
        {
            awaitsAnswer = false;
            session.Kernel.Answer(text);
        }
    }

    public async Task<JsonObject> ExecuteAsync(JupyterMessage request)
    {
        Submitted++;
        DropsQueue = false;
        bool isSilent = request.Flag("silent", ifMissing: false);
        executionCount += !isSilent && request.Flag("store_history", ifMissing: true) ? 1 : 0;
        using var output = new CellOutput(sockets, request, executionCount, isSilent);
        output.Publish("execute_input", new() { ["code"] = request.Code, ["execution_count"] = executionCount });

        using var stop = new CancellationTokenSource();
        Problem? problem;
        Connect(stop);
        try
        {
            problem = await RunAsync(request, output, stop.Token);
        }
        finally
        {
            Connect(null);
        }

        DropsQueue =
            stop.IsCancellationRequested
            || (problem is not null && !isSilent && request.Flag("stop_on_error", ifMissing: true));
        if (problem is null)
        {
            return new()
            {
                ["execution_count"] = executionCount,
                ["user_expressions"] = new JsonObject(),
                ["payload"] = new JsonArray(),
            };
        }

        output.Publish("error", problem.ToJson());
        JsonObject reply = problem.ToJson();
        (reply["status"], reply["execution_count"]) = ("error", executionCount);
        return reply;
    }

    private void Connect(CancellationTokenSource? stop)
    {
        lock (gate)
        {
            (stopButton, awaitsAnswer) = (stop, false);
        }
    }

    private async Task<Problem?> RunAsync(JupyterMessage request, CellOutput output, CancellationToken stop)
    {
        try
        {
            if ((await session.ReadyAsync(stop)).HasEnded)
            {
                return Restart("The kernel had ended before this cell began.");
            }
        }
        catch (IOException error)
        {
            return new("KernelMissing", error.Message);
        }
        catch (OperationCanceledException)
        {
            return Stopped;
        }

        try
        {
            return Explain(await SubmitAsync(request, output, stop), request.Code, stop.IsCancellationRequested);
        }
        catch (OperationCanceledException)
        {
            return Restart($"The cell had not stopped after {StopLimit.TotalSeconds} s.");
        }
    }

    /// <exception cref="OperationCanceledException">The cell was stopped, and goes on running.</exception>
    private async Task<CellFailure?> SubmitAsync(JupyterMessage request, CellOutput output, CancellationToken stop)
    {
        using var patience = new CancellationTokenSource();
        using CancellationTokenRegistration countdown = stop.Register(() => patience.CancelAfter(StopLimit));
        CellFailure? failure = null;
        await foreach (
            KernelEvent happened in session.Kernel.RunAsync(request.Code, request.Language, stop, patience.Token)
        )
        {
            failure = happened.Failure;
            if (happened.Type != KernelEvent.InputRequested)
            {
                output.Show(happened);
            }
            else if (request.Flag("allow_stdin", ifMissing: true))
            {
                output.Flush();
                awaitsAnswer = true;
                sockets.Send(JupyterChannel.Stdin, request, "input_request", happened.Body.AsObject());
            }
            else
            {
                session.Kernel.Answer(null);
            }
        }

        return failure;
    }

    private Problem? Explain(CellFailure? failure, string code, bool wasStopped)
    {
        setUpHasRun |= failure is null && code.Contains(setUpScript, StringComparison.Ordinal);
        return failure switch
        {
            null => null,
            { Kind: FailureKind.Crash } => Restart(failure.Message),
            _ when wasStopped => Stopped,
            { LacksAName: true } when !setUpHasRun && File.Exists(setUpScript) => new(
                "Error",
                $"{failure.Message}\n\nThe set-up cell has not run since this kernel started, whatever its saved output says. "
                    + "Run the notebook from the top."
            ),
            _ => new("Error", failure.Message),
        };
    }

    private Problem Restart(string cause)
    {
        session.Restart();
        setUpHasRun = false;
        return new("KernelRestarted", $"{cause}\n{Restarted}");
    }

    /// <summary>Why a cell failed, in the form of Jupyter's error.</summary>
    private sealed record Problem(string Name, string Text)
    {
        public JsonObject ToJson()
        {
            string[] lines = Text.ReplaceLineEndings("\n").Split('\n');
            return new()
            {
                ["ename"] = Name,
                ["evalue"] = lines[0],
                ["traceback"] = JsonSerializer.SerializeToNode(lines),
            };
        }
    }
}
