using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// A figure with the name of its files, and a caption in <see cref="Notation"/>. It is either a chart or a diagram.
/// </summary>
internal sealed record StudyFigure(string Name, string Title, string Caption)
{
    public StudyChart? Chart { get; init; }

    /// <summary>The chart's data, as its CSV holds it.</summary>
    public ChartTable? Table { get; init; }

    public Diagram? Diagram { get; init; }

    /// <summary>
    /// What it was run on; null for a diagram, and for a figure whose caption describes several plants.
    /// </summary>
    public LqrProblem? Plant { get; init; }

    /// <summary>The sentence that ends the caption. It is a user's plain text, so each writer escapes it.</summary>
    public string PlantSentence => Plant is { Name.Length: > 0 } ? $" Plant: {Plant.Name}." : "";

    /// <summary>What a reader needs to repeat the figure but not to read it, in plain sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How its runs ended.</summary>
    public DataFrame? Endings { get; init; }
}
