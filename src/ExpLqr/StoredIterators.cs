namespace ExpLqr;

/// <summary>
/// Every method that a checkpoint can hold. The list stands above the folders, so that none of them names another's
/// methods.
/// </summary>
internal static class StoredIterators
{
    /// <exception cref="InvalidInputException">The method is unknown, or what was stored does not suit it.</exception>
    public static GainIterator Resume(Checkpoint.Body body)
    {
        Matrix<double> start = Matrix<double>.Build.DenseOfRowArrays(body.InitialGain);
        GainIterator iterator = body.Method switch
        {
            ExpLqrIterator.MethodId => ExpLqrIterator.Create(start, body.Settings),
            MfpgIterator.MethodId => MfpgIterator.Create(start, body.Settings),
            AutoIterator.MethodId => AutoIterator.Create(start, body.Settings),
            GrowingHorizonIterator.MethodId => GrowingHorizonIterator.Create(start, body.Settings),
            _ => throw new InvalidInputException($"This release has no method '{body.Method}'."),
        };
        return iterator.Restore(body);
    }
}
