using ExpLqr.Auto;

namespace ExpLqr;

internal static partial class StoredMethods
{
    static partial void CreateExtension(Checkpoint.Body body, ref GainIterator? iterator) =>
        iterator = body.Method switch
        {
            AutoIterator.MethodId => AutoIterator.Create(body),
            GrowingHorizonIterator.MethodId => GrowingHorizonIterator.Create(body),
            CalibratingIterator.MethodId => CalibratingIterator.Create(body),
            _ => iterator,
        };
}
