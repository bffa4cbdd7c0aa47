namespace ExpLqr;

/// <summary>
/// Whoever made a problem out of something else. The optimum and the start are found only when asked for, so it has a
/// say then.
/// </summary>
internal interface IProblemOrigin
{
    /// <summary>A refusal, with the place of its cause.</summary>
    string Located(string refusal);

    /// <summary>A stabilising gain for an unstable plant that was given none; null if there is none to offer.</summary>
    Matrix<double>? MissingStart(LqrProblem problem);

    /// <summary>The origin of the same problem with other weights or another K0.</summary>
    IProblemOrigin AfterChange();
}
