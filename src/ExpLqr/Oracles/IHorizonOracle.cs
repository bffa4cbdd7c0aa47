namespace ExpLqr;

/// <summary>Anything that can measure the cost of a gain over experiments of a chosen length.</summary>
public interface IHorizonOracle : ICostOracle
{
    /// <summary>
    /// One query: J_T(K) with T = <paramref name="horizon"/>, under u = +Kx and from the same initial states for every
    /// T.
    /// </summary>
    /// <returns>
    /// The cost, summed over the samples; infinity if an experiment blew up, and NaN if one was lost.
    /// </returns>
    double Cost(Matrix<double> gain, int horizon);

    /// <summary>An oracle with no horizon of its own serves only a learner that chooses one.</summary>
    double ICostOracle.Cost(Matrix<double> gain) =>
        throw new InvalidInputException(
            "This oracle needs a horizon with each query, and this learner names none. "
                + "Fix one: CostOracle.From(gain => oracle.Cost(gain, 20))."
        );
}

/// <summary>Makes an <see cref="IHorizonOracle"/> of your own function.</summary>
public static class HorizonOracle
{
    /// <summary>An oracle whose answer to a gain (u = +Kx) and a horizon is <paramref name="cost"/> of them.</summary>
    public static IHorizonOracle From(Func<Matrix<double>, int, double> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return new Queries(cost);
    }

    private sealed class Queries(Func<Matrix<double>, int, double> cost) : IHorizonOracle
    {
        public double Cost(Matrix<double> gain, int horizon) => cost(gain, horizon);
    }
}
