using ExpLqr.Auto;

namespace ExpLqr;

internal static partial class StoredMethods
{
    static partial void CreateExtension(Checkpoint.Body body, Matrix<double> start, ref GainIterator? iterator) =>
        iterator = body.Method switch
        {
            AutoIterator.MethodId => AutoIterator.Create(start, body.Settings),
            GrowingHorizonIterator.MethodId => GrowingHorizonIterator.Create(start, body.Settings),
            CalibratingIterator.MethodId => CalibratingIterator.Create(start, body.Settings),
            _ => iterator,
        };
}
