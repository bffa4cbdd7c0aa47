namespace ExpLqr.Notebooks;

/// <summary>The kinds of <see cref="MatlabNode"/>, each with its text and its parts.</summary>
internal enum MatlabForm
{
    Number,
    Name,

    /// <summary>Its text is between the quotation marks.</summary>
    String,

    /// <summary>An operator, and its operands.</summary>
    Operation,

    /// <summary>A function or a matrix, and then its arguments or indices.</summary>
    Call,

    /// <summary>The name of a field, and whatever has it.</summary>
    Member,

    /// <summary>Rows in brackets.</summary>
    Matrix,

    /// <summary>The row as it was typed, and its entries.</summary>
    Row,

    /// <summary>A function handle, and what it would evaluate.</summary>
    Handle,

    /// <summary>Any other expression: why its value is not followed, and what it holds.</summary>
    Other,

    /// <summary>The operator, what is changed, and the value if there is one.</summary>
    Assignment,

    /// <summary>An expression that stands alone, or the words of a command such as <c>hold on</c>.</summary>
    Statement,

    Return,

    /// <summary>A condition or a loop. Its parts are its branches.</summary>
    Block,

    /// <summary>Statements in turn.</summary>
    Branch,

    /// <summary>Its name, its header and its statements.</summary>
    Function,
}

/// <summary>A piece of a MATLAB or Octave script.</summary>
internal sealed record MatlabNode(MatlabForm Form, string Text, int Line, params MatlabNode[] Parts)
{
    public int Height { get; } = 1 + Parts.Select(part => part.Height).DefaultIfEmpty().Max();

    /// <summary>The name that it starts from, as <c>a</c> in <c>a(2).b</c>; null if it starts otherwise.</summary>
    public string? Head =>
        Form switch
        {
            MatlabForm.Name => Text,
            MatlabForm.Call or MatlabForm.Member => Parts[0].Head,
            _ => null,
        };

    /// <summary>The variables that change if it is assigned to.</summary>
    public IEnumerable<string> Targets => Head is { } name ? [name] : Parts.SelectMany(part => part.Targets);

    /// <summary>It and all that it holds, in the order of the text, less what nodes of one form hold.</summary>
    public IEnumerable<MatlabNode> All(MatlabForm? notInside = null) =>
        Form == notInside ? [this] : Parts.SelectMany(part => part.All(notInside)).Prepend(this);
}
