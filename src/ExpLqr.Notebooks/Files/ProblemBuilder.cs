namespace ExpLqr.Notebooks;

/// <summary>The one place that makes a problem of named matrices, whatever they were read from.</summary>
/// <param name="origin">The file or folder, which refusals and notes name.</param>
/// <param name="contents">What it holds.</param>
/// <param name="supplied">What the caller adds or replaces. A part that is replaced is not read.</param>
/// <param name="log">Takes the notes.</param>
internal sealed class ProblemBuilder(string origin, Contents contents, SuppliedParts supplied, ReadLog log)
{
    private readonly Action<string> _note = log.NotesOn(origin);

    /// <summary>
    /// In a workspace, b and r may be a friction and a radius. They count only where a and b are all that could be the
    /// plant.
    /// </summary>
    private readonly bool _lowerCase =
        !contents.IgnoresCase
        && contents
            .Variables.Select(variable => variable.Name)
            .Intersect(["A", "B", "a", "b"])
            .Order()
            .SequenceEqual(["a", "b"]);

    /// <summary>Puts the problem together, and refuses a plant that no gain can stabilise.</summary>
    public LqrProblem Build(string defaultName)
    {
        ProblemSettings settings = contents.Settings();

        // Where a table has two readings, the shapes choose: A gives the states, and B, R and K0 share the inputs.
        Matrix<double> a = Needed("A").StateMatrix();
        int n = a.RowCount;
        ProblemPart givenB = Needed("B");
        Matrix<double> q = Weight("Q", supplied.Q, supplied.Names.Q)
            .Weight(n, "a row and a column for each state", CostWeights.CheckedQ);
        ProblemPart givenR = Weight("R", supplied.R, supplied.Names.R);
        ProblemPart? givenGain = Part("K0", supplied.Gain);
        Matrix<double> b = givenB.InputMatrix(n, inputs =>
            givenR.MayBe(r => r.IsWeight(inputs)) && givenGain?.MayBe(k => k.Fits(inputs, n)) != false
        );
        int m = b.ColumnCount;
        Matrix<double> r = givenR.Weight(m, "a row and a column for each column of B", CostWeights.CheckedR);

        // A state feedback does not fit outputs, but is at fault only if a run starts from it.
        int columns = givenGain?.MayBe(k => k.Fits(m, n)) == true ? n : supplied.Outputs?.RowCount ?? n;
        Matrix<double>? gain = givenGain?.Shaped(m, columns, Feedback.Shape(supplied.Outputs));
        var others = new OtherVariables(origin, contents, _note);
        others.Check(n, m, hasGain: gain is not null, hasOutputs: supplied.Outputs is not null);

        LqrProblem problem = TextFile.Naming(origin, () =>
        {
            settings = contents.IsProblem ? settings : others.Settings(supplied);
            string? sign = contents.SignOfContinuousTime
                ?? (contents.Find("Ad") is null ? null : "the file also has an Ad");
            LinearPlant plant = ProblemTime.Plant(new(a, b), settings, supplied, sign, _note);
            return new LqrProblem(
                plant,
                new(q, r),
                null,
                settings.Horizon ?? LqrProblem.DefaultHorizon,
                settings.Name ?? defaultName
            )
            {
                GivenGain = gain,
                Origin = new FileOrigin(origin, _note, GivesHorizon: settings.Horizon is not null),
            };
        });

        // A rank test can mistake a weak input for none, so the solver has the last word.
        bool isStabilised = columns == n && problem.IsStabilising(gain ?? problem.Feedback.Zero);
        if (!isStabilised && !problem.Plant.Controllability().IsStabilisable)
        {
            _ = problem.OptimalCost;
        }

        problem = supplied.Outputs is null ? problem : problem.WithOutputs(supplied.Outputs);
        return supplied.Pattern is null ? problem : problem.WithPattern(supplied.Pattern);
    }

    private ProblemPart? Part(string name, Matrix<double>? given)
    {
        if (given is not null)
        {
            return new(name, [Candidate.Of(given)]);
        }

        Variable? variable = TextFile.Naming(origin, () => contents.Find(_lowerCase ? name.ToLowerInvariant() : name));
        return variable is null ? null : ProblemPart.Of(variable, origin, log);
    }

    private ProblemPart Needed(string name)
    {
        string holds = contents switch
        {
            { IsProblem: true } => "",
            { Variables: [{ Name: "" }] } => "The file is one bare matrix. ",
            _ => $"The file holds {contents.Listing}. ",
        };
        return Part(name, null) ?? throw Missing(name, holds + contents.Advice);
    }

    private ProblemPart Weight(string name, Matrix<double>? given, string argument) =>
        Part(name, given)
        ?? throw Missing(name, $"Add it, or give {argument} with a number, a list for the diagonal, or a matrix.");

    private InvalidInputException Missing(string name, string advice) =>
        new($"{origin}: {name}{contents.Extension} is missing or empty. {advice}");
}
