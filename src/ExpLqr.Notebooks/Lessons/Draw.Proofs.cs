using static System.FormattableString;

namespace ExpLqr.Notebooks;

// The pictures of notebook 10.
public static partial class Draw
{
    /// <summary>A Hessian beside its Kronecker product, with a slider for the way from K⁰ to K*.</summary>
    public static Figure Hessians(
        LqrProblem problem,
        Func<Matrix<double>, Matrix<double>> product,
        Func<Matrix<double>, double> mismatch
    )
    {
        return Figure.Slider(
            "fraction of the way from K⁰ to K*",
            [0, 0.25, 0.5, 0.75, 1.0],
            part =>
            {
                Matrix<double> gain = (1 - part) * problem.InitialGain + part * problem.OptimalGain;
                return Pair(
                    Scaled("The Hessian", Examples.Hessian(problem, gain)),
                    Scaled(Invariant($"G ⊗ W / n: mismatch {mismatch(gain):0%}"), product(gain))
                );
            },
            start: 4
        );

        static Plot Scaled(string title, Matrix<double> matrix) =>
            new Plot("entry of K", "entry of K", title).Heatmap(matrix / matrix.Enumerate().Max(Math.Abs));
    }
}
