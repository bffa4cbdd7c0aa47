namespace ExpLqr.Notebooks;

/// <summary>Lets a notebook go on to use the answer to an exercise, whether or not the reader has solved it.</summary>
public static class StandIn
{
    private static readonly Dictionary<string, Delegate> Solutions = new()
    {
        ["08-newton"] = NewtonMethod.Minimise,
        ["09-model"] = Baselines.FitModel,
        ["09-evaluate"] = RivalMethods.FitQ,
        ["09-improve"] = RivalMethods.Improve,
        ["09-differences"] = RivalMethods.NewDifferences,
    };

    /// <summary>The reader's answer if it passes its check, and otherwise the course's own.</summary>
    /// <exception cref="InvalidInputException">
    /// The exercise has no stand-in, or the answer is of another type.
    /// </exception>
    public static T For<T>(string id, T answer)
        where T : Delegate
    {
        Delegate solution = Solutions.GetValueOrDefault(id)
            ?? throw new InvalidInputException(
                $"There is no stand-in for \"{id}\". There is one for {string.Join(", ", Solutions.Keys)}."
            );
        return Exercise.CheckSilently(id, answer).Passed
            ? answer
            : solution as T
                ?? throw new InvalidInputException(
                    $"The answer to {id} is not of the type that its cell began with. "
                        + "Keep its first line as it was given."
                );
    }
}
