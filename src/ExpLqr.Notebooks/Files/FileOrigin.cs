namespace ExpLqr.Notebooks;

/// <summary>The file or folder that a problem was read from.</summary>
/// <param name="Path">
/// What later refusals start with. Null once the caller has replaced a part, which may then be the one at fault.
/// </param>
/// <param name="Note">Where the reader's notes went, and where later ones go.</param>
/// <param name="GivesHorizon">Whether the file names a horizon.</param>
internal sealed record FileOrigin(string? Path, Action<string> Note, bool GivesHorizon) : IProblemOrigin
{
    public string Located(string refusal) => Path is null ? refusal : $"{Path}: {refusal}";

    public IProblemOrigin AfterChange() => this with { Path = null };

    /// <summary>A file need not hold a K0: its model gives a detuned one, with a note.</summary>
    public Matrix<double>? MissingStart(LqrProblem problem)
    {
        DetunedGain? start = DetunedGain.Of(problem);
        if (start is not null)
        {
            Note(start.ToString());
        }

        return start?.Gain;
    }
}
