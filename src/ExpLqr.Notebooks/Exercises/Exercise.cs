using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>The verdict on an answer to an exercise: one of the course's, or one that a notebook defines.</summary>
public sealed partial class Exercise : IHtmlView
{
    /// <summary>
    /// Under this name in <see cref="AppContext"/>, marking lists the exercises whose checks a hand-in may not define.
    /// </summary>
    internal const string LockedIds = "ExpLqr.Notebooks.LockedExercises";

    private static readonly ConcurrentDictionary<string, AnswerCheck> Visible = new(AnswerCheck.Shipped);
    private static readonly ConcurrentDictionary<string, AnswerCheck> Hidden = new();

    private bool _shownAsHtml;
    private bool _shownAsText;

    private Exercise(ExerciseResult result) => Result = result;

    /// <summary>Whether the answer is right. False while a hidden check has yet to decide.</summary>
    public bool Passed => Result.Status == ExerciseStatus.Passed;

    internal static IEnumerable<string> Ids => AnswerCheck.Shipped.Keys.Order(StringComparer.Ordinal);

    internal ExerciseResult Result { get; }

    /// <summary>
    /// Tries an answer, and gives a hint if it is wrong. It does not throw on a wrong answer, nor on one still blank:
    /// null, NaN, or a function that throws <see cref="NotImplementedException"/>. A notebook shows the verdict once,
    /// whether or not the call is the cell's result.
    /// </summary>
    /// <exception cref="InvalidInputException">There is no such exercise.</exception>
    public static Exercise Check<T>(string id, T answer)
    {
        Exercise exercise = CheckSilently(id, answer);
        exercise.Result.Send();
        Tally.Record(exercise.Result);
        CellEnd.Show(id, () => exercise._shownAsHtml ? null : exercise.Result.ToHtml(visible: !exercise._shownAsText));
        return exercise;
    }

    /// <summary>
    /// Adds an exercise with a check that learners can read and run. Call it in a cell above the blank.
    /// </summary>
    /// <param name="id">
    /// Words joined by hyphens, such as "05-half", written as a literal so that marking can find it.
    /// </param>
    /// <param name="check">
    /// Judges an answer that is not blank. Give its parameter's type: <c>(double answer) => …</c>.
    /// </param>
    /// <exception cref="InvalidInputException">The id is not of that form.</exception>
    public static void Define<T>(string id, Func<T, Verdict> check) => Add(Visible, id, AnswerCheck.Of(check));

    /// <summary>
    /// Adds a check that <c>explqr init --student</c> and <c>explqr site</c> leave out, with the whole of its cell.
    /// If the exercise has a visible check too, an answer must pass both.
    /// </summary>
    /// <inheritdoc cref="Define"/>
    public static void DefineHidden<T>(string id, Func<T, Verdict> check) => Add(Hidden, id, AnswerCheck.Of(check));

    /// <summary>
    /// Stands in a student's copy where a hidden check was, so that the exercise runs and says that it is not marked
    /// yet.
    /// </summary>
    /// <exception cref="InvalidInputException">The id is not of the form that <see cref="Define"/> takes.</exception>
    public static void MarkedLater(string id) =>
        Add(
            Hidden,
            id,
            AnswerCheck.Of(
                (object _) =>
                    new Verdict(ExerciseStatus.Undecided, "Your instructor's check decides, after you hand in.")
            )
        );

    /// <inheritdoc/>
    public override string ToString()
    {
        _shownAsText = true;
        return Result.ToString();
    }

    string IHtmlView.ToHtml()
    {
        _shownAsHtml = true;
        return Result.ToHtml();
    }

    /// <summary>Whether no check here faults an answer, so that a lesson can go on to draw it.</summary>
    internal static bool IsRight(string id, object answer) =>
        CheckSilently(id, answer).Result.Status is ExerciseStatus.Passed or ExerciseStatus.Undecided;

    /// <summary><see cref="Check"/> for the library's own use, which shows nothing.</summary>
    internal static Exercise CheckSilently(string id, object? answer)
    {
        var (visible, hidden) = (Visible.GetValueOrDefault(id), Hidden.GetValueOrDefault(id));
        AnswerCheck first = visible
            ?? hidden
            ?? throw new InvalidInputException(
                $"There is no exercise \"{id}\". If a cell above defines it, run that cell first. "
                    + $"The course has {string.Join(", ", Ids)}."
            );
        Verdict verdict = answer is null or double.NaN ? Verdict.Blank : first.Try(answer);
        string student = verdict.Student;
        if (visible is not null && hidden is not null && verdict.Status == ExerciseStatus.Passed)
        {
            Verdict second = hidden.Try(answer!);
            verdict =
                second.Status == ExerciseStatus.Undecided
                    ? new(second.Status, $"It passes the check here. {second.Text}")
                    : second;
        }

        return new(new(id, verdict.Status, verdict.Text, student));
    }

    private static void Add(ConcurrentDictionary<string, AnswerCheck> checks, string id, AnswerCheck check)
    {
        Require.That(
            Id().IsMatch(id),
            $"An exercise's id is words joined by hyphens, such as \"05-half\", but this one is \"{id}\"."
        );
        bool locked = AppContext.GetData(LockedIds) is string[] ids && ids.Contains(id);
        if (!locked)
        {
            checks[id] = check;
        }
    }

    [GeneratedRegex(@"\A\w+(-\w+)+\z")]
    private static partial Regex Id();
}
