namespace ExpLqr.Notebooks;

/// <summary>
/// What the caller adds to a file's problem, or puts in place of its parts. What is left to the file is null.
/// </summary>
internal sealed record SuppliedParts(
    PartNames Names,
    Matrix<double>? Q = null,
    Matrix<double>? R = null,
    Matrix<double>? Gain = null,
    bool? Continuous = null,
    double? SampleTime = null,
    Matrix<double>? Outputs = null,
    Matrix<double>? Pattern = null
)
{
    public bool IsEmpty => this == new SuppliedParts(Names);
}

/// <summary>What a user of the caller types to supply each part, for a message that asks for it.</summary>
internal sealed record PartNames(string Q, string R, string SampleTime, string Continuous, string Discrete);
