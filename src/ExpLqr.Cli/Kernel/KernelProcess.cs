using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using System.Threading.Channels;

namespace ExpLqr.Cli;

/// <summary>
/// A running .NET Interactive kernel, driven over standard input and output: one JSON command or event a line. It opens
/// no port. Our agent runs inside it, to stop a cell, to pass input on, and to end the kernel when this process ends.
/// </summary>
internal sealed class KernelProcess : IDisposable
{
    public const string AgentFile = "ExpLqr.KernelAgent.dll";

    private const int MostLinesOfComplaint = 5;

    /// <summary>A cell that prints faster than its events are read is made to wait.</summary>
    private const int MostEventsUnread = 256;

    private readonly AnonymousPipeServerStream agentPipe = new(PipeDirection.Out, HandleInheritability.Inheritable);
    private readonly StreamWriter agent;
    private readonly Process process;
    private readonly Task<string> complaint;
    private readonly ConcurrentDictionary<string, Channel<KernelEvent>> commands = [];
    private readonly Lock writing = new();
    private volatile bool hasEnded;
    private int sent;

    /// <param name="kernelAssembly">From <see cref="KernelTool"/>.</param>
    /// <param name="workingFolder">The cells' current folder.</param>
    /// <param name="host">
    /// A name for what drives the kernel, which a cell finds among the arguments of its process.
    /// </param>
    public KernelProcess(string kernelAssembly, string workingFolder, string host)
    {
        agent = new StreamWriter(agentPipe) { AutoFlush = true };
        ProcessStartInfo start = Dotnet.StartInfo(workingFolder, kernelAssembly, "stdio", "--kernel-host", host);

        // With this set, the kernel takes its driver for the Polyglot extension, and sends it commands.
        start.Environment.Remove("CODESPACES");
        process = Dotnet.Start(start);
        complaint = FirstLinesAsync(process.StandardError);
        _ = Task.Run(ReadEventsAsync);
        Started = StartAgentAsync(agentPipe.GetClientHandleAsString());
        agentPipe.DisposeLocalCopyOfClientHandle();
    }

    /// <summary>
    /// Completes when the kernel can run a cell. It has then loaded its compiler, which takes most of a start's time.
    /// </summary>
    /// <exception cref="IOException">The kernel did not start.</exception>
    public Task Started { get; }

    public bool HasEnded => hasEnded;

    /// <summary>Runs a cell, as <see cref="SendAsync"/> describes.</summary>
    public IAsyncEnumerable<KernelEvent> RunAsync(
        string code,
        string language,
        CancellationToken stop,
        CancellationToken abandon
    ) => SendAsync("SubmitCode", new JsonObject { ["code"] = code, ["targetKernelName"] = language }, stop, abandon);

    /// <summary>
    /// Sends a command and yields its events. The last one says that it succeeded or failed, or that the kernel has
    /// ended.
    /// </summary>
    /// <param name="type">The name of .NET Interactive's command.</param>
    /// <param name="command">Its fields.</param>
    /// <param name="stop">Asks a cell to stop. Its events go on until it has.</param>
    /// <param name="abandon">Ends the wait, and leaves the command running.</param>
    public async IAsyncEnumerable<KernelEvent> SendAsync(
        string type,
        JsonObject command,
        CancellationToken stop = default,
        [EnumeratorCancellation] CancellationToken abandon = default
    )
    {
        string token = $"command{Interlocked.Increment(ref sent)}";
        Channel<KernelEvent> events = commands[token] = Channel.CreateBounded<KernelEvent>(MostEventsUnread);
        try
        {
            Write(
                process.StandardInput,
                new()
                {
                    ["token"] = token,
                    ["commandType"] = type,
                    ["command"] = command,
                }
            );
            using CancellationTokenRegistration stopping = stop.Register(() =>
                Write(agent, new() { ["stop"] = token })
            );
            if (hasEnded)
            {
                events.Writer.TryComplete();
            }

            await foreach (KernelEvent happened in events.Reader.ReadAllAsync(abandon))
            {
                abandon.ThrowIfCancellationRequested();
                yield return happened;
                if (happened.Type is KernelEvent.Succeeded or KernelEvent.Failed)
                {
                    yield break;
                }
            }
        }
        finally
        {
            commands.TryRemove(token, out _);
            events.Writer.TryComplete();
        }

        // Ctrl+C reaches the kernel too, and may end it just before it reaches us.
        await Task.Delay(TimeSpan.FromMilliseconds(200), abandon);
        yield return new(
            KernelEvent.Ended,
            new JsonObject { ["message"] = complaint.IsCompletedSuccessfully ? await complaint : "" }
        );
    }

    /// <summary>Answers a <see cref="KernelEvent.InputRequested"/>. Null says that nobody is there to ask.</summary>
    public void Answer(string? text) => Write(agent, new() { ["answer"] = text });

    public void Dispose()
    {
        Dotnet.Stop(process);
        agentPipe.Dispose();
        process.Dispose();
    }

    private static async Task<string> FirstLinesAsync(StreamReader reader)
    {
        var lines = new List<string>();
        while (await reader.ReadLineAsync() is { } line)
        {
            if (lines.Count < MostLinesOfComplaint)
            {
                lines.Add(line);
            }
        }

        return string.Join('\n', lines);
    }

    private async Task StartAgentAsync(string pipeHandle)
    {
        // `input` and `password` are the names that .NET Interactive gives a cell under Jupyter.
        string code = $"""
            #r "{Path.Combine(AppContext.BaseDirectory, AgentFile).Replace('\\', '/')}"
            ExpLqr.KernelAgent.Agent.Start("{pipeHandle}");
            static string input(string prompt = "") => ExpLqr.KernelAgent.Input.Ask(prompt, false);
            static Microsoft.DotNet.Interactive.PasswordString password(string prompt = "") => new(ExpLqr.KernelAgent.Input.Ask(prompt, true));
            """;
        await foreach (KernelEvent happened in RunAsync(code, "csharp", default, default))
        {
            if (happened.Failure is { } failure)
            {
                throw new IOException($"The kernel did not start. {failure.Message}");
            }
        }
    }

    private async Task ReadEventsAsync()
    {
        try
        {
            while (await process.StandardOutput.ReadLineAsync() is { } line)
            {
                if (KernelEvent.Parse(line) is var (token, happened))
                {
                    await DeliverAsync(token, happened);
                }
            }
        }
        finally
        {
            hasEnded = true;
            foreach (Channel<KernelEvent> events in commands.Values)
            {
                events.Writer.TryComplete();
            }
        }
    }

    /// <summary>
    /// The kernel splits a cell into parts, whose tokens are the cell's with a dot and a number added.
    /// </summary>
    private async Task DeliverAsync(string token, KernelEvent happened)
    {
        string whole = token.Split('.')[0];
        bool endsOnlyAPart = token != whole && happened.Type is KernelEvent.Succeeded or KernelEvent.Failed;
        if (
            !endsOnlyAPart
            && commands.TryGetValue(whole, out Channel<KernelEvent>? events)
            && await events.Writer.WaitToWriteAsync()
        )
        {
            events.Writer.TryWrite(happened);
        }
    }

    private void Write(StreamWriter pipe, JsonObject line)
    {
        try
        {
            lock (writing)
            {
                pipe.WriteLine(line.ToJsonString());
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The kernel has gone, which the end of its output reports.
        }
    }
}
