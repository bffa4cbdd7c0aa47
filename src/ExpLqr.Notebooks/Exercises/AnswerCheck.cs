using System.Reflection;

namespace ExpLqr.Notebooks;

/// <summary>One check of an exercise: the type of answer that it takes, and how it judges one.</summary>
internal sealed record AnswerCheck(Type AnswerType, Func<object, Verdict> Judge)
{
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

        try
        {
            return Judge(answer);
        }
        catch (Exception failure) when (failure.GetBaseException() is not OperationCanceledException)
        {
            Exception cause = failure.GetBaseException();
            return cause is NotImplementedException
                ? Verdict.Blank
                : Verdict.Hint($"Trying it raised an error: {cause.Message}");
        }
    }

    private static AnswerCheck Of(MethodInfo method) =>
        new(method.GetParameters()[0].ParameterType, answer => (Verdict)method.Invoke(null, [answer])!);
}
