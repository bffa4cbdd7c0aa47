namespace ExpLqr.KernelAgent;

/// <summary>A thread that has run a cell's code, and can be woken from a wait while it does.</summary>
internal sealed class CellThread
{
    private static readonly ThreadLocal<CellThread> All = new(() => new(), trackAllValues: true);

    private readonly Thread thread = Thread.CurrentThread;
    private volatile RunningCell? cell;
    private volatile bool wasWoken;

    /// <summary>Says which cell the calling thread works for from now on, if any.</summary>
    public static void TurnTo(RunningCell? cell)
    {
        CellThread own = All.Value!;
        own.cell = cell;
        try
        {
            // A thread that had just stopped waiting would get the interrupt at its next wait, in other code.
            if (own.wasWoken)
            {
                own.wasWoken = false;
                Thread.Sleep(1);
            }
        }
        catch (ThreadInterruptedException)
        {
            // It has now been spent.
        }
    }

    public static void WakeAllOf(RunningCell cell)
    {
        foreach (CellThread other in All.Values)
        {
            if (other.thread.ThreadState.HasFlag(ThreadState.WaitSleepJoin) && other.cell == cell)
            {
                other.wasWoken = true;
                other.thread.Interrupt();
            }
        }
    }
}
