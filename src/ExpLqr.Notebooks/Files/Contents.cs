namespace ExpLqr.Notebooks;

/// <summary>
/// Something with a name in a file. It is read only when it is needed, so nothing else in the file can be at fault.
/// </summary>
/// <param name="Name">Empty where the file is one bare matrix.</param>
/// <param name="Read">
/// Gives the matrix or a refusal. The shape settles what the format leaves open; the caller checks it.
/// </param>
internal sealed record Variable(string Name, Func<Expected, Matrix<double>> Read)
{
    /// <summary>What it is, such as "a struct", if it is known not to be numbers.</summary>
    public string? Kind { get; private init; }

    /// <summary>Its own file, if it is a member of a folder.</summary>
    public string? Path { get; init; }

    public static Variable Other(string name, string kind) =>
        new(name, _ => throw new InvalidInputException($"{name} is {kind}, not a matrix of numbers.")) { Kind = kind };

    public override string ToString() => TextFile.Quote(Name) + (Kind is null ? "" : $" ({Kind})");
}

/// <summary>What every reader yields: the named matrices of a file, and the little else that bears on them.</summary>
internal sealed record Contents(IReadOnlyList<Variable> Variables)
{
    /// <summary>The most variables, sheets or archive members in a file.</summary>
    public const int MaxVariables = 10_000;

    private const int MaxListed = 10;

    /// <summary>
    /// Whether names match in any letter case. In a program's workspace they do not: r may be a radius.
    /// </summary>
    public bool IgnoresCase { get; init; }

    /// <summary>Whether it was written to be a problem. Elsewhere N, S and dt may mean anything.</summary>
    public bool IsProblem { get; init; }

    /// <summary>What the file says besides its matrices.</summary>
    public Func<ProblemSettings> Settings { get; init; } = () => new();

    /// <summary>How to get A and B into a file of this format.</summary>
    public string Advice { get; init; } =
        "A problem needs matrices named A and B. If each has a file of its own, give their folder.";

    /// <summary>How the user would write the name of a matrix that is missing.</summary>
    public Func<string, string> Spelled { get; init; } = name => name;

    /// <summary>Anything outside A that suggests continuous time, as a clause.</summary>
    public string? SignOfContinuousTime { get; init; }

    public string Listing =>
        Variables.Count == 0
            ? "nothing that can be read"
            : string.Join(", ", Variables.Take(MaxListed)) + (Variables.Count > MaxListed ? " and more" : "");

    public static Contents Bare(Func<Expected, Matrix<double>> read) => new([new("", read)]);

    public Variable? Find(string name)
    {
        StringComparison comparison = IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        Variable[] found = [.. Variables.Where(variable => variable.Name.Equals(name, comparison))];
        Require.That(found.Length < 2, $"{name} appears twice. Keep one.");
        return found.FirstOrDefault();
    }

    /// <summary>The matrix with the first of the names that is there, or else the only matrix.</summary>
    public Variable One(string[] names, Action<string> note)
    {
        Variable[] matrices = [.. Variables.Where(variable => variable.Kind is null)];
        Variable? named = names.Select(Find).FirstOrDefault(variable => variable is not null);
        if (named is not null && matrices.Length > 1 && !IsProblem)
        {
            note($"Of {Listing}, the matrix {named.Name} is taken.");
        }

        return named
            ?? (
                matrices is [Variable only] && !IsProblem
                    ? only
                    : throw new InvalidInputException(
                        $"The file holds {(Variables.Count > 1 ? $"several variables ({Listing})" : Listing)}, "
                            + $"but no matrix named {string.Join(" or ", names.Select(name => $"\"{name}\""))}."
                            + (matrices.Length > 0 ? " Choose one as FILE:NAME." : "")
                    )
            );
    }
}
