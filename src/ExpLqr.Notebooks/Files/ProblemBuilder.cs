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

        // The square matrices come first: they fix the shapes that settle how to read the other two.
        Matrix<double> a = Read(Needed("A"), new Expected.Square(), matrix =>
            Shaped(matrix, matrix.RowCount, matrix.RowCount, "A", "square")
        );
        int n = a.RowCount;
        Variable inputs = Needed("B");
        Matrix<double> q = Expanded(
            Weight("Q", supplied.Q, n),
            n,
            "a row and a column for each state",
            CostWeights.CheckedQ
        );
        GivenWeight givenR = Weight("R", supplied.R, null);
        Matrix<double> b = Read(inputs, new Expected.Oblong(n, givenR.Size), matrix =>
            Shaped(matrix, n, matrix.ColumnCount, "B", "a row for each row of A")
        );
        int m = b.ColumnCount;
        Matrix<double> r = Expanded(givenR, m, "a row and a column for each column of B", CostWeights.CheckedR);
        Matrix<double>? gain = Gain(m, n);
        var others = new OtherVariables(origin, contents, _note);
        others.Check(n, m, hasGain: gain is not null);

        LqrProblem problem = TextFile.Naming(origin, () =>
        {
            settings = contents.IsProblem ? settings : others.Settings(supplied);
            string? sign = contents.SignOfContinuousTime
                ?? (contents.Find("Ad") is null ? null : "the file also has an Ad");
            LinearPlant plant = ProblemTime.Plant(new(a, b), settings, supplied, sign, _note);
            return new LqrProblem(
                plant,
                new(q, r),
                gain,
                settings.Horizon ?? LqrProblem.DefaultHorizon,
                settings.Name ?? defaultName
            )
            {
                Origin = new FileOrigin(origin, _note, GivesHorizon: settings.Horizon is not null),
            };
        });

        // A rank test can mistake a weak input for none, so the solver has the last word.
        if (!problem.IsStabilising(gain ?? 0 * b.Transpose()) && !problem.Plant.Controllability().IsStabilisable)
        {
            _ = problem.OptimalCost;
        }

        return problem;
    }

    private static Matrix<double> Shaped(Matrix<double> matrix, int rows, int columns, string name, string meaning)
    {
        Require.Shape(matrix, rows, columns, name, meaning);
        return matrix;
    }

    private Variable? Find(string name) =>
        TextFile.Naming(origin, () => contents.Find(_lowerCase ? name.ToLowerInvariant() : name));

    private Variable Needed(string name)
    {
        string holds =
            contents.IsProblem ? ""
            : contents.Variables is [{ Name: "" }] ? "The file is one bare matrix. "
            : $"The file holds {contents.Listing}. ";
        return Find(name)
            ?? throw new InvalidInputException(
                $"{origin}: {contents.Spelled(name)} is missing or empty. {holds}{contents.Advice}"
            );
    }

    private Matrix<double> Read(Variable variable, Expected shape, Func<Matrix<double>, Matrix<double>> check) =>
        TextFile.Naming(variable.Path ?? origin, () => check(Require.FiniteCopy(variable.Read(shape), variable.Name)));

    private GivenWeight Weight(string name, Matrix<double>? given, int? size)
    {
        if (given is not null)
        {
            return new(name, Require.FiniteCopy(given, name), null);
        }

        string option = name.ToLowerInvariant();
        Variable variable = Find(name)
            ?? throw new InvalidInputException(
                $"{origin}: {contents.Spelled(name)} is missing or empty. Add it, or give --{option} (in C#, {option}:) "
                    + "with a number, a list for the diagonal, or a matrix."
            );
        return new(name, Read(variable, new Expected.Weight(size), matrix => matrix), variable.Path ?? origin);
    }

    /// <summary>A weight as a square matrix: a list is its diagonal, and a number a multiple of the identity.</summary>
    private Matrix<double> Expanded(
        GivenWeight weight,
        int size,
        string meaning,
        Func<Matrix<double>, Matrix<double>> check
    )
    {
        return weight.Path is null ? Square() : TextFile.Naming(weight.Path, Square);

        Matrix<double> Square()
        {
            (string name, Matrix<double> given) = (weight.Name, weight.Matrix);
            if (!weight.IsList || size == 1 || (weight.Size ?? size) != size)
            {
                return check(
                    Shaped(
                        given,
                        size,
                        size,
                        name,
                        size == 1 ? meaning : $"{meaning}; a list of {size} or one number will also do"
                    )
                );
            }

            double[] entries = given.ToRowMajorArray();
            if (weight.Path is not null)
            {
                log.NotesOn(weight.Path)(
                    entries is [double only]
                        ? FormattableString.Invariant(
                            $"{name} is one number, and is taken as {only} times the {size}x{size} identity."
                        )
                        : $"{name} is a list, and is taken as the diagonal."
                );
            }

            return check(Matrix<double>.Build.DenseDiagonal(size, size, i => entries[i % entries.Length]));
        }
    }

    private Matrix<double>? Gain(int inputs, int states)
    {
        var shape = new Expected.Oblong(inputs, states);
        Matrix<double> Checked(Matrix<double> gain) =>
            Shaped(gain, inputs, states, "K0", "a row for each input, a column for each state");
        return supplied.Gain is { } given ? Checked(shape.Upright(given))
            : Find("K0") is { } variable ? Read(variable, shape, Checked)
            : null;
    }

    /// <summary>Q or R as it was given, with its file; none if the caller supplied it.</summary>
    private sealed record GivenWeight(string Name, Matrix<double> Matrix, string? Path)
    {
        public bool IsList => Math.Min(Matrix.RowCount, Matrix.ColumnCount) == 1;

        /// <summary>The size of the square matrix; null for a number, which suits any.</summary>
        public int? Size => Math.Max(Matrix.RowCount, Matrix.ColumnCount) is > 1 and int size ? size : null;
    }
}
