namespace ExpLqr;

/// <summary>
/// Anything that can measure the cost of a gain: a simulator, a rig, a person. It is all that an iterator sees.
/// </summary>
public interface ICostOracle
{
    /// <summary>n, the plant's number of states. Zero, as by default, means one for each column of the gain.</summary>
    int States => 0;

    /// <summary>One query: J_T(K), the mean cost of n experiments under u = +Kx, one from each basis vector.</summary>
    /// <returns>The cost; infinity if an experiment blew up, and NaN if one was lost.</returns>
    double Cost(Matrix<double> gain);
}

/// <summary>An oracle that can also run a single experiment from a chosen state, as MFPG needs.</summary>
public interface IExperimentOracle : ICostOracle
{
    /// <summary>One experiment: V_T(K, x0), the sum of (x'Qx + u'Ru) / 2 over t = 0 … T−1 under u = +Kx.</summary>
    double Cost(Matrix<double> gain, Vector<double> initialState);
}

/// <summary>An oracle that can measure many gains of one shape without making a matrix of each.</summary>
internal interface IQuickOracle
{
    /// <summary>A measure for one thread's own use.</summary>
    /// <param name="likeGain">Any gain of the shape to be measured.</param>
    /// <param name="plan">If given, every call asks for its current experiment. An oracle may ignore it.</param>
    Measure Open(Matrix<double> likeGain, ExperimentPlan? plan);
}

/// <summary>J_T of a gain given row by row, or V_T when an initial state is given too.</summary>
internal delegate double Measure(double[] gain, double[]? initialState);
