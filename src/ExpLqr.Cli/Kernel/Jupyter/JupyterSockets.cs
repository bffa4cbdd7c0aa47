using System.Text;
using NetMQ;
using NetMQ.Sockets;

namespace ExpLqr.Cli;

/// <summary>
/// A kernel's five ZeroMQ sockets. One thread owns them and the codec, and any thread may hand it a message to send.
/// </summary>
internal sealed class JupyterSockets(Connection connection) : IDisposable
{
    /// <summary>
    /// ZeroMQ drops what a slow editor has not fetched beyond this count, and its default of 1000 is one chatty loop.
    /// </summary>
    private const int MostOutputsUnread = 100_000;

    /// <summary>Room for a frame is set aside before its signature can be checked.</summary>
    private const long MostBytesInFrame = 64 << 20;

    /// <summary>The first byte of a subscription.</summary>
    private const byte Subscribe = 1;

    private static readonly TimeSpan LastSendLimit = TimeSpan.FromSeconds(1);

    private readonly MessageCodec codec = new(connection);
    private readonly Dictionary<JupyterChannel, RouterSocket> routers = [];
    private readonly XPublisherSocket iopub = new();
    private readonly RouterSocket heartbeat = new();
    private readonly NetMQQueue<Action> outbox = new();
    private readonly NetMQPoller poller = [];
    private readonly Lock gate = new();
    private bool isOpen;

    /// <param name="receive">
    /// Is given each message that is signed and new, on the sockets' thread, which must not be kept waiting.
    /// </param>
    public void Open(Action<JupyterMessage> receive)
    {
        iopub.Options.SendHighWatermark = MostOutputsUnread;
        iopub.Options.ManualPublisher = true;
        Serve(iopub, connection.IopubPort, AdmitListeners);
        Serve(heartbeat, connection.HbPort, () => heartbeat.SendMultipartMessage(heartbeat.ReceiveMultipartMessage()));
        Listen(JupyterChannel.Shell, connection.ShellPort);
        Listen(JupyterChannel.Control, connection.ControlPort);
        Listen(JupyterChannel.Stdin, connection.StdinPort);
        outbox.ReceiveReady += (_, _) => outbox.Dequeue()?.Invoke();
        poller.Add(outbox);
        isOpen = true;
        poller.RunAsync("Jupyter sockets", isBackgroundThread: true);

        void Listen(JupyterChannel channel, int port)
        {
            RouterSocket socket = routers[channel] = new();
            Serve(socket, port, () =>
            {
                if (codec.Read(channel, socket.ReceiveMultipartBytes()) is { } message)
                {
                    receive(message);
                }
            });
        }
    }

    /// <summary>Sends a message to the sender of a request alone.</summary>
    public void Send(JupyterMessage request, string type, object content) =>
        Post(() =>
            routers[request.Channel].SendMultipartBytes(codec.Write(request.Identities, type, request, content))
        );

    /// <summary>Sends a message to everyone who listens.</summary>
    public void Publish(JupyterMessage request, string type, object content) =>
        Post(() =>
        {
            AdmitListeners();
            iopub.SendMultipartBytes(codec.Write([Encoding.UTF8.GetBytes(type)], type, request, content));
        });

    /// <summary>Sends what is still queued, and closes the sockets.</summary>
    public void Dispose()
    {
        using var sent = new ManualResetEventSlim(initialState: !isOpen);
        lock (gate)
        {
            Post(sent.Set);
            isOpen = false;
        }

        sent.Wait();
        poller.Dispose();
        foreach (IDisposable socket in (IDisposable[])[.. routers.Values, iopub, heartbeat, outbox])
        {
            socket.Dispose();
        }

        NetMQConfig.Cleanup();
    }

    /// <summary>
    /// A subscription counts only once it is granted here, so no connection is sent anything before it is checked.
    /// </summary>
    private void AdmitListeners()
    {
        bool continues = false;
        while (iopub.TryReceiveFrameBytes(out byte[]? frame, out bool hasMore))
        {
            if (frame is [Subscribe, .. byte[] topic] && !continues)
            {
                OtherAccounts.Drop(connection.IopubPort);
                iopub.Subscribe(topic);
            }

            continues = hasMore;
        }
    }

    private void Serve(NetMQSocket socket, int port, Action read)
    {
        socket.Options.MaxMsgSize = MostBytesInFrame;
        socket.Options.Linger = LastSendLimit;
        string address = $"tcp://{connection.Ip}:{port}";
        if (connection.CurveSecretkey is { } key)
        {
            socket.Options.CurveServer = true;
            socket.Options.CurveCertificate = NetMQCertificate.CreateFromSecretKey(key);
        }

        try
        {
            socket.Bind(address);
        }
        catch (Exception error) when (error is NetMQException or System.Net.Sockets.SocketException)
        {
            throw new IOException($"The kernel cannot listen on {address}. {error.Message}", error);
        }

        socket.ReceiveReady += (_, _) => read();
        poller.Add(socket);
    }

    /// <summary>A cell may still be printing when the editor asks for a shutdown.</summary>
    private void Post(Action send)
    {
        lock (gate)
        {
            if (isOpen)
            {
                outbox.Enqueue(send);
            }
        }
    }
}
