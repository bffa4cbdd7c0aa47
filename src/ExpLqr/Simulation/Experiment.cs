namespace ExpLqr;

/// <summary>What happened in one experiment of T samples under u = +Kx.</summary>
public sealed class Experiment
{
    internal Experiment(
        IReadOnlyList<Vector<double>> states,
        IReadOnlyList<Vector<double>> inputs,
        IReadOnlyList<double> stageCosts,
        double cost
    ) => (States, Inputs, StageCosts, Cost) = (states, inputs, stageCosts, cost);

    /// <summary>x(0) … x(T): one more than there are samples, since the last input moves the state too.</summary>
    public IReadOnlyList<Vector<double>> States { get; }

    /// <summary>u(0) … u(T−1).</summary>
    public IReadOnlyList<Vector<double>> Inputs { get; }

    /// <summary>(x'Qx + u'Ru) / 2 at t = 0 … T−1.</summary>
    public IReadOnlyList<double> StageCosts { get; }

    /// <summary>V_T(K, x0): the sum of the stage costs, with any measurement noise. Infinite on overflow.</summary>
    public double Cost { get; }
}
