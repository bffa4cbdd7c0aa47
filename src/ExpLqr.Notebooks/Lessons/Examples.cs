using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>What several notebooks share: the cart that notebook 01 builds by hand, a motor, and a Hessian.</summary>
public static class Examples
{
    /// <summary>
    /// A cart on a track, with the state (position, speed) and a force as its input. Its weights are identity matrices,
    /// its horizon is 60, and its first gain is the <see cref="CartGain"/> for [-0.3 -2.5].
    /// </summary>
    /// <param name="mass">In kilograms.</param>
    /// <param name="sampleTime">In seconds.</param>
    /// <exception cref="InvalidInputException">One of them is not positive.</exception>
    public static LqrProblem Cart(double mass = 1, double sampleTime = 0.5) =>
        new(
            new(
                Mat([1, Require.Positive(sampleTime, "sample time")], [0, 1]),
                Mat([sampleTime * sampleTime / 2], [sampleTime]) / Require.Positive(mass, "mass")
            ),
            new(Eye(2), Eye(1)),
            CartGain(-0.3, -2.5, mass, sampleTime),
            horizon: 60
        );

    /// <summary>The gain that gives a cart the eigenvalues that [k1 k2] gives the cart of 1 kg and 0.5 s.</summary>
    public static Matrix<double> CartGain(double k1, double k2, double mass, double sampleTime) =>
        mass * Mat([k1 / (4 * sampleTime * sampleTime), k2 / (2 * sampleTime)]);

    /// <summary>The motor with the weights of one draw, counted from 1, of its <see cref="Ensemble"/>.</summary>
    public static LqrProblem MotorDraw(int draw) =>
        Ensemble.Draws(new(Dfim.Reference(), 0) { Draws = (int)Require.Positive(draw, "draw") })[^1].Problem;

    /// <summary>
    /// The Hessian of the cost, by central differences of the exact gradient. Entries count row by row.
    /// </summary>
    public static Matrix<double> Hessian(LqrProblem problem, Matrix<double> gain)
    {
        const double Size = 1e-6;
        return Mat([.. Eye(gain.RowCount * gain.ColumnCount).EnumerateRows().Select(Row)]);

        double[] Row(Vector<double> direction)
        {
            var change = Matrix<double>.Build.DenseOfRowMajor(gain.RowCount, gain.ColumnCount, Size * direction);
            return ((problem.Gradient(gain + change) - problem.Gradient(gain - change)) / (2 * Size)).ToRowMajorArray();
        }
    }
}
