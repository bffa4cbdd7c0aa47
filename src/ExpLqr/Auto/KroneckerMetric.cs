using System.Text.Json.Serialization;

namespace ExpLqr.Auto;

/// <summary>
/// Coordinates X for a change of gain U X V', in which the cost is round: it curves like J (1 + |X|² / 2). That makes
/// (UU')⁻¹ an estimate of R + B'PB and (VV')⁻¹ one of the state Gramian W, each up to scale.
/// </summary>
/// <param name="Inputs">U, whose columns are directions among the inputs.</param>
/// <param name="States">V, whose columns are directions among the states.</param>
internal sealed record KroneckerMetric(Matrix<double> Inputs, Matrix<double> States)
{
    /// <summary>Conventional. An entry below this share of the largest is a zero with round-off.</summary>
    public const double Negligible = 1e-12;

    /// <summary>How far a change of unit length can move each entry.</summary>
    [JsonIgnore]
    public Matrix<double> Reach => Inputs.RowNorms(2).OuterProduct(States.RowNorms(2));

    /// <summary>The metric in which no change of unit length moves an entry by more than a bound.</summary>
    public KroneckerMetric Capped(double bound)
    {
        // An input or a state that the cost ignores is the one whose scale has run away from the others'.
        (Vector<double> inputs, Vector<double> states) = (Inputs.RowNorms(2), States.RowNorms(2));
        bool inputRanAway = inputs.Maximum() / inputs.Minimum() > states.Maximum() / states.Minimum();
        double widestInput = inputRanAway ? Math.Max(bound / states.Maximum(), inputs.Minimum()) : inputs.Maximum();
        return new(
            Diagonal(inputs.Select(size => Math.Min(1, widestInput / size))) * Inputs,
            Diagonal(states.Select(size => Math.Min(1, bound / widestInput / size))) * States
        );
    }

    /// <summary>The largest entry of a gain, or 1 for a gain of zero.</summary>
    public static double Scale(Matrix<double> gain) =>
        gain.LargestEntry() > Negligible * Negligible ? gain.LargestEntry() : 1;

    /// <summary>A guess at each entry's scale, from the largest in its row and column.</summary>
    public static KroneckerMetric Guess(Matrix<double> gain, double shareForZeros)
    {
        double largest = Scale(gain);
        return new KroneckerMetric(Scales(gain.EnumerateRows()), Scales(gain.EnumerateColumns())).Times(largest);

        Matrix<double> Scales(IEnumerable<Vector<double>> lines) =>
            Diagonal(
                lines
                    .Select(line => line.InfinityNorm() / largest)
                    .Select(scale => scale > Negligible ? scale : shareForZeros)
            );
    }

    /// <summary>The change of gain that has the given coordinates.</summary>
    public Matrix<double> Change(Matrix<double> coordinates) => (Inputs * coordinates).TransposeAndMultiply(States);

    /// <summary>The rank-one change of gain along one coordinate.</summary>
    public Matrix<double> Axis(int row, int column) => Inputs.Column(row).OuterProduct(States.Column(column));

    /// <summary>The coordinates of a change of gain.</summary>
    public Matrix<double> Coordinates(Matrix<double> change) =>
        States.Solve(Inputs.Solve(change).Transpose()).Transpose();

    public double Length(Matrix<double> change) => Coordinates(change).FrobeniusNorm();

    /// <summary>The slopes along the coordinates, from the gradient with respect to the gain.</summary>
    public Matrix<double> Slopes(Matrix<double> gradient) => Inputs.TransposeThisAndMultiply(gradient * States);

    /// <summary>The gradient with respect to the gain, from the slopes along the coordinates.</summary>
    public Matrix<double> Gradient(Matrix<double> slopes) =>
        States.Transpose().Solve(Inputs.Transpose().Solve(slopes).Transpose()).Transpose();

    /// <summary>The metric whose axes are the given combinations of this one's.</summary>
    public KroneckerMetric Times(Matrix<double> inputs, Matrix<double> states) => new(Inputs * inputs, States * states);

    /// <summary>
    /// The metric whose axes are all longer by a factor. Only the product of U and V matters, so U is kept near 1.
    /// </summary>
    public KroneckerMetric Times(double factor) =>
        new(Inputs / Inputs.LargestEntry(), States * (factor * Inputs.LargestEntry()));

    public static Matrix<double> Diagonal(IEnumerable<double> entries) =>
        CreateMatrix.DenseOfDiagonalArray([.. entries]);
}
