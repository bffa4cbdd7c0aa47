namespace ExpLqr;

/// <summary>Makes an oracle of your own function.</summary>
public static class CostOracle
{
    /// <summary>An oracle whose answer to a gain (u = +Kx) is <paramref name="cost"/> of it.</summary>
    /// <param name="cost">J_T(K).</param>
    /// <param name="states">n, if it is not the gain's number of columns.</param>
    public static ICostOracle From(Func<Matrix<double>, double> cost, int states = 0)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return new Queries(cost, states);
    }

    /// <summary>
    /// An oracle from the cost V_T(K, x0) of one experiment. A query is its mean over the n basis vectors. Each call
    /// gets a gain and a state of its own, which it may change.
    /// </summary>
    /// <param name="cost">V_T(K, x0).</param>
    /// <param name="states">n, if it is not the gain's number of columns.</param>
    public static IExperimentOracle FromExperiment(Func<Matrix<double>, Vector<double>, double> cost, int states = 0)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return new Experiments(cost, states);
    }

    /// <summary>n, the experiments in a query of this gain.</summary>
    internal static int StatesFor(this ICostOracle oracle, Matrix<double> gain) =>
        oracle.States > 0 ? oracle.States : gain.ColumnCount;

    /// <summary>The quickest way to measure many gains of one shape on an oracle.</summary>
    internal static Measure Open(ICostOracle oracle, Matrix<double> likeGain, ExperimentPlan? plan = null)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        int inputs = likeGain.RowCount;
        return (oracle as IQuickOracle)?.Open(likeGain, plan) ?? WithMatrices;

        double WithMatrices(double[] gain, double[]? initialState)
        {
            if (initialState is null)
            {
                return oracle.Cost(gain.ToMatrix(inputs));
            }

            return oracle is IExperimentOracle single
                ? single.Cost(gain.ToMatrix(inputs), CreateVector.DenseOfArray(initialState))
                : throw new InvalidInputException(
                    "This iterator chooses the initial state of each experiment. "
                        + "Build its oracle with CostOracle.FromExperiment."
                );
        }
    }

    private sealed class Queries(Func<Matrix<double>, double> cost, int states) : ICostOracle
    {
        public int States => states;

        public double Cost(Matrix<double> gain) => cost(gain);
    }

    private sealed class Experiments(Func<Matrix<double>, Vector<double>, double> cost, int states) : IExperimentOracle
    {
        public int States => states;

        public double Cost(Matrix<double> gain) =>
            CreateMatrix
                .DenseIdentity<double>(this.StatesFor(gain))
                .EnumerateColumns()
                .Average(state => Cost(gain, state));

        public double Cost(Matrix<double> gain, Vector<double> initialState) =>
            cost(gain.Clone(), initialState.Clone());
    }
}
