using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ExpLqr.Cli;

/// <summary>Runs a notebook's code cells from the top in a fresh kernel, and replaces their outputs.</summary>
/// <param name="workingFolder">The cells' current folder.</param>
/// <param name="cellLimit">The time that one cell may take.</param>
/// <param name="cancel">Ends the run.</param>
/// <param name="mostMemory">The bytes that the kernel's heap may take. Zero sets no limit.</param>
internal sealed class NotebookRunner(
    string workingFolder,
    TimeSpan cellLimit,
    CancellationToken cancel,
    long mostMemory = 0
)
{
    private const int MostKernels = 4;
    private const int MinutesToStart = 3;

    private readonly Dictionary<Cell, CellFailure> failures = [];
    private readonly Dictionary<Cell, List<ExerciseResult>> verdicts = [];
    private readonly Dictionary<string, JsonObject> displays = [];

    private int ExecutionCount => verdicts.Count + 1;

    /// <summary>
    /// Goes on past a cell that fails. A cell that hangs or crashes costs the kernel, so a new one repeats the cells
    /// that worked and takes over. When that too fails, the remaining cells are left without an execution count.
    /// </summary>
    public async Task<NotebookRun> RunAsync(NotebookFile notebook)
    {
        var clock = Stopwatch.StartNew();
        notebook.ClearOutputs();
        var waiting = new Queue<Cell>(notebook.Cells.Where(cell => cell.IsRunnable));
        using var channel = new VerdictChannel();
        var environment = new Dictionary<string, string>
        {
            [ExerciseResult.ChannelVariable] = channel.FilePath,
            ["DOTNET_GCHeapHardLimit"] = $"{mostMemory:x}",
        };
        for (int kernels = 0; kernels < MostKernels && waiting.Count > 0; kernels++)
        {
            using var kernel = new KernelProcess(KernelTool.Assembly, workingFolder, host: "explqr", environment);
            if (!await CatchUpAsync(kernel, notebook))
            {
                break;
            }

            // The cells that were repeated have their verdicts already.
            channel.Take();
            CellFailure? failure = null;
            while (!CostsKernel(failure) && waiting.TryDequeue(out Cell? cell))
            {
                var recorder = new OutputRecorder(cell.Reset(ExecutionCount), displays);
                failure = await RunAsync(kernel, cell, recorder.Record);
                recorder.End(failure);
                verdicts[cell] = channel.Take();
                if (failure is not null)
                {
                    failures[cell] = failure;
                }
            }
        }

        return new(notebook, failures, verdicts, clock.Elapsed);
    }

    private static bool CostsKernel(CellFailure? failure) => failure is { Kind: not FailureKind.Error };

    /// <summary>Repeats the cells that have worked in a new kernel. False if that is lost too.</summary>
    private async Task<bool> CatchUpAsync(KernelProcess kernel, NotebookFile notebook)
    {
        try
        {
            await kernel.Started.WaitAsync(TimeSpan.FromMinutes(MinutesToStart), cancel);
        }
        catch (TimeoutException error)
        {
            throw new IOException($"The kernel did not start in {MinutesToStart} minutes.", error);
        }

        foreach (Cell cell in notebook.Cells.Where(cell => cell.HasRun).Except(failures.Keys))
        {
            if (CostsKernel(await RunAsync(kernel, cell, _ => { })))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Null means success.</summary>
    private async Task<CellFailure?> RunAsync(KernelProcess kernel, Cell cell, Action<CellOutput> show)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(cellLimit);
        try
        {
            return await kernel.RunAsync(
                new(cell.Source, cell.Language, ExecutionCount),
                show,
                abandon: deadline.Token
            );
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return new(
                FailureKind.Timeout,
                $"The cell was stopped after {cellLimit.TotalSeconds} s. --timeout sets the limit."
            );
        }
    }
}
