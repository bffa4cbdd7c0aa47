using System.ComponentModel;

namespace ExpLqr.KernelAgent;

/// <summary>
/// The calls that <see cref="StopPointWriter"/> puts into a cell. They end it once it has been stopped.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StopPoint
{
    /// <summary>Stands at the top of each loop's body and each function, and before each goto.</summary>
    public static void Check()
    {
        if (RunningCell.LatestIsStopped && RunningCell.StopToken.IsCancellationRequested)
        {
            throw new CellStoppedException();
        }
    }

    /// <summary>
    /// Stands at the top of code that cleans up, such as switching a rig off. That has to run to its end after Stop.
    /// </summary>
    public static IDisposable? Suspend() => RunningCell.LatestIsStopped ? RunningCell.Hide() : null;

    /// <summary>Stands around a range that LINQ goes through, which is a loop in all but name.</summary>
    public static IEnumerable<int> CheckEach(IEnumerable<int> range) =>
        range.Select(index =>
        {
            Check();
            return index;
        });

    /// <summary>Stands around what is awaited.</summary>
    public static Task Watch(Task task) => task.WaitAsync(RunningCell.StopToken);

    /// <inheritdoc cref="Watch(Task)"/>
    public static Task<T> Watch<T>(Task<T> task) => task.WaitAsync(RunningCell.StopToken);

    /// <summary>Anything else that can be awaited is left as it is.</summary>
    public static T Watch<T>(T awaitable)
        where T : allows ref struct => awaitable;
}

internal sealed class CellStoppedException() : OperationCanceledException("The cell was stopped.");
