using System.Collections.Concurrent;
using ExpLqr.Cli;

namespace ExpLqr.Tests;

/// <summary>
/// One run of a course notebook in the real kernel, which every test of that notebook shares. Each exercise's blank is
/// followed by its wrong answer and its solution.
/// </summary>
internal sealed class CourseRun
{
    private static readonly ConcurrentDictionary<string, Lazy<Task<CourseRun>>> Runs = new();

    private readonly Dictionary<Cell, string> places;
    private readonly List<(Cell Cell, string Id, string Mark)> answers = [];

    private CourseRun(NotebookFile notebook)
    {
        Notebook = notebook;
        places = notebook.Cells.ToDictionary(cell => cell, cell => $"cell {cell.Number}");
        CourseFiles.Exercises(notebook).ForEach(InsertAnswers);
    }

    public NotebookFile Notebook { get; }

    public NotebookRun Result { get; private set; }

    /// <summary>Each cell that answers an exercise, with the mark that it should get.</summary>
    public IReadOnlyList<(Cell Cell, string Id, string Mark)> Answers => answers;

    public static Task<CourseRun> Of(string name) => Runs.GetOrAdd(name, _ => new(() => RunAsync(name))).Value;

    /// <summary>Where a cell stands in the committed notebook, or which answer it is.</summary>
    public string PlaceOf(Cell cell) => places[cell];

    private static async Task<CourseRun> RunAsync(string name)
    {
        var run = new CourseRun(CourseFiles.Load(name));
        run.Result = await RealKernel.RunAsync(run.Notebook);
        return run;
    }

    // The blank runs again last, so that the cells below meet what they meet in a learner's first Run All.
    private void InsertAnswers(Cell blank)
    {
        string id = CourseFiles.IdOf(blank);
        Cell previous = blank;
        answers.Add((blank, id, Mark.Unsolved));
        foreach (
            var (role, source, mark) in new[]
            {
                ("wrong answer", CourseFiles.WrongAnswer(id), Mark.Wrong),
                ("solution", CourseFiles.Solution(Notebook, blank), Mark.Passed),
                ("blank", blank.Source, Mark.Unsolved),
            }
        )
        {
            var cell = Cell.Code(source);
            Notebook.Json["cells"].AsArray().Insert(previous.Number, cell.Json);
            places[cell] = $"the {role} of {id}";
            answers.Add((cell, id, mark));
            previous = cell;
        }
    }
}
