using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;

namespace ExpLqr.Notebooks;

/// <summary>What needs a running .NET Interactive kernel.</summary>
public static class Notebook
{
    private const string StockKernelWarning =
        " But this is .NET Interactive's stock kernel: Stop ends it, and any account on this machine can run code in "
        + "it. Run <code>explqr kernel</code> (in a class copy, <code>dotnet tool/explqr.dll kernel</code>), and "
        + "restart the editor.";

    /// <summary>
    /// Teaches the kernel to show charts, tables and false claims, and supplies plotly.js, so that charts need no
    /// network.
    /// </summary>
    public static void SetUp()
    {
        // Plotly.NET asks for a later FSharp.Core than the kernel's, and works with that one.
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            name.Name == "FSharp.Core" ? context.LoadFromAssemblyName(new(name.Name)) : null;
        RegisterViews();
    }

    /// <summary>
    /// <see cref="GainIterator.Run"/> with a live progress bar. The editor's Stop button ends the run and keeps its
    /// result.
    /// </summary>
    /// <param name="iterator">The iterator to run.</param>
    /// <param name="oracle">Measures each gain.</param>
    /// <param name="iterations">
    /// How many more updates to make. Only an iterator that stops by itself can do without.
    /// </param>
    /// <param name="keep">Iterations for the history to hold besides its logarithmic grid.</param>
    public static RunResult RunLive(
        this GainIterator iterator,
        ICostOracle oracle,
        long? iterations = null,
        IEnumerable<long>? keep = null
    )
    {
        long start = iterator.Iterations;
        var bar = new ProgressBar(iterator.Label);
        RunResult run = iterator.Run(oracle, iterations, keep, new Reporter(Report), bar.Stop);
        bar.Finish(run.Message);
        return run;

        void Report(RunSample sample) =>
            bar.Show(
                (double?)(sample.Iteration - start) / iterations,
                $"iteration {Numbers.Count(sample.Iteration)}, measured cost {Numbers.Short(sample.MeasuredCost, 5)}"
            );
    }

    /// <summary>
    /// Shows a notebook's exercises with their points and their last verdicts, its written questions, and what to hand
    /// in. While the notebook is being marked it shows nothing, since the instructor's copy then sets the points.
    /// </summary>
    /// <param name="file">The running notebook, as a path from its own folder.</param>
    public static void ShowTally(string file)
    {
        if (AppContext.GetData(Exercise.LockedIds) is null)
        {
            KernelInvocationContext.Current?.Display(
                NotebookFile.TryLoad(file) is { } saved
                    ? new Tally(file, saved)
                    : $"The tally cannot read {file}. If you renamed this notebook, write its new name in this cell."
            );
        }
    }

    /// <summary>
    /// Runs a script of claims, which sees the names that the cells above declared and leaves none of its own behind.
    /// If it does not compile, or throws, that counts as one false claim, and the cell goes on.
    /// </summary>
    /// <param name="file">The script, as a path from the notebook's folder.</param>
    public static void CheckClaims(string file)
    {
        try
        {
            // The kernel's version is pinned, and this property holds what its cells have declared.
            Kernel kernel = Kernel.Root.FindKernelByName("csharp");
            var cells = (ScriptState)kernel.GetType().GetProperty(nameof(ScriptState))!.GetValue(kernel)!;
            cells.ContinueWithAsync(File.ReadAllText(file)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            Shorthand.Claim(false, $"{file} could not finish. Was a cell above changed or skipped? {error.Message}");
        }
    }

    /// <summary>Not inlined: compiling it loads Plotly.NET, which must come after the handler above.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RegisterViews()
    {
        // Our own kernel offers a token that spares code that cleans up.
        StopButton.Source =
            AppContext.GetData("ExpLqr.StopToken") as Func<CancellationToken>
            ?? (() => KernelInvocationContext.Current is { IsComplete: false } cell ? cell.CancellationToken : default);
        Formatters.RegisterAll();
        CellEnd.Start();
        ClaimNote.TryShow = FalseClaims.TryShow;

        // In VS Code the charts load the library from its file, which keeps its 3.6 MB out of the saved notebook.
        if (!(FrontEnd.IsVsCodeJupyter && File.Exists(ChartHtml.LibraryFile)))
        {
            KernelInvocationContext.Current?.Display(new RawHtml(ChartHtml.Library()));
        }

        KernelInvocationContext.Current?.Display(
            new RawHtml("Ready." + (FrontEnd.IsStockJupyter ? StockKernelWarning : ""))
        );
    }

    /// <summary>
    /// Reports on the caller's thread, where <see cref="Progress{T}"/> would queue reports and could reorder them.
    /// </summary>
    private sealed class Reporter(Action<RunSample> report) : IProgress<RunSample>
    {
        public void Report(RunSample value) => report(value);
    }
}

/// <summary>HTML of our own making, shown as it is.</summary>
internal sealed record RawHtml(string Text) : IHtmlView
{
    public string ToHtml() => Text;
}
