namespace ExpLqr;

/// <summary>Every method that a checkpoint can hold.</summary>
internal static partial class StoredMethods
{
    /// <exception cref="InvalidInputException">The method is unknown, or what was stored does not suit it.</exception>
    public static GainIterator Resume(Checkpoint.Body body)
    {
        GainIterator? iterator = body.Method switch
        {
            ExpLqrIterator.MethodId => ExpLqrIterator.Create(body),
            MfpgIterator.MethodId => MfpgIterator.Create(body),
            _ => null,
        };
        CreateExtension(body, ref iterator);
        return iterator?.Restore(body)
            ?? throw new InvalidInputException($"This release has no method '{body.Method}'.");
    }

    /// <summary>The methods that are not the paper's add themselves here, so the library builds without them.</summary>
    static partial void CreateExtension(Checkpoint.Body body, ref GainIterator? iterator);
}
