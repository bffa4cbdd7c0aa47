namespace ExpLqr;

/// <summary>
/// P, the gain K* (u = +Kx), and R + B'PB, which weighs a departure from K*. A local minimum has no such weight.
/// </summary>
internal sealed record RiccatiSolution(Matrix<double> CostToGo, Matrix<double> Gain, WideMatrix? Curvature);

/// <summary>
/// One Riccati equation in balanced units, solved by structure-preserving doubling and defect correction.
/// </summary>
internal sealed class RiccatiEquation
{
    private const int MaxCorrections = 5;

    /// <summary>A relative correction this small ends the refinement.</summary>
    private const double Settled = 1e-20;

    /// <summary>The largest relative residual, and last correction, that is accepted.</summary>
    private const double Accepted = 1e-10;

    /// <summary>How far, relatively, the cost of the rounded gain may be from the optimum.</summary>
    private const double RoundingLoss = 1e-6;

    private readonly double[] _units;
    private readonly WideMatrix _a;
    private readonly WideMatrix _b;
    private readonly WideMatrix _q;
    private readonly WideMatrix _r;

    public RiccatiEquation(LinearPlant plant, CostWeights weights)
    {
        double[][] a = plant.A.ToRowArrays();
        var (b, q, r) = (plant.B, weights.Q, weights.R);
        double[] inflow = [.. b.MapIndexed((_, j, entry) => entry / Math.Sqrt(r[j, j])).RowAbsoluteSums()];
        _units = Balancing.Apply(a, inflow, [.. q.Diagonal().PointwiseAbs().PointwiseSqrt()]);
        _a = WideMatrix.Of(CreateMatrix.DenseOfRowArrays(a));
        _b = WideMatrix.Of(b.MapIndexed((i, _, entry) => entry / _units[i]));
        _q = WideMatrix.Of(q.MapIndexed((i, j, entry) => entry * _units[i] * _units[j]));
        _r = WideMatrix.Of(r);
    }

    /// <summary>The verified solution, or null. Succeeds when Q sees every mode that is not stable.</summary>
    public RiccatiSolution? SolveFromZero() => SolveFrom(0 * _q);

    /// <summary>
    /// The verified solution, or null. Also succeeds when Q is blind to an unstable mode, or R is all but zero.
    /// </summary>
    public RiccatiSolution? SolveFromAbove()
    {
        double reach = (_b * _r.Solve(_b.Transpose())).Norm();
        return SolveFrom((_q.Norm() + (reach > 0 ? 1 / reach : 0)) * WideMatrix.Identity(_a.Rows));
    }

    /// <summary>
    /// The limit of X ← H + F'X (I + GX)⁻¹F from X = 0, where pass k takes 2^k steps; null unless F dies out.
    /// </summary>
    private static WideMatrix? Limit(WideMatrix f, WideMatrix g, WideMatrix h)
    {
        WideMatrix identity = WideMatrix.Identity(f.Rows);
        for (int doubling = 0; doubling < Lyapunov.MaxDoublings && double.IsFinite(f.Norm()); doubling++)
        {
            StopButton.Token.ThrowIfCancellationRequested();
            WideMatrix coupling = identity + g * h;
            WideMatrix step = coupling.Solve(f);
            g = (g + f * coupling.Solve(g) * f.Transpose()).Symmetrized();
            h = (h + f.TransposeTimes(h * step)).Symmetrized();
            f *= step;
            if (f.Norm() < Lyapunov.Negligible)
            {
                return h;
            }
        }

        return null;
    }

    private RiccatiSolution? SolveFrom(WideMatrix p)
    {
        double change = double.PositiveInfinity;
        for (int pass = 0; ; pass++)
        {
            WideMatrix curvature = _r + _b.TransposeTimes(p * _b);
            WideMatrix gain = -1 * curvature.Solve(_b.TransposeTimes(p) * _a);
            WideMatrix loop = _a + _b * gain;
            WideMatrix residual = (Stage(gain) + loop.TransposeTimes(p * loop) - p).Symmetrized();
            if (pass == MaxCorrections || change <= Settled * p.Norm())
            {
                return Math.Max(change, residual.Norm()) <= Accepted * p.Norm()
                    ? Verified(p, gain.Rounded(), curvature)
                    : null;
            }

            // What P lacks solves a Riccati equation too, with the closed loop for A and the residual for Q.
            if (Limit(loop, _b * curvature.Solve(_b.Transpose()), residual) is not { } correction)
            {
                return null;
            }

            (p, change) = (p + correction, correction.Norm());
        }
    }

    /// <summary>
    /// The solution in the plant's own units, if the gain as the user gets it stabilises and costs what P says.
    /// </summary>
    private RiccatiSolution? Verified(WideMatrix p, Matrix<double> gain, WideMatrix curvature)
    {
        WideMatrix rounded = WideMatrix.Of(gain);
        if (
            Lyapunov.Sum(_a + _b * rounded, Stage(rounded)) is not { } reached
            || (reached - p).Norm() > RoundingLoss * p.Norm()
        )
        {
            return null;
        }

        Matrix<double> costToGo = p.Rounded().MapIndexed((i, j, entry) => entry / _units[i] / _units[j]);
        gain = gain.MapIndexed((_, j, entry) => entry / _units[j]);
        return double.IsFinite(costToGo.Trace()) && gain.IsFinite() ? new(costToGo, gain, curvature) : null;
    }

    private WideMatrix Stage(WideMatrix gain) => _q + gain.TransposeTimes(_r * gain);
}
