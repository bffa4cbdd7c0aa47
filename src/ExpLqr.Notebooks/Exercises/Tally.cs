using System.Collections.Concurrent;

namespace ExpLqr.Notebooks;

/// <summary>Where a learner stands: what a notebook sets, beside what the checks have found.</summary>
/// <param name="file">The notebook's name.</param>
/// <param name="notebook">The notebook as it was last saved.</param>
internal sealed class Tally(string file, NotebookFile notebook) : IHtmlView
{
    private static readonly ConcurrentDictionary<string, ExerciseResult> Found = new();

    /// <summary>As in marking, the last attempt counts, and a blank is none.</summary>
    public static void Record(ExerciseResult result)
    {
        if (result.Status != ExerciseStatus.Unsolved || !Found.ContainsKey(result.Id))
        {
            Found[result.Id] = result;
        }
    }

    public string ToHtml()
    {
        ListedExercise[] exercises = [.. ListedExercise.In(notebook)];
        Row[] rows =
        [
            .. exercises.Select(exercise => new Row(
                exercise.Heading,
                exercise.Points,
                Found.GetValueOrDefault(exercise.Id)?.Heading ?? "○ Its cell has not run, or has an error."
            )),
            .. WrittenQuestion
                .In(notebook)
                .Select(question => new Row(
                    $"Question {question.Id}",
                    ListedExercise.PointsIn(question.Text),
                    question.IsEmptyIn(notebook)
                        ? $"○ Its answer cell is empty in the saved {file}."
                        : "… Written. Your instructor marks it."
                )),
        ];
        return rows is []
            ? "This notebook has nothing to hand in."
            : $"<p><b>{Score(exercises)}</b></p>{Table.Of(rows).Html}<p>To hand in, choose <b>Restart</b> and "
                + "<b>Run All</b>, save, and give your instructor this notebook's file alone.</p>";
    }

    private static string Score(ListedExercise[] exercises)
    {
        var byOptional = exercises.ToLookup(exercise => exercise.IsOptional);
        string optional = byOptional.Contains(true) ? $", and {Passes(byOptional[true])} optional" : "";
        string earned = Numbers.Short(exercises.Where(HasPassed).Sum(exercise => exercise.Points));
        return exercises is []
            ? ""
            : $"Exercises passed: {Passes(byOptional[false])}{optional}. "
                + $"Their points: {earned} of {Numbers.Short(exercises.Sum(exercise => exercise.Points))}.";

        static string Passes(IEnumerable<ListedExercise> some) => $"{some.Count(HasPassed)} of {some.Count()}";
    }

    private static bool HasPassed(ListedExercise exercise) =>
        Found.GetValueOrDefault(exercise.Id)?.Status == ExerciseStatus.Passed;

    private sealed record Row(string Task, double? Points, string State);
}
