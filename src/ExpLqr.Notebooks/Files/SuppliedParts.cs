namespace ExpLqr.Notebooks;

/// <summary>
/// What the caller adds to a file's problem, or puts in place of its parts. What is left to the file is null.
/// </summary>
internal sealed record SuppliedParts(
    Matrix<double>? Q = null,
    Matrix<double>? R = null,
    Matrix<double>? Gain = null,
    bool? Continuous = null,
    double? SampleTime = null
)
{
    public bool IsEmpty => this == new SuppliedParts();
}
