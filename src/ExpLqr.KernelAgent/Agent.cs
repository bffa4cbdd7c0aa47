using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive;

namespace ExpLqr.KernelAgent;

/// <summary>
/// Takes orders from the program that started the kernel. They come through a pipe of their own, one JSON object a
/// line, because the kernel's own commands wait behind the running cell, and its Cancel leaves that cell running.
/// </summary>
public static class Agent
{
    /// <summary>Called once, by the first code that the kernel runs.</summary>
    /// <param name="pipeHandle">The reading end of an anonymous pipe, which the kernel has inherited.</param>
    public static void Start(string pipeHandle)
    {
        StandardStreams.Divert();
        var kernel = (CompositeKernel)Kernel.Root;
        kernel.AddMiddleware(RunningCell.RunAsync);
        kernel.FindKernelByName("csharp").AddMiddleware(CellCode.RunAsync);
        Input.Serve(kernel);

        // The notebook library reads this, so that its calls too run to their end in code that cleans up.
        AppContext.SetData("ExpLqr.StopToken", () => RunningCell.StopToken);

        // An exercise's check reads this, to tell an exception as a cell does.
        AppContext.SetData("ExpLqr.Explain", (Exception error) => Thrown.Explain(error));

        // Stop also reaches a thread that the cell has made, where an exception would otherwise end the process.
        ExceptionHandling.SetUnhandledExceptionHandler(error =>
            RunningCell.LatestIsStopped || error is OperationCanceledException
        );
        new Thread(() => Listen(pipeHandle)) { IsBackground = true, Name = "explqr agent" }.UnsafeStart();
    }

    private static void Listen(string pipeHandle)
    {
        using var orders = new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, pipeHandle));
        using var programOutput = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
        while (orders.ReadLine() is { } line)
        {
            JsonNode order = JsonNode.Parse(line)!;
            if ((string?)order["stop"] is { } token)
            {
                RunningCell.Stop(token);
            }
            else if ((string?)order["print"] is { } text)
            {
                programOutput.Write(text);
            }
            else
            {
                Input.Deliver((string?)order["answer"]);
            }
        }

        // The pipe closes however its owner ends. The kernel would go on for ever after the end of its standard input.
        Process.GetCurrentProcess().Kill();
    }
}
