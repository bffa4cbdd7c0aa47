using System.Runtime.ExceptionServices;

namespace ExpLqr.Auto;

/// <summary>
/// The result of an <c>async</c> method that pauses for each measurement, so that a search reads from top to bottom and
/// still works by ask and tell. Unlike a <see cref="Task"/>, it always goes on at once, on the thread that gave the
/// answer.
/// </summary>
[AsyncMethodBuilder(typeof(ResumableBuilder<>))]
internal sealed class Resumable<T> : INotifyCompletion
{
    private T? _result;
    private ExceptionDispatchInfo? _error;
    private Action? _next;

    public bool IsCompleted { get; private set; }

    public Resumable<T> GetAwaiter() => this;

    public T GetResult()
    {
        _error?.Throw();
        return _result!;
    }

    public void OnCompleted(Action continuation) => _next = continuation;

    public void Complete(T? result, ExceptionDispatchInfo? error = null)
    {
        (_result, _error, IsCompleted) = (result, error, true);
        _next?.Invoke();
    }
}

/// <summary>What the compiler needs to make a <see cref="Resumable{T}"/> of an <c>async</c> method.</summary>
internal sealed class ResumableBuilder<T>
{
    private IAsyncStateMachine? _machine;

    public Resumable<T> Task { get; } = new();

    public static ResumableBuilder<T> Create() => new();

    public void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine
    {
        SetStateMachine(machine);
        _machine!.MoveNext();
    }

    public void SetStateMachine(IAsyncStateMachine machine) => _machine = machine;

    public void SetResult(T result) => Task.Complete(result);

    public void SetException(Exception error) => Task.Complete(default, ExceptionDispatchInfo.Capture(error));

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine _)
        where TAwaiter : INotifyCompletion => awaiter.OnCompleted(_machine!.MoveNext);

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion => AwaitOnCompleted(ref awaiter, ref machine);
}
