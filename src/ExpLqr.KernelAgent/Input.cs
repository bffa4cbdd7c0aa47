using System.Text.Json;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace ExpLqr.KernelAgent;

/// <summary>
/// Lets a cell ask its reader for a line of text. The question leaves as an output, so it keeps its place among the
/// others.
/// </summary>
public static class Input
{
    private const string QuestionType = "application/vnd.explqr.question+json";

    private static readonly Lock OneAtATime = new();
    private static TaskCompletionSource<string?>? pending;

    /// <summary>Waits for what the reader types.</summary>
    /// <exception cref="NotSupportedException">Nobody is there to ask.</exception>
    public static string Ask(string prompt, bool isPassword) =>
        TryAsk(prompt, isPassword)
        ?? throw new NotSupportedException("The cell asks for input, but what runs it cannot give any.");

    internal static void Serve(CompositeKernel kernel)
    {
        // The console's own reader carries the kernel's commands, which a cell must not swallow.
        Console.SetIn(new ConsoleReader());
        kernel.SetDefaultTargetKernelNameForCommand(typeof(RequestInput), kernel.Name);
        kernel.RegisterCommandHandler<RequestInput>(
            (request, context) =>
            {
                context.Publish(new InputProduced(Ask(request.Prompt, request.IsPassword), request));
                return Task.CompletedTask;
            }
        );
    }

    internal static void Deliver(string? answer) => pending?.TrySetResult(answer);

    private static string? TryAsk(string prompt, bool isPassword)
    {
        if (KernelInvocationContext.Current is not { IsComplete: false } context)
        {
            return null;
        }

        lock (OneAtATime)
        {
            pending = new(TaskCreationOptions.RunContinuationsAsynchronously);
            context.DisplayAs(JsonSerializer.Serialize(new { prompt, password = isPassword }), QuestionType);
            return pending.Task.WaitAsync(context.CancellationToken).GetAwaiter().GetResult();
        }
    }

    private sealed class ConsoleReader : TextReader
    {
        public override string? ReadLine() => TryAsk("", isPassword: false);
    }
}
