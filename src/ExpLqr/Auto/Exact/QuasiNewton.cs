namespace ExpLqr.Auto;

/// <summary>Corrects the metric, at no cost in queries, by how the gradient changed over the last step.</summary>
internal static class QuasiNewton
{
    /// <summary>
    /// Tuned on exact plants. Added to each factor's equation, so that directions which the step did not take stay as
    /// they are.
    /// </summary>
    private const double StateRidge = 0.03,
        InputRidge = 0.1;

    /// <summary>
    /// Tuned on exact plants. How far each factor moves toward its equation. W changes far more along a descent than R
    /// + B'PB does.
    /// </summary>
    private const double StateShare = 0.8,
        InputShare = 0.5;

    /// <summary>The step after one BFGS update of the metric, in its coordinates.</summary>
    public static Matrix<double> Step(Matrix<double> slopes, KroneckerMetric metric, Secant secant, double cost)
    {
        var (s, y) = InCoordinates(secant, metric, cost);
        double along = s.Dot(slopes) / s.Dot(y);
        Matrix<double> step = along * y - slopes;
        return step - (along + y.Dot(step) / s.Dot(y)) * s;
    }

    /// <summary>
    /// In the right metric a step S and its change of slopes Y are equal, so S'S = Y'Y and SS' = YY'. This moves each
    /// factor toward its equation, which learns from every row and column of the step where BFGS learns one direction.
    /// </summary>
    public static KroneckerMetric Adapt(KroneckerMetric metric, Secant secant, double cost)
    {
        var (s, y) = InCoordinates(secant, metric, cost);
        double scale = Math.Sqrt(s.FrobeniusNorm() / y.FrobeniusNorm());
        (s, y) = (s * (1 / s.FrobeniusNorm()), y * (1 / y.FrobeniusNorm()));
        Matrix<double> right = Balance(
            s.TransposeThisAndMultiply(s),
            y.TransposeThisAndMultiply(y),
            StateRidge,
            StateShare
        );
        (s, y) = (s * right.Inverse(), y * right);
        Matrix<double> left = Balance(s.TransposeAndMultiply(s), y.TransposeAndMultiply(y), InputRidge, InputShare);
        return metric.Times(left, right).Times(scale);
    }

    private static Secant InCoordinates(Secant secant, KroneckerMetric metric, double cost) =>
        new(metric.Coordinates(secant.Step), metric.Slopes(secant.Gradient) / cost);

    /// <summary>H^(share / 2) for the positive H with H yy H = ss.</summary>
    private static Matrix<double> Balance(Matrix<double> ss, Matrix<double> yy, double ridge, double share)
    {
        var floor = CreateMatrix.DenseIdentity<double>(ss.RowCount) * (ridge * ss.Trace() / ss.RowCount);
        Matrix<double> root = Symmetric.Map(ss + floor, Math.Sqrt);
        Matrix<double> h = root * Symmetric.Map(root * (yy + floor) * root, value => 1 / Math.Sqrt(value)) * root;
        return Symmetric.Map(h, value => Math.Pow(value, share / 2));
    }
}
