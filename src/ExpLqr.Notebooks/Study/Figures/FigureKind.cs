namespace ExpLqr.Notebooks;

/// <summary>A figure that the study can make.</summary>
/// <param name="Name">That of its files, and the one that <c>--only</c> takes.</param>
/// <param name="Draw">Makes the runs that it needs, and draws them. Several figures are drawn at once.</param>
internal sealed record FigureKind(string Name, Func<Study, StudyFigure> Draw)
{
    public const string Ensemble = "ensemble";

    /// <summary>
    /// In the order of the page. A new figure is one more line here. A sweep's is not among them, since its name
    /// depends on the sweep.
    /// </summary>
    public static IReadOnlyList<FigureKind> Standard { get; } =
    [
        Drawing(Diagram.Idea, "The idea", "One iteration. Only the cost of the experiments reaches the learner."),
        Drawing(
            Diagram.Algorithm,
            "The algorithm",
            "Algorithm 1. The filter $z^{k}$ tracks the mean cost, and the dither $D^{k}$ demodulates what is left."
        ),
        Drawing(
            Diagram.Cascade,
            "The averaged system",
            "Over a dither period, the gain follows perturbed gradient descent and drives the filter, "
                + "which does not act back."
        ),
        new("cost-error", CostErrorFigure.Of),
        new("spectral-radius", PaperFigures.SpectralRadius),
        new("trajectories", PaperFigures.Trajectories),
        new("theorem", TheoremFigure.Of),
        new("second-dither", SecondDitherFigure.Of),
        new(Ensemble, EnsembleFigure.Of),
        new("fewer-experiments", RaceFigure.Of),
        new("random-dither", RandomDitherFigure.Of),
        new("tracking", TrackingFigure.Of),
    ];

    public StudyFigure Make(Study study)
    {
        StudyFigure figure = Draw(study);
        study.Cancellation.ThrowIfCancellationRequested();
        return figure with { Name = Name, Plant = figure.Chart is null || figure.HasOwnPlants ? null : study.Problem };
    }

    private static FigureKind Drawing(Diagram diagram, string title, string caption) =>
        new(diagram.Name, _ => new(title, caption, null) { Diagram = diagram });
}
