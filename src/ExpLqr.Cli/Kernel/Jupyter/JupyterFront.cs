using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;

namespace ExpLqr.Cli;

/// <summary>
/// What an editor starts as its kernel. It speaks Jupyter's protocol, and has .NET Interactive do the work in a process
/// of its own. .NET Interactive's own Jupyter mode checks no signature, serves an open HTTP API, and dies of an
/// interrupt.
/// </summary>
internal sealed class JupyterFront(JupyterSockets sockets, KernelSession session, string setUpScript)
{
    /// <summary>The tool's first argument when it is started from a kernelspec.</summary>
    public const string Mode = "jupyter";

    /// <summary>
    /// A kernelspec sets this to 0. The front only passes messages on, and optimising its code would take half a second
    /// of processor time from the kernel's start.
    /// </summary>
    public const string OptimisingVariable = "DOTNET_TC_CallCounting";

    private const string ExecuteRequest = "execute_request";

    /// <summary>Run All leaves shorter gaps than this between its cells.</summary>
    private const int IdleMillisecondsBeforeWarmUp = 300;

    private readonly CellExecutor executor = new(sockets, session, setUpScript);
    private readonly CodeAssistant assistant = new(session);
    private readonly Channel<JupyterMessage> shellQueue = Channel.CreateUnbounded<JupyterMessage>();
    private readonly TaskCompletionSource shutDown = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Serves one editor until it asks for a shutdown, or ends.</summary>
    /// <param name="kernelAssembly">From <see cref="KernelTool"/>.</param>
    /// <param name="setUpScript">The file that a notebook's first cell imports, if it lies beside the notebook.</param>
    /// <param name="connectionFile">Written by the editor.</param>
    public static async Task<int> RunAsync(string kernelAssembly, string setUpScript, string connectionFile)
    {
        Environment.SetEnvironmentVariable(OptimisingVariable, null);

        // On Windows NetMQ would run machine code from writable memory, for which virus scanners end a process. The
        // spelling is NetMQ's.
        Environment.SetEnvironmentVariable("NETQM_SUPPRESS_RDTSC", "1");

        // The kernel takes longest to start, so it goes first.
        using var session = new KernelSession(kernelAssembly);
        Task editorEnded = ParentProcess.EndedAsync();
        using var sockets = new JupyterSockets(Connection.Load(connectionFile));
        var front = new JupyterFront(sockets, session, setUpScript);
        sockets.Open(front.Receive);
        await await Task.WhenAny(front.ServeShellAsync(), front.shutDown.Task, editorEnded);
        return ExitCode.Done;
    }

    private static object KernelInfo() =>
        new
        {
            protocol_version = MessageCodec.ProtocolVersion,
            implementation = "explqr",
            implementation_version = typeof(JupyterFront).Assembly.GetName().Version?.ToString(3),
            banner = $".NET Interactive {KernelTool.Version}",
            help_links = new JsonArray(),
            language_info = new
            {
                name = "C#",
                version = "14.0",
                mimetype = "text/x-csharp",
                file_extension = ".cs",
                pygments_lexer = "csharp",
            },
        };

    private void Receive(JupyterMessage message)
    {
        switch (message.Channel, message.Type)
        {
            case (JupyterChannel.Stdin, "input_reply"):
                session.Kernel.Answer($"{message.Content["value"]}");
                break;
            case (JupyterChannel.Control, "interrupt_request"):
                executor.Stop();
                AnswerAtOnce(message, new { });
                break;
            case (JupyterChannel.Control, "kernel_info_request"):
                AnswerAtOnce(message, KernelInfo());
                break;
            case (JupyterChannel.Control or JupyterChannel.Shell, "shutdown_request"):
                AnswerAtOnce(message, new { restart = message.Content["restart"] ?? false });
                shutDown.TrySetResult();
                break;
            case (JupyterChannel.Shell, _):
                shellQueue.Writer.TryWrite(message);
                break;
        }
    }

    private async Task ServeShellAsync()
    {
        int queuedAtFailure = 0;
        await foreach (JupyterMessage request in shellQueue.Reader.ReadAllAsync())
        {
            bool isDropped = queuedAtFailure > 0 && request.Type == ExecuteRequest;
            queuedAtFailure = Math.Max(0, queuedAtFailure - 1);
            if (request.Type != ExecuteRequest || isDropped)
            {
                // VS Code asks a busy kernel for no completions. So the one for `c` would cost the learner the one for
                // `cart.`.
                AnswerAtOnce(request, isDropped ? new { status = "aborted" } : await ReplyToAsync(request));
                continue;
            }

            PublishStatus(request, "busy");
            object? reply = await ReplyToAsync(request);

            // Counted before the reply leaves, so that what an editor sends in answer to it is not dropped.
            queuedAtFailure = executor.DropsQueue ? shellQueue.Reader.Count : 0;
            Finish(request, reply);
            _ = WarmUpIfIdleAsync(executor.Submitted);
        }
    }

    /// <summary>Null for a message that has no reply, or that this kernel does not know.</summary>
    private async Task<object?> ReplyToAsync(JupyterMessage request)
    {
        try
        {
            return request.Type switch
            {
                ExecuteRequest => await executor.ExecuteAsync(request),
                "complete_request" => await assistant.CompleteAsync(Cursor.Of(request)),
                "inspect_request" => await assistant.InspectAsync(Cursor.Of(request)),
                "is_complete_request" => await assistant.IsCompleteAsync(Cursor.Of(request)),
                "kernel_info_request" => KernelInfo(),
                "history_request" => new { history = new JsonArray() },
                "comm_info_request" => new { comms = new { } },
                "comm_open" => CloseComm(request),
                _ => null,
            };
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or IOException)
        {
            // A field has the wrong type, or there is no kernel to ask.
            return new
            {
                status = "error",
                ename = "Error",
                evalue = error.Message,
                traceback = new JsonArray(),
            };
        }
    }

    /// <summary>The specification's answer to a comm whose target the kernel does not have.</summary>
    private object? CloseComm(JupyterMessage request)
    {
        sockets.Publish(request, "comm_close", new { comm_id = request.Content["comm_id"], data = new { } });
        return null;
    }

    private async Task WarmUpIfIdleAsync(int submitted)
    {
        await Task.Delay(IdleMillisecondsBeforeWarmUp);
        if (executor.Submitted == submitted && !session.Kernel.HasEnded)
        {
            await assistant.WarmUpAsync();
        }
    }

    /// <summary>The kernel is reported busy only for the moment of the reply.</summary>
    private void AnswerAtOnce(JupyterMessage request, object? reply)
    {
        PublishStatus(request, "busy");
        Finish(request, reply);
    }

    private void Finish(JupyterMessage request, object? reply)
    {
        if (JsonSerializer.SerializeToNode(reply) is { } content)
        {
            content["status"] ??= "ok";
            sockets.Send(request, request.Type.Replace("_request", "_reply"), content);
        }

        PublishStatus(request, "idle");
    }

    private void PublishStatus(JupyterMessage request, string state) =>
        sockets.Publish(request, "status", new { execution_state = state });
}
