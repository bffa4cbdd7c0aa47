namespace ExpLqr;

/// <summary>
/// An oracle whose plant changes as time passes. Time is counted in queries, and n single experiments make one. Give
/// each run an oracle of its own. One thread at a time.
/// </summary>
public sealed class ChangingOracle : IExperimentOracle, IQuickOracle
{
    private readonly Func<long, ICostOracle> _oracleAt;
    private readonly long _every;
    private ICostOracle? _oracle;
    private Measure? _present;
    private (int Rows, int Columns) _shape;
    private long _nextChange;
    private int _experimentsInQuery;

    /// <summary>Creates the oracle.</summary>
    /// <param name="oracleAt">
    /// The oracle in force after so many queries, such as <c>query => ProblemAt(query).Oracle()</c>. Give a noisy one a
    /// new seed each time, or its noise repeats.
    /// </param>
    /// <param name="every">
    /// The queries between two calls of <paramref name="oracleAt"/>. Making a plant takes as long as hundreds of
    /// queries.
    /// </param>
    public ChangingOracle(Func<long, ICostOracle> oracleAt, long every = 1)
    {
        ArgumentNullException.ThrowIfNull(oracleAt);
        Require.Positive(every, "number of queries between changes");
        (_oracleAt, _every) = (oracleAt, every);
    }

    /// <summary>The queries answered so far.</summary>
    public long Queries { get; private set; }

    /// <inheritdoc/>
    public double Cost(Matrix<double> gain)
    {
        ArgumentNullException.ThrowIfNull(gain);
        return Measure(gain, gain.ToRowMajorArray(), null);
    }

    /// <inheritdoc/>
    public double Cost(Matrix<double> gain, Vector<double> initialState)
    {
        ArgumentNullException.ThrowIfNull(gain);
        ArgumentNullException.ThrowIfNull(initialState);
        Require.That(
            initialState.Count == gain.ColumnCount,
            $"The initial state has {initialState.Count} entries, but the gain has {gain.ColumnCount} columns."
        );
        return Measure(gain, gain.ToRowMajorArray(), initialState.ToArray());
    }

    Measure IQuickOracle.Open(Matrix<double> likeGain, ExperimentPlan? plan) =>
        (gain, initialState) => Measure(likeGain, gain, initialState);

    private double Measure(Matrix<double> likeGain, double[] gain, double[]? initialState)
    {
        if (Queries >= _nextChange)
        {
            (_oracle, _present, _nextChange) = (_oracleAt(Queries), null, Queries + _every);
        }

        // A measure checks the shape of a gain only when it is opened.
        if (_present is null || _shape != (likeGain.RowCount, likeGain.ColumnCount))
        {
            _present = CostOracle.Open(
                _oracle ?? throw new InvalidInputException($"There is no oracle for query {Queries}: it is null."),
                likeGain
            );
            _shape = (likeGain.RowCount, likeGain.ColumnCount);
        }

        double cost = _present(gain, initialState);
        _experimentsInQuery += initialState is null ? likeGain.ColumnCount : 1;
        if (_experimentsInQuery >= likeGain.ColumnCount)
        {
            _experimentsInQuery -= likeGain.ColumnCount;
            Queries++;
        }

        return cost;
    }
}
