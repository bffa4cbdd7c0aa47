using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace ExpLqr.KernelAgent;

/// <summary>
/// One run of a cell, which can be stopped. Stop cancels the cell's token, which the library and every
/// <see cref="StopPoint"/> watch, and wakes the cell's thread if that waits. It aborts no thread: on Linux that often
/// fails, or crashes the runtime.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Its token source holds no timer, and work that a cell leaves running may still read it."
)]
internal sealed class RunningCell
{
    /// <summary>Time for a cell to end by its token, as a study does that waits for its workers.</summary>
    private const int GraceMilliseconds = 1000;
    private const int PollMilliseconds = 100;

    // The kernel's version is pinned. Its public Cancel would also discard all that the cell still shows, such as how a
    // run ended.
    private static readonly FieldInfo ContextCancellation = typeof(KernelInvocationContext).GetField(
        "_cancellationTokenSource",
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    private static readonly PropertyInfo Code = typeof(SubmitCode).GetProperty(nameof(SubmitCode.Code))!;

    private static readonly AsyncLocal<RunningCell?> Current = new();
    private static readonly Lock Gate = new();
    private static RunningCell? latest;
    private static string? stoppedToken;
    private static volatile bool latestIsStopped;

    private readonly KernelInvocationContext context;
    private readonly CancellationTokenSource stop = new();
    private volatile Thread? thread;
    private volatile bool wasWoken;
    private int cleanUps;

    private RunningCell(KernelInvocationContext context) => this.context = context;

    /// <summary>Much cheaper to read than <see cref="StopToken"/>, and nearly always false.</summary>
    public static bool LatestIsStopped => latestIsStopped;

    /// <summary>
    /// Cancelled when the cell that the caller works for is stopped. What an earlier cell left running goes on.
    /// </summary>
    public static CancellationToken StopToken => Current.Value?.stop.Token ?? CancellationToken.None;

    private string Token => context.Command.GetOrCreateToken();

    /// <summary>
    /// The kernel's middleware. It sees each part of a cell: a language's code, a directive, or a part of an imported
    /// file.
    /// </summary>
    public static async Task RunAsync(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        if (context.Command is SubmitCode)
        {
            RunningCell cell = Current.Value = Of(context);
            if (command is SubmitCode submission && context.HandlingKernel.KernelInfo.LanguageName == "C#")
            {
                Code.SetValue(submission, StopPointWriter.AddTo(submission.Code));
                await cell.RunWakeably(() => next(command, context));
                return;
            }
        }

        await next(command, context);
    }

    /// <summary>Stops the cell that was sent with a token, even if it has not begun yet.</summary>
    public static void Stop(string token)
    {
        lock (Gate)
        {
            stoppedToken = token;
            if (latest?.Token == token)
            {
                latest.BeginStopping();
            }
        }
    }

    /// <summary>Hides the cell, and so its stop, from the caller until the result is disposed.</summary>
    public static IDisposable? Hide() => Current.Value is { } cell ? new Hidden(cell) : null;

    private static RunningCell Of(KernelInvocationContext context)
    {
        lock (Gate)
        {
            if (latest?.context != context)
            {
                (latest, latestIsStopped) = (new RunningCell(context), false);
                if (latest.Token == stoppedToken)
                {
                    latest.BeginStopping();
                }
            }

            return latest;
        }
    }

    private void BeginStopping()
    {
        try
        {
            _ = ((CancellationTokenSource)ContextCancellation.GetValue(context)!).CancelAsync();
        }
        catch (ObjectDisposedException)
        {
            // The cell has just ended by itself.
            return;
        }

        latestIsStopped = true;
        _ = stop.CancelAsync();
        new Thread(WakeWhileWaiting) { IsBackground = true, Name = "explqr stop" }.UnsafeStart();
    }

    private void WakeWhileWaiting()
    {
        Thread.Sleep(GraceMilliseconds);
        while (!context.IsComplete)
        {
            if (
                thread is { } waiting
                && waiting.ThreadState.HasFlag(ThreadState.WaitSleepJoin)
                && Volatile.Read(ref cleanUps) == 0
            )
            {
                wasWoken = true;
                waiting.Interrupt();
            }

            Thread.Sleep(PollMilliseconds);
        }
    }

    /// <summary>
    /// Covers the cell up to its first wait for a task, after which it goes on in a thread of the pool.
    /// </summary>
    private Task RunWakeably(Func<Task> run)
    {
        // A cell's code may send the kernel more code.
        Thread? outer = thread;
        thread = Thread.CurrentThread;
        try
        {
            return run();
        }
        finally
        {
            thread = outer;
            AbsorbLateWaking();
        }
    }

    /// <summary>
    /// A thread that had just stopped waiting would otherwise get the interrupt at its next wait, in the kernel's own
    /// code.
    /// </summary>
    private void AbsorbLateWaking()
    {
        try
        {
            if (wasWoken)
            {
                Thread.Sleep(1);
            }
        }
        catch (ThreadInterruptedException)
        {
            wasWoken = false;
        }
    }

    private sealed class Hidden : IDisposable
    {
        private readonly RunningCell cell;

        public Hidden(RunningCell cell)
        {
            this.cell = cell;
            Current.Value = null;
            Interlocked.Increment(ref cell.cleanUps);
        }

        public void Dispose()
        {
            Interlocked.Decrement(ref cell.cleanUps);
            Current.Value = cell;
        }
    }
}
