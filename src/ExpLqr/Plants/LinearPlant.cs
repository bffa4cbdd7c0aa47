namespace ExpLqr;

/// <summary>The discrete-time plant x(t+1) = A x(t) + B u(t), under the feedback u = +Kx. Immutable.</summary>
public sealed class LinearPlant
{
    private readonly Matrix<double> _a;
    private readonly Matrix<double> _b;

    /// <summary>Creates a plant from its n×n state matrix and n×m input matrix.</summary>
    /// <exception cref="InvalidInputException">The shapes disagree, or an entry is not finite.</exception>
    public LinearPlant(Matrix<double> a, Matrix<double> b)
    {
        _a = Require.FiniteCopy(a, "A");
        _b = Require.FiniteCopy(b, "B");
        Require.Shape(_a, States, States, "A", "square");
        Require.Shape(_b, States, Inputs, "B", "one row for each state of A");
    }

    /// <summary>A copy of the state matrix.</summary>
    public Matrix<double> A => _a.Clone();

    /// <summary>A copy of the input matrix.</summary>
    public Matrix<double> B => _b.Clone();

    /// <summary>The number of states, n.</summary>
    public int States => _a.RowCount;

    /// <summary>The number of inputs, m.</summary>
    public int Inputs => _b.ColumnCount;

    /// <summary>The kind of time in which the plant was given.</summary>
    internal TimeBase Time { get; init; } = new();

    /// <summary>The closed-loop matrix A + BK of an m×n gain.</summary>
    public Matrix<double> ClosedLoop(Matrix<double> gain)
    {
        Require.Shape(gain, Inputs, States, "The gain", Feedback.Shape(null));
        return _a + _b * gain;
    }

    /// <summary>
    /// The largest eigenvalue modulus of A + BK, or of A when no gain is given. Below 1 means stable.
    /// </summary>
    public double SpectralRadius(Matrix<double>? gain = null) => Spectrum.Radius(gain is null ? _a : ClosedLoop(gain));

    /// <summary>Finds which modes of A the input can move.</summary>
    public ControllabilityReport Controllability() => ControllabilityReport.Of(_a, _b);
}
