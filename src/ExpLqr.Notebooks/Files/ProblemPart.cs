namespace ExpLqr.Notebooks;

/// <summary>A, B, Q, R, K0 or Ts as it was given, which is brought to the shape that the problem needs.</summary>
/// <param name="name">What refusals call it.</param>
/// <param name="candidates">The ways to read it.</param>
/// <param name="place">Its file or sheet; null if the caller supplied it.</param>
/// <param name="note">Takes the notes.</param>
internal sealed class ProblemPart(
    string name,
    Candidate[] candidates,
    string? place = null,
    Action<string>? note = null
)
{
    public static ProblemPart Of(Variable variable, string origin, ReadLog log)
    {
        string place = variable.Place ?? origin;
        return new(variable.Name, TextFile.Naming(place, variable.Candidates), place, log.NotesOn(place));
    }

    public bool MayBe(Predicate<Candidate> fits) => Array.Exists(candidates, fits);

    public Matrix<double> StateMatrix() =>
        Read(a => a.Rows == a.Columns, null, a => Require.Shape(a, a.RowCount, a.RowCount, name, "square"));

    /// <summary>B, whose columns are the inputs.</summary>
    /// <param name="states">The rows of A.</param>
    /// <param name="suitsInputs">Whether R and K0 can be read for a number of inputs.</param>
    public Matrix<double> InputMatrix(int states, Predicate<int> suitsInputs) =>
        Read(
            b => b.HasRows(states),
            b => suitsInputs(b.Rows * b.Columns / states),
            given =>
            {
                Matrix<double> b = Upright(given, states);
                return Require.Shape(b, states, b.ColumnCount, name, "a row for each row of A");
            }
        );

    /// <summary>A matrix whose shape is known. The meaning of that shape goes into a refusal.</summary>
    public Matrix<double> Shaped(int rows, int columns, string meaning) =>
        Read(
            given => given.Fits(rows, columns),
            null,
            given => Require.Shape(Upright(given, rows), rows, columns, name, meaning)
        );

    /// <summary>A weight as a square matrix. "1,0" above "0,2" is that already, and not the list 1.0, 0.2.</summary>
    public Matrix<double> Weight(int size, string meaning, Func<Matrix<double>, Matrix<double>> check)
    {
        string shortForms = size == 1 ? "" : $"; a list of {size} or one number will also do";
        return Read(
            weight => weight.IsWeight(size),
            weight => weight.Fits(size, size),
            weight => check(Require.Shape(Expanded(weight, size), size, size, name, meaning + shortForms))
        );
    }

    private Matrix<double> Read(
        Predicate<Candidate> fits,
        Predicate<Candidate>? isPreferred,
        Func<Matrix<double>, Matrix<double>> finish
    )
    {
        return place is null ? Finished() : TextFile.Naming(place, Finished);

        Matrix<double> Finished() =>
            finish(Require.FiniteCopy(Candidate.Choose(candidates, fits, isPreferred).Read(), name));
    }

    private Matrix<double> Upright(Matrix<double> matrix, int rows)
    {
        if (matrix.RowCount == rows || !Candidate.Of(matrix).HasRows(rows))
        {
            return matrix;
        }

        note?.Invoke($"{name} is a list, and is turned to fit.");
        return matrix.Transpose();
    }

    private Matrix<double> Expanded(Matrix<double> weight, int size)
    {
        if (weight.EntryCount == size * size || !Candidate.Of(weight).IsWeight(size))
        {
            return weight;
        }

        double[] entries = weight.ToRowMajorArray();
        note?.Invoke(
            entries is [double only]
                ? FormattableString.Invariant(
                    $"{name} is one number, and is taken as {only} times the {size}x{size} identity."
                )
                : $"{name} is a list, and is taken as the diagonal."
        );
        return CreateMatrix.DenseDiagonal(size, size, i => entries[i % entries.Length]);
    }
}
