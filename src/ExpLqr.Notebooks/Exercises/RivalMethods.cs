using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>
/// The course's own answers to 09-when-to-use-it. Each row of a log's matrices is one sample, and gains mean u = +Kx.
/// </summary>
internal static class RivalMethods
{
    public static LinearPlant FitModel(Matrix<double> states, Matrix<double> inputs, Matrix<double> next)
    {
        Matrix<double> both = states.Append(inputs).QR().Solve(next).Transpose();
        int n = states.ColumnCount;
        return new(both.SubMatrix(0, n, 0, n), both.SubMatrix(0, n, n, inputs.ColumnCount));
    }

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
        new FiniteDifferences(start, step, amplitude);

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

    private sealed class FiniteDifferences(Matrix<double> start, double step, double amplitude)
        : CustomIterator(start, "finite differences")
    {
        private readonly Matrix<double>[] _perturbations =
        [
            Mat([amplitude, 0]),
            Mat([-amplitude, 0]),
            Mat([0, amplitude]),
            Mat([0, -amplitude]),
        ];
        private readonly List<double> _costs = [];

        protected override Matrix<double> OnAsk() => Gain + _perturbations[_costs.Count];

        protected override void OnTell(double cost)
        {
            _costs.Add(cost);
            if (_costs.Count == _perturbations.Length)
            {
                Matrix<double> gradient = Mat([_costs[0] - _costs[1], _costs[2] - _costs[3]]) / (2 * amplitude);
                MoveTo(Gain - step * gradient);
                _costs.Clear();
            }
        }
    }
}
