using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace ExpLqr.KernelAgent;

/// <summary>
/// One run of a cell, which can be stopped. Stop cancels the cell's token, which the library and every
/// <see cref="StopPoint"/> watch, and wakes the cell's threads that wait. It aborts no thread: on Linux that often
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

    // Only C# is woken. Around other parts of a cell the kernel itself waits, and must go on waiting.
    private static readonly AsyncLocal<Part?> Current = new(change =>
        CellThread.TurnTo(change.CurrentValue is { IsCSharp: true } part ? part.Cell : null)
    );

    private static readonly Lock Gate = new();
    private static RunningCell? latest;
    private static string? stoppedToken;
    private static volatile bool latestIsStopped;

    private readonly KernelInvocationContext context;
    private readonly CancellationTokenSource stop = new();

    private RunningCell(KernelInvocationContext context) => this.context = context;

    /// <summary>Much cheaper to read than <see cref="StopToken"/>, and nearly always false.</summary>
    public static bool LatestIsStopped => latestIsStopped;

    /// <summary>
    /// Cancelled when the cell that the caller works for is stopped. What an earlier cell left running goes on.
    /// </summary>
    public static CancellationToken StopToken => Current.Value?.Cell.stop.Token ?? CancellationToken.None;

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
            bool isCSharp = command is SubmitCode && context.HandlingKernel.KernelInfo.LanguageName == "C#";
            Current.Value = new(Of(context), isCSharp);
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
        latestIsStopped = true;
        try
        {
            _ = ((CancellationTokenSource)ContextCancellation.GetValue(context)!).CancelAsync();
        }
        catch (ObjectDisposedException)
        {
            // The cell has just ended by itself.
            return;
        }

        _ = stop.CancelAsync();
        new Thread(WakeWhileWaiting) { IsBackground = true, Name = "explqr stop" }.UnsafeStart();
    }

    private void WakeWhileWaiting()
    {
        Thread.Sleep(GraceMilliseconds);
        while (!context.IsComplete)
        {
            CellThread.WakeAllOf(this);
            Thread.Sleep(PollMilliseconds);
        }
    }

    private sealed record Part(RunningCell Cell, bool IsCSharp);

    /// <summary>Hides the cell, and so its stop, from the caller until it is disposed.</summary>
    public sealed class Hidden : IDisposable
    {
        private readonly Part? part = Current.Value;

        public Hidden() => Current.Value = null;

        public void Dispose() => Current.Value = part;
    }
}
