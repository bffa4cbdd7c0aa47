using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using System.Text.Json;

namespace ExpLqr.Cli;

/// <summary>A cell that is to be run.</summary>
/// <param name="Code">Its text.</param>
/// <param name="Language">The name of the .NET Interactive kernel that it is written for.</param>
/// <param name="ExecutionCount">The number that an editor shows beside it.</param>
/// <param name="HasReader">Whether anyone is there to answer if it asks for input.</param>
internal sealed record Submission(string Code, string Language, int ExecutionCount = 0, bool HasReader = false);

/// <summary>
/// A running .NET Interactive kernel, driven over standard input and output: one JSON command or event a line. It opens
/// no port. Our agent runs inside it, to stop a cell, to pass input on, and to end the kernel when this process ends.
/// </summary>
internal sealed class KernelProcess : IDisposable
{
    public const string AgentFile = "ExpLqr.KernelAgent.dll";

    private readonly AnonymousPipeServerStream agentPipe = new(PipeDirection.Out, HandleInheritability.Inheritable);
    private readonly ConcurrentDictionary<string, Action<KernelEvent>> listeners = [];
    private readonly StreamWriter agent;
    private readonly Process process;
    private readonly ProgramOutput programs = new();
    private readonly Task readingEvents;
    private int sent;

    /// <param name="kernelAssembly">From <see cref="KernelTool"/>.</param>
    /// <param name="workingFolder">The cells' current folder.</param>
    /// <param name="host">
    /// A name for what drives the kernel, which a cell finds among the arguments of its process.
    /// </param>
    /// <param name="environment">Variables to add to those of this process.</param>
    public KernelProcess(
        string kernelAssembly,
        string workingFolder,
        string host,
        Dictionary<string, string>? environment = null
    )
    {
        agent = new(agentPipe) { AutoFlush = true };
        var start = Dotnet.StartInfo(workingFolder, kernelAssembly, "stdio", "--kernel-host", host);
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        // With this set, the kernel takes its driver for the Polyglot extension, and sends it commands.
        start.Environment.Remove("CODESPACES");
        process = ChildProcess.Start(start);
        _ = Task.Run(() => programs.ReadAsync(process.StandardError.BaseStream));
        readingEvents = Task.Run(ReadEventsAsync);
        Started = StartAgentAsync();
        agentPipe.DisposeLocalCopyOfClientHandle();
    }

    /// <summary>
    /// Completes when the kernel can run a cell. It has then loaded its compiler, which takes most of a start's time.
    /// </summary>
    /// <exception cref="IOException">The kernel did not start.</exception>
    public Task Started { get; }

    public bool HasEnded => readingEvents.IsCompleted;

    /// <summary>Runs a cell, as <see cref="SendAsync"/> describes.</summary>
    public async Task<CellFailure?> RunAsync(
        Submission cell,
        Action<CellOutput> show,
        CancellationToken stop = default,
        CancellationToken abandon = default
    )
    {
        using var outputs = new OutputTranslator(cell.ExecutionCount, output =>
        {
            if (output.Type == CellOutput.Question && !cell.HasReader)
            {
                Answer(null);
            }
            else
            {
                show(output);
            }
        });
        var command = new { code = cell.Code, targetKernelName = cell.Language };
        Task allPrinted = programs.ShowUntilMark(text => outputs.Print("stdout", text));
        CellFailure? failure = await SendAsync("SubmitCode", command, outputs.Translate, stop, abandon);

        // A program's text comes through another pipe than the cell's end, and may lag behind it.
        Write(agent, new { print = ProgramOutput.Mark });
        await Task.WhenAny(allPrinted, readingEvents).WaitAsync(abandon);
        return failure?.Kind == FailureKind.Error ? outputs.Explained ?? failure : failure;
    }

    /// <summary>Sends a command and waits for its end. Null means success.</summary>
    /// <param name="type">The name of .NET Interactive's command.</param>
    /// <param name="command">Its fields.</param>
    /// <param name="observe">Is given each event. A cell that prints faster than this returns is made to wait.</param>
    /// <param name="stop">Asks a cell to stop. Its events go on until it has.</param>
    /// <param name="abandon">Ends the wait, and leaves the command running.</param>
    public async Task<CellFailure?> SendAsync(
        string type,
        object command,
        Action<KernelEvent> observe,
        CancellationToken stop = default,
        CancellationToken abandon = default
    )
    {
        string token = $"command{Interlocked.Increment(ref sent)}";
        var outcome = new TaskCompletionSource<CellFailure?>(TaskCreationOptions.RunContinuationsAsynchronously);
        listeners[token] = happened =>
        {
            observe(happened);
            if (happened.EndsCommand && happened.Token == token)
            {
                listeners.TryRemove(token, out _);
                outcome.SetResult(happened.Failure);
            }
        };
        Write(
            process.StandardInput,
            new
            {
                token,
                commandType = type,
                command,
            }
        );
        using var stopping = stop.Register(() => Write(agent, new { stop = token }));
        if (await Task.WhenAny(outcome.Task, readingEvents).WaitAsync(abandon) == outcome.Task)
        {
            return await outcome.Task;
        }

        // Ctrl+C reaches the kernel too, and may end it just before it reaches us. Its last words may be on their way.
        await Task.Delay(millisecondsDelay: 200, abandon);

        return new(FailureKind.Crash, $"The kernel ended. {programs.Opening}".Trim());
    }

    /// <summary>
    /// Answers a <see cref="CellOutput.Question"/>, if one is open. Null says that nobody is there to ask.
    /// </summary>
    public void Answer(string? answer) => Write(agent, new { answer });

    public void Dispose()
    {
        ChildProcess.Stop(process);
        agentPipe.Dispose();
        process.Dispose();
    }

    private static void Write(StreamWriter pipe, object line)
    {
        try
        {
            lock (pipe)
            {
                pipe.WriteLine(JsonSerializer.Serialize(line));
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The kernel has gone, which the end of its output reports.
        }
    }

    private async Task StartAgentAsync()
    {
        // `input` and `password` are the names that .NET Interactive gives a cell under Jupyter.
        string code = $"""
            #r "{Path.Combine(AppContext.BaseDirectory, AgentFile).Replace('\\', '/')}"
            using ExplqrStopPoint = ExpLqr.KernelAgent.StopPoint;
            ExpLqr.KernelAgent.Agent.Start("{agentPipe.GetClientHandleAsString()}");
            static string input(string prompt = "") => ExpLqr.KernelAgent.Input.Ask(prompt, false);
            static Microsoft.DotNet.Interactive.PasswordString password(string prompt = "") =>
                new(ExpLqr.KernelAgent.Input.Ask(prompt, true));
            """;
        if (await SendAsync("SubmitCode", new { code, targetKernelName = "csharp" }, _ => { }) is { } failure)
        {
            throw new IOException($"The kernel did not start. {failure.Message}");
        }
    }

    private async Task ReadEventsAsync()
    {
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (KernelEvent.Parse(line) is { } happened)
            {
                listeners.GetValueOrDefault(happened.Token.Split('.')[0])?.Invoke(happened);
            }
        }
    }
}
