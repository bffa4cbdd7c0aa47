namespace ExpLqr.Notebooks;

/// <summary>One figure of <c>explqr figures</c>. All but its title, caption and chart may be left out.</summary>
/// <param name="Title">Its heading on the page, in plain text.</param>
/// <param name="Caption">In <see cref="Notation"/>.</param>
/// <param name="Chart">Null for a <see cref="Diagram"/>.</param>
internal sealed record StudyFigure(string Title, string Caption, StudyChart? Chart)
{
    public Diagram? Diagram { get; init; }

    /// <summary>What a reader needs to repeat the figure but not to read it, in plain sentences.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>Its runs outside any race.</summary>
    public ScoredRun[] Runs { get; init; } = [];

    /// <summary>How each method did in its races.</summary>
    public Standing[] Standings { get; init; } = [];

    /// <summary>Rows that say how those ended.</summary>
    public IEnumerable<object> Outcomes =>
        Runs.Select(run => run.Outcome).Concat(Standings.Select(standing => standing.Outcome));

    /// <summary>Rows for the settings that a search tried, which only the manifest lists.</summary>
    public IEnumerable<object> Trials =>
        Standings.SelectMany(standing => standing.Trials).Select(trial => trial.Outcome);

    /// <summary>Whether its caption describes plants of its own, in place of the study's.</summary>
    public bool HasOwnPlants { get; init; }

    /// <summary>The name of its files, which <see cref="FigureKind.Make"/> fills in.</summary>
    public string Name { get; init; } = "";

    /// <summary>The study's problem, if it was run on that. It is filled in likewise.</summary>
    public LqrProblem? Plant { get; init; }

    /// <summary>What ends the caption. It holds a user's plain text, so each writer escapes it.</summary>
    public string PlantSentence =>
        (Plant is { Name.Length: > 0 } ? $" Plant: {Plant.Name}." : "")
        + (
            Plant is { OptimumIsLocal: true }
                ? " K* is a local minimum, and any output matrix counts as part of K."
                : ""
        );
}
