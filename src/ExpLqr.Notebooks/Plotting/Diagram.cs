namespace ExpLqr.Notebooks;

/// <summary>A drawing of the method, at the width of an IEEE column. A notebook shows it as a picture.</summary>
public sealed class Diagram
{
    internal Diagram(string name) => Name = name;

    /// <summary>The idea: perturb the gain, run experiments, and let their cost move the gain.</summary>
    public static Diagram Idea { get; } = new("idea");

    /// <summary>Algorithm 1 as a block diagram.</summary>
    public static Diagram Algorithm { get; } = new("algorithm");

    /// <summary>The averaged system: the gain's descent drives the filter, and not the other way round.</summary>
    public static Diagram Cascade { get; } = new("cascade");

    /// <summary>The drawing as an SVG document.</summary>
    public string Svg => Resource("svg");

    /// <summary>The same drawing as a TikZ picture, in the paper's notation.</summary>
    internal string Tikz => Resource("tex");

    internal string Name { get; }

    private string Resource(string extension) => Embedded.Text($"diagrams/{Name}.{extension}");
}
