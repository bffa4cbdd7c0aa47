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
    public int States => InForce().States;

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
        return Measure(gain, gain.ToRowMajorArray(), Require.State(initialState, this.StatesFor(gain)).ToArray());
    }

    Measure IQuickOracle.Open(Matrix<double> likeGain, ExperimentPlan? plan) =>
        (gain, initialState) => Measure(likeGain, gain, initialState);

    private ICostOracle InForce()
    {
        if (Queries >= _nextChange)
        {
            (_oracle, _present, _nextChange) = (_oracleAt(Queries), null, Queries + _every);
        }

        return _oracle ?? throw new InvalidInputException($"There is no oracle for query {Queries}: it is null.");
    }

    private double Measure(Matrix<double> likeGain, double[] gain, double[]? initialState)
    {
        ICostOracle oracle = InForce();

        // A measure checks the shape of a gain only when it is opened.
        if (_present is null || _shape != likeGain.Shape)
        {
            _present = CostOracle.Open(oracle, likeGain);
            _shape = likeGain.Shape;
        }

        int states = oracle.StatesFor(likeGain);
        double cost = _present(gain, initialState);
        _experimentsInQuery += initialState is null ? states : 1;
        if (_experimentsInQuery >= states)
        {
            _experimentsInQuery -= states;
            Queries++;
        }

        return cost;
    }
}
