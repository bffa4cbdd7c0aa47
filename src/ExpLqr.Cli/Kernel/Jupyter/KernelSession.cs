namespace ExpLqr.Cli;

/// <summary>
/// The kernel behind a Jupyter front, which can be exchanged for a new one while the editor stays connected.
/// </summary>
internal sealed class KernelSession(string kernelAssembly) : IDisposable
{
    private readonly Lock gate = new();
    private bool isDisposed;

    public KernelProcess Kernel { get; private set; } = Start(kernelAssembly);

    /// <summary>The kernel, once it can take a command.</summary>
    /// <exception cref="IOException">It does not start.</exception>
    public async Task<KernelProcess> ReadyAsync(CancellationToken cancel = default)
    {
        try
        {
            await Kernel.Started.WaitAsync(cancel);
            return Kernel;
        }
        catch (IOException error)
        {
            string cause = File.Exists(kernelAssembly)
                ? error.Message
                : $"The kernel is no longer at {kernelAssembly}.";
            throw new IOException($"{cause}\nRun `explqr kernel` again, and then restart the editor.", error);
        }
    }

    public void Restart()
    {
        lock (gate)
        {
            if (!isDisposed)
            {
                Kernel.Dispose();
                Kernel = Start(kernelAssembly);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Kernel.Dispose();
        }
    }

    private static KernelProcess Start(string assembly) =>
        new(assembly, Environment.CurrentDirectory, JupyterFront.Mode);
}
