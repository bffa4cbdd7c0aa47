using static ExpLqr.Auto.PositiveDefinite;

namespace ExpLqr.Auto;

/// <summary>
/// The features whose weights are the change of one Kronecker factor: Z'Z times a scale, for the place Z of each
/// reading. For a long, thin Z they would be far larger than Z, so there they are never formed, and their products come
/// from ⟨X'X, Y'Y⟩ = |XY'|².
/// </summary>
internal sealed class FactorFeatures
{
    /// <summary>Conventional. Up to this side, a feature is small whatever the shape of Z.</summary>
    private const int SmallSide = 32;

    private readonly double[][][] _rows;
    private readonly double[][]? _formed;
    private readonly double _scale;
    private readonly int _side;

    public FactorFeatures(Matrix<double>[] places, double scale)
    {
        (_rows, _scale, _side) = ([.. places.Select(place => place.ToRowArrays())], scale, places[0].ColumnCount);
        bool isThin = _side > Math.Max(SmallSide, places[0].RowCount * places[0].RowCount);
        _formed = isThin
            ? null
            : [.. places.Select(place => (place.TransposeThisAndMultiply(place) * scale).ToRowMajorArray())];
    }

    /// <summary>The inner product of two readings' features.</summary>
    public double Covariance(int i, int j)
    {
        if (_formed is not null)
        {
            return Dot(_formed[i], _formed[j]);
        }

        double sum = 0;
        foreach (double[] x in _rows[i])
        {
            foreach (double[] y in _rows[j])
            {
                double product = _scale * Dot(x, y);
                sum += product * product;
            }
        }

        return sum;
    }

    /// <summary>The sum of the features, each times its reading's weight.</summary>
    public Matrix<double> WeightedSum(double[] weights)
    {
        if (_formed is not null)
        {
            return Matrix<double>.Build.Dense(_side, _side, (k, l) =>
                Dot([.. _formed.Select(feature => feature[k * _side + l])], weights)
            );
        }

        Matrix<double> stacked = Matrix<double>.Build.DenseOfRowArrays(_rows.SelectMany(rows => rows));
        return stacked.TransposeThisAndMultiply(
            stacked.MapIndexed((row, _, entry) => entry * _scale * weights[row / _rows[0].Length])
        );
    }
}
