namespace ExpLqr.Notebooks;

/// <summary>
/// Something with a name in a file. It is read only when it is needed, so nothing else in the file can be at fault.
/// </summary>
/// <param name="Name">Empty where the file is one bare matrix.</param>
/// <param name="Read">Gives the matrix as it reads by itself, or a refusal.</param>
internal sealed record Variable(string Name, Func<Matrix<double>> Read)
{
    /// <summary>Gives each way to read it, for a problem whose shapes choose. Only a table has more than one.</summary>
    public Func<Candidate[]> Candidates { get; init; } = () => [Candidate.Of(Read())];

    /// <summary>What it is, such as "a struct", if it is known not to be numbers.</summary>
    public string? Kind { get; private init; }

    /// <summary>What its refusals start with, if it has a sheet or a file of its own.</summary>
    public string? Place { get; init; }

    public static Variable Other(string name, string kind) =>
        new(name, () => throw new InvalidInputException($"{name} is {kind}, not a matrix of numbers.")) { Kind = kind };

    /// <summary>Refuses a stored array of numbers that is no real matrix.</summary>
    public static void RequireRealMatrix(string name, bool isComplex, int dimensions)
    {
        Require.That(!isComplex, $"{name} is complex. If its imaginary part is only round-off, save its real part.");
        Require.That(dimensions <= 2, $"{name} has {dimensions} dimensions, but a matrix has two.");
    }

    public override string ToString() => TextFile.Quote(Name) + (Kind is null ? "" : $" ({Kind})");
}

/// <summary>What every reader yields: the named matrices of a file, and the little else that bears on them.</summary>
internal sealed record Contents(IReadOnlyList<Variable> Variables)
{
    /// <summary>The matrices that a file or folder which was written to be a problem may hold.</summary>
    public static readonly string[] MatrixNames = ["A", "B", "Q", "R", "K0", "C", "D", "N", "S"];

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

    /// <summary>
    /// What follows the name of a matrix that is missing: in a folder, the usual extension of its file.
    /// </summary>
    public string Extension { get; init; } = "";

    /// <summary>Anything outside A that suggests continuous time, as a clause.</summary>
    public string? SignOfContinuousTime { get; init; }

    /// <summary>
    /// For a script that calls lqr: the problem of that call, which takes the place of these variables.
    /// </summary>
    public Func<SuppliedParts, Contents>? CalledProblem { get; init; }

    public string Listing =>
        Variables.Count == 0
            ? "nothing that can be read"
            : string.Join(", ", Variables.Take(MaxListed)) + (Variables.Count > MaxListed ? " and more" : "");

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
        if (names.Select(Find).OfType<Variable>().FirstOrDefault() is { } named)
        {
            if (matrices.Length > 1 && !IsProblem)
            {
                note($"Of {Listing}, the matrix {named.Name} is taken.");
            }

            return named;
        }

        Require.That(
            matrices.Length == 1 && !IsProblem,
            $"The file holds {Listing}, but no matrix named \"{string.Join("\" or \"", names)}\"."
                + (matrices.Length > 0 ? " Choose one as FILE:NAME." : "")
        );
        return matrices[0];
    }
}
