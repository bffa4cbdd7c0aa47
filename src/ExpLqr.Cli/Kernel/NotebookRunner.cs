namespace ExpLqr.Cli;

/// <summary>Runs a notebook's code cells from the top in a fresh kernel, and replaces their outputs.</summary>
internal sealed class NotebookRunner(string workingFolder, TimeSpan cellLimit)
{
    private const int MostKernels = 4;

    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(3);

    /// <summary>
    /// Goes on past a cell that fails. A cell that hangs or crashes costs the kernel, so a new one repeats the cells
    /// that worked and takes over. When that too fails, the remaining cells are left without an execution count.
    /// </summary>
    public async Task<IReadOnlyDictionary<Cell, CellFailure>> RunAsync(NotebookFile notebook, CancellationToken cancel)
    {
        notebook.ClearOutputs();
        var waiting = new Queue<Cell>(notebook.Cells.Where(cell => cell.IsRunnable));
        var (worked, failures, recorder) = (
            new List<Cell>(),
            new Dictionary<Cell, CellFailure>(),
            new OutputRecorder()
        );
        for (int kernels = 0; kernels < MostKernels && waiting.Count > 0; kernels++)
        {
            using var kernel = new KernelProcess(KernelTool.Assembly, workingFolder, host: "explqr");
            await UntilStartedAsync(kernel, cancel);
            foreach (Cell cell in worked)
            {
                if (await RunAsync(kernel, cell, _ => { }, cancel) is { Kind: not FailureKind.Error })
                {
                    return failures;
                }
            }

            while (waiting.TryDequeue(out Cell? cell))
            {
                recorder.Begin(cell);
                CellFailure? failure = await RunAsync(kernel, cell, recorder.Observe, cancel);
                recorder.End(failure);
                if (failure is null)
                {
                    worked.Add(cell);
                    continue;
                }

                failures[cell] = failure;
                if (failure.Kind != FailureKind.Error)
                {
                    break;
                }
            }
        }

        return failures;
    }

    private static async Task UntilStartedAsync(KernelProcess kernel, CancellationToken cancel)
    {
        try
        {
            await kernel.Started.WaitAsync(StartLimit, cancel);
        }
        catch (TimeoutException error)
        {
            throw new IOException($"The kernel did not start in {StartLimit.TotalMinutes} minutes.", error);
        }
    }

    /// <summary>Null means success.</summary>
    private async Task<CellFailure?> RunAsync(
        KernelProcess kernel,
        Cell cell,
        Action<KernelEvent> observe,
        CancellationToken cancel
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(cellLimit);
        try
        {
            CellFailure? failure = null;
            await foreach (
                KernelEvent happened in kernel.RunAsync(
                    cell.Source,
                    cell.Language,
                    stop: default,
                    abandon: deadline.Token
                )
            )
            {
                failure = happened.Failure;
                observe(happened);
                if (happened.Type == KernelEvent.InputRequested)
                {
                    kernel.Answer(null);
                }
            }

            return failure;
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
