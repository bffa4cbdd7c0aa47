using System.Reflection;

namespace ExpLqr.Notebooks;

/// <summary>One check of an exercise: the type of answer that it takes, and how it judges one.</summary>
internal sealed record AnswerCheck(Type AnswerType, Func<object, Verdict> Judge)
{
    private const string WholeNumbers = "WholeNumbers";
    private const string UnreachableCode = "CS0162";

    private static readonly Verdict BehindThrow = new(
        ExerciseStatus.Unsolved,
        "The blank's throw ends your function before your code runs. Delete that line, and run the cell again."
    );

    /// <summary>The checks of the course's own exercises, by id.</summary>
    public static IReadOnlyDictionary<string, AnswerCheck> Shipped { get; } =
        (
            from type in typeof(AnswerCheck).Assembly.GetTypes()
            where type.IsDefined(typeof(ExercisesAttribute))
            from method in type.GetMethods(BindingFlags.Static | BindingFlags.Public)
            let check = method.GetCustomAttribute<CheckAttribute>()
            where check is not null
            select (check.Id, Of(method))
        ).ToDictionary();

    public static AnswerCheck Of<T>(Func<T, Verdict> check)
    {
        ArgumentNullException.ThrowIfNull(check);
        return new(typeof(T), answer => check((T)answer));
    }

    /// <summary>Judges an answer. Whatever the answer or the check throws becomes a verdict.</summary>
    public Verdict Try(object answer)
    {
        answer = AnswerType == typeof(double) && answer is int whole ? (double)whole : answer;
        if (!AnswerType.IsInstanceOfType(answer))
        {
            return Verdict.Hint(
                "The answer is not of the type that the cell began with. Keep its first line as it was given."
            );
        }

        var call = new LatestCall();
        try
        {
            Verdict verdict = Judge(answer is Delegate function ? call.Watch(function) : answer);
            return verdict.Status == ExerciseStatus.Wrong && WasWarnedOf(WholeNumbers)
                ? new(verdict.Status, $"The warning above is the likely cause. If it is not: {verdict.Text}")
                {
                    Student = verdict.Student,
                }
                : verdict;
        }
        catch (Exception failure) when (failure.GetBaseException() is not OperationCanceledException)
        {
            Exception cause = failure.GetBaseException();
            if (cause is NotImplementedException)
            {
                return WasWarnedOf(UnreachableCode) ? BehindThrow : Verdict.Blank;
            }

            // Our own kernel can quote the learner's line.
            string told = AppContext.GetData("ExpLqr.Explain") is Func<Exception, string> explain
                ? explain(cause)
                : cause.Message;
            return Verdict.Hint($"Trying it raised an error. {told}\n{call}".TrimEnd());
        }
    }

    /// <summary>Whether our own kernel has shown a warning with a remedy for the running cell.</summary>
    private static bool WasWarnedOf(string slip) =>
        AppContext.GetData("ExpLqr.Slips") is IEnumerable<string> slips && slips.Contains(slip);

    private static AnswerCheck Of(MethodInfo method) =>
        new(method.GetParameters()[0].ParameterType, answer => (Verdict)method.Invoke(null, [answer])!);
}
