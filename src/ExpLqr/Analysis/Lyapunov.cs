namespace ExpLqr;

/// <summary>The discrete Lyapunov equation.</summary>
public static class Lyapunov
{
    /// <summary>Enough for every mode that is more than about 4e-14 inside the unit circle.</summary>
    internal const int MaxDoublings = 50;

    /// <summary>
    /// The size at which a power of F has died out: what the sum then lacks is of the order of its square.
    /// </summary>
    internal const double Negligible = 1e-20;

    /// <summary>Solves P = F'PF + M, that is, sums (F^t)' M F^t over all t ≥ 0.</summary>
    /// <param name="f">F, with every eigenvalue inside the unit circle.</param>
    /// <param name="m">M, of the same shape.</param>
    /// <exception cref="InvalidInputException">The shapes disagree, or F is not stable.</exception>
    public static Matrix<double> Solve(Matrix<double> f, Matrix<double> m)
    {
        f = Require.FiniteCopy(f, "F");
        m = Require.FiniteCopy(m, "M");
        Require.Shape(f, f.RowCount, f.RowCount, "F", "square");
        Require.Shape(m, f.RowCount, f.RowCount, "M", "the shape of F");
        return Sum(WideMatrix.Of(f), WideMatrix.Of(m))?.Rounded()
            ?? throw new InvalidInputException(
                Spectrum.Radius(f) is var radius && radius < 1 - Spectrum.CircleWidth
                    ? "The Lyapunov sum overflows. Rescale F or M."
                    : $"F is not stable (spectral radius {Spectrum.RadiusText(radius)}), "
                        + "so the Lyapunov sum does not converge."
            );
    }

    /// <summary>
    /// The sum by Smith's doubling; null unless it is finite and the powers of F die out, which proves F stable.
    /// </summary>
    internal static WideMatrix? Sum(WideMatrix f, WideMatrix m)
    {
        // No power of a stable matrix has a trace above its dimension, so most unstable ones leave early.
        for (int doubling = 0; doubling < MaxDoublings && Math.Abs(f.Trace()) <= f.Rows; doubling++)
        {
            StopButton.Token.ThrowIfCancellationRequested();
            m += f.TransposeTimes(m * f);
            f *= f;
            if (f.Norm() < Negligible)
            {
                return double.IsFinite(m.Norm()) ? m : null;
            }
        }

        return null;
    }
}
