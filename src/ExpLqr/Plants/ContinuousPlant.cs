namespace ExpLqr;

/// <summary>The continuous-time plant dx/dt = A x + B u, and the two ways to sample it. Immutable.</summary>
/// <param name="a">The n×n state matrix.</param>
/// <param name="b">The n×m input matrix.</param>
public sealed class ContinuousPlant(Matrix<double> a, Matrix<double> b)
{
    private readonly LinearPlant _pair = new(a, b);

    /// <summary>A copy of the state matrix.</summary>
    public Matrix<double> A => _pair.A;

    /// <summary>A copy of the input matrix.</summary>
    public Matrix<double> B => _pair.B;

    /// <summary>
    /// Forward Euler, as in the paper: (I + Δt A, Δt B). Too long a sample time makes a stable plant unstable.
    /// </summary>
    public LinearPlant ForwardEuler(double sampleTime)
    {
        Require.Positive(sampleTime, "sample time");
        return new(CreateMatrix.DenseIdentity<double>(_pair.States) + sampleTime * A, sampleTime * B)
        {
            Time = new(sampleTime, this, Euler: true),
        };
    }

    /// <summary>
    /// Zero-order hold: the top blocks of exp(Δt [A B; 0 0]). Exact when the input is constant between samples.
    /// </summary>
    public LinearPlant ZeroOrderHold(double sampleTime)
    {
        Require.Positive(sampleTime, "sample time");
        (int n, int m) = (_pair.States, _pair.Inputs);
        Matrix<double> held = MatrixExponential.Of(A.Append(B).Stack(CreateMatrix.Dense<double>(m, n + m)), sampleTime);
        Require.That(
            held.IsFinite(),
            Invariant($"exp(A dt) overflows at a sample time of {sampleTime}. Use a shorter one.")
        );
        return new(held.SubMatrix(0, n, 0, n), held.SubMatrix(0, n, n, m)) { Time = new(sampleTime, this) };
    }
}
