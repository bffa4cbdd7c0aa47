namespace ExpLqr.Notebooks;

/// <summary>What a check makes of an answer. See <see cref="Exercise.Define"/>.</summary>
public sealed class Verdict
{
    internal Verdict(ExerciseStatus status, string text) => (Status, Text) = (status, text);

    internal static Verdict Blank { get; } = new(ExerciseStatus.Unsolved, "Fill in the blank and run the cell again.");

    internal ExerciseStatus Status { get; }

    internal string Text { get; }

    /// <summary>
    /// The student number for which the answer was judged, if the exercise differs from student to student.
    /// </summary>
    internal string Student { get; init; } = "";

    /// <summary>The answer is right. The remark is shown as plain text.</summary>
    public static Verdict Pass(string remark) => new(ExerciseStatus.Passed, remark);

    /// <summary>The answer is wrong. The hint is shown as plain text.</summary>
    public static Verdict Hint(string hint) => new(ExerciseStatus.Wrong, hint);
}

/// <summary>Marks a class that holds the checks of one notebook.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ExercisesAttribute : Attribute;

/// <summary>
/// Marks a public static method that takes an answer and returns its <see cref="Verdict"/>. The id starts with the
/// notebook's number.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class CheckAttribute(string id) : Attribute
{
    public string Id { get; } = id;
}
