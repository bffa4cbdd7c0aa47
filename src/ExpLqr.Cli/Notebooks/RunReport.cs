namespace ExpLqr.Cli;

/// <summary>
/// Tells the user how one notebook ran: the result on standard output, and the faults on standard error.
/// </summary>
internal sealed class RunReport(
    string label,
    NotebookFile executed,
    IReadOnlyDictionary<Cell, CellFailure> failures,
    bool textIsWrong
)
{
    private const int ErrorsShown = 3;

    private readonly string name = Terminal.Plain(label);

    public void Print(TimeSpan elapsed, OrderedDictionary<string, string> marks, bool listMarks)
    {
        string outcome =
            failures.Count > 0 ? $"{Terminal.Count(failures.Count, "cell")} failed"
            : textIsWrong ? $"{Terminal.Count(executed.Cells.Sum(cell => cell.FalseClaims.Count()), "claim")} failed"
            : "ran";
        string exercises = Terminal.Count(marks.Count, "exercise");
        string score = listMarks
            ? $"{marks.Values.Count(mark => mark == Mark.Passed)} of {exercises} passed"
            : $"{exercises} to solve";
        Console.WriteLine($"{name}: {outcome} in {elapsed.TotalSeconds:F1} s{(marks.Count == 0 ? "" : ", " + score)}");
        foreach (var (id, mark) in listMarks ? marks : [])
        {
            Console.WriteLine($"  {Terminal.Plain(id)}: {mark}");
        }

        PrintFailures();
        if (textIsWrong)
        {
            PrintFalseClaims();
        }
    }

    private void PrintFalseClaims()
    {
        foreach (Cell cell in executed.Cells)
        {
            foreach (string claim in cell.FalseClaims)
            {
                Console.Error.WriteLine(
                    $"  {name}, cell {cell.Number}, a claim of the text is not so: {Terminal.Plain(claim)}"
                );
            }
        }

        Console.Error.WriteLine("  A changed number can cause that. It costs no marks when the notebook is handed in.");
    }

    private void PrintFailures()
    {
        // Later errors mostly follow from the first ones. A cell that cost the kernel is always news.
        var shown = failures
            .Where((each, index) => index < ErrorsShown || each.Value.Kind != FailureKind.Error)
            .ToList();
        foreach (var (cell, failure) in shown)
        {
            Console.Error.WriteLine(
                $"  {name}, cell {cell.Number}, which begins: {Terminal.Plain(cell.Source.Trim().Split('\n')[0])}"
            );
            foreach (string line in failure.Summary.Take(6))
            {
                Console.Error.WriteLine($"    {Terminal.Plain(line)}");
            }
        }

        if (failures.Count > shown.Count)
        {
            Console.Error.WriteLine(
                $"  The executed copy shows {Terminal.Count(failures.Count - shown.Count, "more failed cell")}."
            );
        }

        if (executed.Cells.FirstOrDefault(cell => cell.IsRunnable && !cell.HasRun) is { } first)
        {
            Console.Error.WriteLine(
                $"  The kernel was lost too often, so cell {first.Number} and those after it were not run."
            );
        }
    }
}
