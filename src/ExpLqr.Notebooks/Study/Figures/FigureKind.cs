namespace ExpLqr.Notebooks;

/// <summary>A figure that the study can make, and the runs that it needs.</summary>
internal sealed record FigureKind(string Name, RunSets Needs, Func<string, StudyRuns, StudyFigure> Make)
{
    /// <summary>
    /// In the order of the page. A sweep's figure is not among them, since its name depends on the sweep.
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
            "Over a dither period, the gain follows perturbed gradient descent and drives the filter."
        ),
        new("cost-error", RunSets.Dithered | RunSets.Mfpg, CostErrorFigure.Of),
        new("spectral-radius", RunSets.Dithered, PaperFigures.SpectralRadius),
        new("trajectories", RunSets.Snapshots, PaperFigures.Trajectories),
        new("theorem", RunSets.Own, TheoremFigure.Of),
        new("ensemble", RunSets.Ensemble, EnsembleFigure.Of),
        new("fewer-experiments", RunSets.Race, RaceFigure.Of),
        new("random-dither", RunSets.Own, RandomDitherFigure.Of),
        new("tracking", RunSets.Own, TrackingFigure.Of),
    ];

    public static FigureKind Of(Sweep sweep) => new($"sweep-{sweep.Name}", RunSets.Sweep, SweepFigure.Of);

    public StudyFigure From(StudyRuns runs)
    {
        StudyFigure figure = Make(Name, runs);
        bool hasOwnPlants = Needs == RunSets.Sweep && runs.Settings.Sweep!.Parameter == SweptParameter.Size;
        return figure.Chart is null || hasOwnPlants ? figure : figure with { Plant = runs.Problem };
    }

    private static FigureKind Drawing(Diagram diagram, string title, string caption) =>
        new(diagram.Name, RunSets.None, (name, _) => new(name, title, caption) { Diagram = diagram });
}
