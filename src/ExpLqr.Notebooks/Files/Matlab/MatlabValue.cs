namespace ExpLqr.Notebooks;

/// <summary>What a line of a script leaves in a variable: a matrix or a model, or else why that is not known.</summary>
/// <param name="Line">The line.</param>
/// <param name="Content">Null if it is in doubt.</param>
/// <param name="Doubt">The reason, in sentences.</param>
internal sealed record MatlabValue(int Line, object? Content, string Doubt = "")
{
    private const string Depends = "It depends on";

    /// <summary>Grows with each change to the workspace, since one line can make several.</summary>
    public int Order { get; init; }

    /// <summary>The line of the value that this one replaced, if it did so as a whole.</summary>
    public int? ReplacedLine { get; init; }

    public static MatlabValue Of(int line, Func<object> evaluate)
    {
        try
        {
            return new(line, evaluate());
        }
        catch (InvalidInputException error)
        {
            return new(line, null, error.Message);
        }
    }

    /// <summary>Its content, for a formula. A doubt that is inherited goes on naming the line where it began.</summary>
    public object Known(string name) =>
        Content
        ?? throw new InvalidInputException(
            Doubt.StartsWith(Depends, StringComparison.Ordinal)
                ? Doubt
                : $"{Depends} {TextFile.Quote(name)}, from line {Line}: {Doubt}"
        );

    /// <summary>Its content, for the problem.</summary>
    /// <param name="deed">What the line does, such as "sets A".</param>
    public T Needed<T>(string deed) =>
        Content is T content
            ? content
            : throw new InvalidInputException(
                Sentences.Join($"line {Line} {deed} in a way that is not followed.", Doubt, MatlabScript.Advice)
            );
}
