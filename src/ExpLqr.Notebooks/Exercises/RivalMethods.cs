using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>
/// The course's own answers to 09-when-to-use-it. Each row of a log's matrices is one sample, and gains mean u = +Kx.
/// </summary>
internal static class RivalMethods
{
    /// <summary>The coefficients of a gain's Q-function, on a plant with two states and one input.</summary>
    public static Vector<double> FitQ(
        Matrix<double> gain,
        Matrix<double> states,
        Matrix<double> inputs,
        Matrix<double> next,
        Vector<double> stageCosts
    ) => (Features(states, inputs) - Features(next, next * gain.Transpose())).QR().Solve(stageCosts);

    public static Matrix<double> Improve(Vector<double> theta) => Mat([-theta[3] / theta[5], -theta[4] / theta[5]]);

    public static GainIterator NewDifferences(Matrix<double> start, double step, double amplitude) =>
        new Baselines.FiniteDifferences(start, step, amplitude);

    /// <summary>The six terms of a quadratic in two states and one input, in the notebook's order.</summary>
    public static Matrix<double> Features(Matrix<double> states, Matrix<double> inputs) =>
        Matrix<double>.Build.DenseOfRowArrays(
            Enumerable
                .Range(0, states.RowCount)
                .Select(t =>
                {
                    (double position, double speed, double input) = (states[t, 0], states[t, 1], inputs[t, 0]);
                    return new[]
                    {
                        position * position / 2,
                        position * speed,
                        speed * speed / 2,
                        position * input,
                        speed * input,
                        input * input / 2,
                    };
                })
        );
}
