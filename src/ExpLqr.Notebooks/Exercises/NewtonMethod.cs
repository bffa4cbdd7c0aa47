namespace ExpLqr.Notebooks;

/// <summary>
/// The course's own answer to 08-newton: Newton's method with a line search, on derivatives measured from costs.
/// </summary>
internal static class NewtonMethod
{
    private const double Amplitude = 1e-4;
    private const int MostAttempts = 20;

    public static Vector<double> Minimise(Func<Vector<double>, double> cost, Vector<double> point, int iterations)
    {
        double here = cost(point);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            Vector<double> change = StepFrom(cost, point, here);
            for (int attempt = 0; attempt < MostAttempts; attempt++, change /= 2)
            {
                double there = cost(point + change);
                if (there < here)
                {
                    (point, here) = (point + change, there);
                    break;
                }
            }
        }

        return point;
    }

    /// <summary>The Newton step, with each eigenvalue of the Hessian replaced by its absolute value.</summary>
    private static Vector<double> StepFrom(Func<Vector<double>, double> cost, Vector<double> point, double here)
    {
        Matrix<double> perturbations = Amplitude * Shorthand.Eye(point.Count),
            hessian = 0 * perturbations;
        Vector<double> gradient = 0 * point,
            plus = 0 * point;
        for (int i = 0; i < point.Count; i++)
        {
            plus[i] = cost(point + perturbations.Row(i));
            double minus = cost(point - perturbations.Row(i));
            gradient[i] = (plus[i] - minus) / (2 * Amplitude);
            hessian[i, i] = (plus[i] + minus - 2 * here) / (Amplitude * Amplitude);
            for (int j = 0; j < i; j++)
            {
                double both = cost(point + perturbations.Row(i) + perturbations.Row(j));
                hessian[i, j] = hessian[j, i] = (both - plus[i] - plus[j] + here) / (Amplitude * Amplitude);
            }
        }

        var parts = hessian.Evd(Symmetricity.Symmetric);
        return -(parts.EigenVectors * parts.D.PointwiseAbs() * parts.EigenVectors.Transpose()).Solve(gradient);
    }
}
