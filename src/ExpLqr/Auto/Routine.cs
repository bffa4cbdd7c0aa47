using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace ExpLqr.Auto;

/// <summary>
/// The result of an <c>async</c> method that pauses for each measurement, so that a search reads from top to bottom and
/// still works by ask and tell. Unlike a <see cref="Task"/>, it always goes on at once, on the thread that gave the
/// answer.
/// </summary>
[AsyncMethodBuilder(typeof(RoutineBuilder<>))]
internal sealed class Routine<T> : INotifyCompletion
{
    private T? _result;
    private Action? _next;

    public bool IsCompleted { get; private set; }

    public Routine<T> GetAwaiter() => this;

    public T GetResult() => _result!;

    public void OnCompleted(Action continuation) => _next = continuation;

    public void Complete(T result)
    {
        (_result, IsCompleted) = (result, true);
        _next?.Invoke();
    }
}

/// <summary>What the compiler needs to make a <see cref="Routine{T}"/> of an <c>async</c> method.</summary>
internal sealed class RoutineBuilder<T>
{
    private IAsyncStateMachine? _machine;

    public Routine<T> Task { get; } = new();

    public static RoutineBuilder<T> Create() => new();

    public void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine
    {
        SetStateMachine(machine);
        _machine!.MoveNext();
    }

    public void SetStateMachine(IAsyncStateMachine machine) => _machine = machine;

    public void SetResult(T result) => Task.Complete(result);

    [SuppressMessage("Performance", "CA1822", Justification = "The compiler calls it on an instance.")]
    public void SetException(Exception error) => ExceptionDispatchInfo.Throw(error);

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine _)
        where TAwaiter : INotifyCompletion => awaiter.OnCompleted(_machine!.MoveNext);

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion => AwaitOnCompleted(ref awaiter, ref machine);
}
