namespace ExpLqr;

/// <summary>Makes an oracle of your own function.</summary>
public static class CostOracle
{
    /// <summary>An oracle whose answer to a gain (u = +Kx) is <paramref name="cost"/> of it.</summary>
    public static ICostOracle From(Func<Matrix<double>, double> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return new Queries(cost);
    }

    /// <summary>
    /// An oracle from the cost V_T(K, x0) of one experiment. A query is its mean over the n basis vectors. Each call
    /// gets a gain and a state of its own, which it may change.
    /// </summary>
    public static IExperimentOracle FromExperiment(Func<Matrix<double>, Vector<double>, double> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return new Experiments(cost);
    }

    internal static double MeanOverBasis(int states, Func<Vector<double>, double> cost) =>
        Matrix<double>.Build.DenseIdentity(states).EnumerateColumns().Average(cost);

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
                ? single.Cost(gain.ToMatrix(inputs), Vector<double>.Build.DenseOfArray(initialState))
                : throw new InvalidInputException(
                    "This iterator chooses the initial state of each experiment. "
                        + "Build its oracle with CostOracle.FromExperiment."
                );
        }
    }

    private sealed class Queries(Func<Matrix<double>, double> cost) : ICostOracle
    {
        public double Cost(Matrix<double> gain) => cost(gain);
    }

    private sealed class Experiments(Func<Matrix<double>, Vector<double>, double> cost) : IExperimentOracle
    {
        public double Cost(Matrix<double> gain) => MeanOverBasis(gain.ColumnCount, state => cost(gain.Clone(), state));

        public double Cost(Matrix<double> gain, Vector<double> initialState) =>
            cost(gain.Clone(), initialState.Clone());
    }
}
