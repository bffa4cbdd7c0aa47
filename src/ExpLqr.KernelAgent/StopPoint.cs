using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ExpLqr.KernelAgent;

/// <summary>
/// The calls that <see cref="StopPointWriter"/> puts into a cell. They end it once it has been stopped.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StopPoint
{
    /// <summary>Stands at the top of each loop's body and each function, and before each goto.</summary>
    /// <returns>A value of no meaning, which lets the call stand in an expression.</returns>
    public static bool Check() =>
        RunningCell.LatestIsStopped && RunningCell.StopToken.IsCancellationRequested
            ? throw new OperationCanceledException("The cell was stopped.")
            : true;

    /// <summary>
    /// Stands at the top of code that cleans up, such as switching a rig off. That has to run to its end after Stop.
    /// </summary>
    public static IDisposable? Suspend() => RunningCell.LatestIsStopped ? new RunningCell.Hidden() : null;

    /// <summary>Stands around one of the <see cref="Operands"/>, and stops nothing.</summary>
    public static T Note<T>(T value, string name, int position)
    {
        Operands.Note(name, value, position);
        return value;
    }

    /// <summary>Stands around a range that LINQ goes through, which is a loop in all but name.</summary>
    public static IEnumerable<T> CheckEach<T>(IEnumerable<T> range) =>
        range.Select(item =>
        {
            Check();
            return item;
        });

    /// <summary>Stands around what is awaited. The lambda that awaits it makes a task of any kind of it.</summary>
    public static Task Watch<T>(T awaited, Func<T, Task> wait) => wait(awaited).WaitAsync(RunningCell.StopToken);

    /// <inheritdoc cref="Watch{T}"/>
    public static Task<TResult> Watch<T, TResult>(T awaited, Func<T, Task<TResult>> wait) =>
        wait(awaited).WaitAsync(RunningCell.StopToken);

    /// <summary>Stands around what an <c>await foreach</c> goes through.</summary>
    public static async IAsyncEnumerable<T> WatchEach<T>(ConfiguredCancelableAsyncEnumerable<T> sequence)
    {
        var items = sequence.GetAsyncEnumerator();
        Task<bool>? next = null;
        try
        {
            while (await (next = MoveNextAsync()).WaitAsync(RunningCell.StopToken))
            {
                yield return items.Current;
            }
        }
        finally
        {
            // An iterator refuses to be disposed while it waits.
            if (next is { IsCompleted: true })
            {
                await items.DisposeAsync();
            }
        }

        async Task<bool> MoveNextAsync() => await items.MoveNextAsync();
    }
}
