namespace ExpLqr;

/// <summary>
/// The map from the gain that a learner holds to the state feedback KC that the plant sees. Under a pattern, that gain
/// is one row of the free entries of K, so that no learner can move another. Otherwise it is K itself.
/// </summary>
/// <param name="Plant">The plant.</param>
/// <param name="Outputs">C; null to feed back the state.</param>
/// <param name="Pattern">Zero where K is held at zero; null to hold nothing.</param>
internal sealed record Feedback(LinearPlant Plant, Matrix<double>? Outputs = null, Matrix<double>? Pattern = null)
{
    private readonly int _columns = Outputs?.RowCount ?? Plant.States;
    private readonly string _shape = Shape(Outputs);

    public bool IsRestricted => (Outputs ?? Pattern) is not null;

    public Matrix<double> C => Outputs ?? CreateMatrix.DenseIdentity<double>(Plant.States);

    /// <summary>A learner's gain of zero.</summary>
    public Matrix<double> Zero => Packed(CreateMatrix.Dense<double>(Plant.Inputs, _columns));

    /// <summary>The entries that a learner holds, row by row.</summary>
    private (int Row, int Column)[] Free =>
        field ??= [
            .. from row in Enumerable.Range(0, Plant.Inputs)
            from column in Enumerable.Range(0, _columns)
            where Pattern?[row, column] != 0
            select (row, column),
        ];

    /// <summary>The meaning of the shape of K, for a refusal.</summary>
    public static string Shape(Matrix<double>? outputs) =>
        $"a row for each input, a column for each {(outputs is null ? "state" : "output")}";

    /// <summary>The learner's gain for a K.</summary>
    public Matrix<double> Packed(Matrix<double> gain) =>
        HasPattern() ? Array.ConvertAll(Free, entry => gain[entry.Row, entry.Column]).ToMatrix(1) : gain.Clone();

    /// <summary>K, from a learner's gain or from K itself, which must then keep to the pattern.</summary>
    public Matrix<double> Unpacked(Matrix<double> gain, string name = "The gain")
    {
        if (HasPattern() && gain.RowCount == 1 && gain.ColumnCount == Free.Length)
        {
            var entries = Free.Select((entry, index) => (entry.Row, entry.Column, gain[0, index]));
            return CreateMatrix.DenseOfIndexed(Plant.Inputs, _columns, entries);
        }

        Require.Shape(gain, Plant.Inputs, _columns, name, _shape);
        return Pattern?.Find2((free, entry) => free == 0 && entry != 0, gain) is (int row, int column, _, _)
            ? throw new InvalidInputException(
                $"{name} is off the pattern: row {row + 1}, column {column + 1} must be zero."
            )
            : gain;
    }

    /// <summary>KC.</summary>
    public Matrix<double> OnStates(Matrix<double> gain) => Outputs is null ? Unpacked(gain) : Unpacked(gain) * Outputs;

    /// <summary>
    /// The same for a learner's gains, row by row and into an array that the next call uses again. Null where there is
    /// nothing to map.
    /// </summary>
    public Func<double[], double[]>? QuickMap(Matrix<double> likeGain)
    {
        double[] mapped = OnStates(likeGain).ToRowMajorArray();
        if (!IsRestricted)
        {
            return null;
        }

        Require.That(
            likeGain.EntryCount == Free.Length,
            "A learner holds only the free entries of a pattern: start it from the problem's InitialGain."
        );
        double[][] c = C.ToRowArrays();
        return gain =>
        {
            Array.Clear(mapped);
            foreach ((int index, (int row, int column)) in Free.Index())
            {
                Span<double> input = mapped.AsSpan(row * Plant.States, Plant.States);
                Simd.AddScaled(input, gain[index], c[column], input);
            }

            return mapped;
        };
    }

    /// <summary>The pattern's shape is checked at each use, since the outputs may be given after it.</summary>
    private bool HasPattern()
    {
        if (Pattern is not null)
        {
            Require.Shape(Pattern, Plant.Inputs, _columns, "The pattern", _shape);
        }

        return Pattern is not null;
    }
}
