namespace ExpLqr.Cli;

/// <summary>The headings of marks.csv, other than the ids of exercises and questions.</summary>
internal static class Heading
{
    public const string File = "file";
    public const string Notebook = "notebook";
    public const string Run = "run";
    public const string Passed = "passed";
    public const string Exercises = "exercises";
    public const string Points = "points";
    public const string OutOf = "out of";
    public const string Total = "total";
    public const string Student = "student number";
    public const string Message = "message";
    public const string Latest = "latest";
    public const string Name = "filed as";
    public const string Id = "marking id";

    /// <summary>Every column that marking may write for a course, in the order of a new sheet.</summary>
    public static string[] All(IReadOnlyList<Assignment> assignments) =>
        [
            File,
            Notebook,
            Run,
            Passed,
            Exercises,
            .. assignments.SelectMany(each => each.ExerciseIds),
            Points,
            OutOf,
            .. assignments.SelectMany(each => each.Questions, (_, question) => question.Id),
            Total,
            Student,
            Message,
            Latest,
            Name,
            Id,
        ];
}
