namespace ExpLqr.Cli;

/// <summary>How one notebook ran.</summary>
internal sealed record NotebookRun(
    NotebookFile Executed,
    Dictionary<Cell, CellFailure> Failures,
    Dictionary<Cell, List<ExerciseResult>> Verdicts,
    TimeSpan Elapsed
)
{
    private const int ErrorsShown = 3;
    private const int LinesShown = 12;

    /// <summary>The claims of the text that this run did not bear out, and that count against it.</summary>
    public IReadOnlyList<(Cell Cell, string Text)> FalseClaims { get; init; } =
    [.. from cell in Executed.Cells from claim in cell.FalseClaims select (cell, claim)];

    public bool Succeeded => Failures.Count + FalseClaims.Count == 0;

    /// <summary>Tells the user the result on standard output, and the faults on standard error.</summary>
    /// <param name="label">What the notebook is called.</param>
    /// <param name="score">What there is to add to the result about its exercises.</param>
    public void Report(string label, string score = "")
    {
        string name = Terminal.Plain(label);
        string faults =
            Failures.Count > 0 ? Terminal.Count(Failures.Count, "cell") : Terminal.Count(FalseClaims.Count, "claim");
        Console.WriteLine($"{name}: {(Succeeded ? "ran" : $"{faults} failed")} in {Elapsed.TotalSeconds:F1} s{score}");
        foreach (string line in Faults(name))
        {
            Console.Error.WriteLine($"  {line}");
        }
    }

    private IEnumerable<string> Faults(string name)
    {
        // Later errors mostly follow from the first ones. A cell that cost the kernel is always news.
        var shown = Failures
            .Where((each, index) => index < ErrorsShown || each.Value.Kind != FailureKind.Error)
            .ToList();
        foreach (var (cell, failure) in shown)
        {
            string firstLine = Terminal.Plain(cell.Source.Trim().Split('\n')[0]);
            yield return $"{name}, cell {cell.Number}, which begins: {firstLine}";
            foreach (string line in failure.Summary.Take(LinesShown))
            {
                yield return $"  {Terminal.Plain(line)}";
            }
        }

        if (Failures.Count > shown.Count)
        {
            yield return $"The executed copy shows {Terminal.Count(Failures.Count - shown.Count, "more failed cell")}.";
        }

        if (Executed.Cells.FirstOrDefault(cell => cell.IsRunnable && !cell.HasRun) is { } first)
        {
            yield return $"The kernel was lost too often, so cell {first.Number} and those after it were not run.";
        }

        foreach (var (cell, claim) in FalseClaims)
        {
            yield return $"{name}, cell {cell.Number}, a claim of the text is not so: {Terminal.Plain(claim)}";
        }

        if (FalseClaims.Count > 0)
        {
            yield return "A changed number can cause that. It costs no marks when the notebook is handed in.";
        }
    }
}
