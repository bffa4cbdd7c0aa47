using static ExpLqr.Auto.PositiveDefinite;

namespace ExpLqr.Auto;

/// <summary>Gaussian-process regression in which a value that the others cannot predict loses its weight.</summary>
internal sealed class RobustRegression
{
    /// <summary>
    /// Conventional. A value is an outlier beyond this many standard deviations from its leave-one-out prediction.
    /// </summary>
    private const double OutlierDeviations = 4;

    /// <summary>
    /// Conventional. At most this share of the values are outliers. If more are far off, it is the variances that are
    /// wrong.
    /// </summary>
    private const double MostOutliers = 0.1;

    /// <summary>Derived. The median of a standard normal variable's square.</summary>
    private const double MedianSquare = 0.455;

    private readonly double[][] _precision;
    private readonly bool[] _isOutlier;

    /// <param name="values">What was observed, less its prior mean.</param>
    /// <param name="covariance">The prior covariance of two values, errors included.</param>
    public RobustRegression(double[] values, Func<int, int, double> covariance)
    {
        int[] all = [.. Enumerable.Range(0, values.Length)];
        _precision = Invert([.. all.Select(i => Row(i, covariance))]);
        _isOutlier = new bool[values.Length];
        Weights = [.. _precision.Select(row => Dot(row, values))];

        // If the stated errors are too small, they must not make outliers of the very values that would show it.
        double scale = Math.Max(1, all.Select(SquaredDeviations).Order().ElementAt(all.Length / 2) / MedianSquare);
        for (int found = 0; found < MostOutliers * values.Length; found++)
        {
            int worst = all.MaxBy(SquaredDeviations);
            if (!(SquaredDeviations(worst) > scale * OutlierDeviations * OutlierDeviations))
            {
                break;
            }

            Discount(worst);
        }

        double SquaredDeviations(int i) => _isOutlier[i] ? 0 : Weights[i] * Weights[i] / _precision[i][i];
    }

    /// <summary>
    /// The posterior mean of anything is the sum of its prior covariances with the values, times these.
    /// </summary>
    public double[] Weights { get; }

    /// <summary>The posterior mean of a quantity of prior mean zero, from its covariance with each value.</summary>
    public double Mean(double[] covariances) => Dot(covariances, Weights);

    /// <summary>The same for several quantities, with a row of covariances for each value.</summary>
    public double[] Means(double[][] covariances) =>
        [.. covariances[0].Select((_, k) => Mean([.. covariances.Select(row => row[k])]))];

    /// <summary>How much of a quantity's prior variance the values remove.</summary>
    public double Explained(double[] covariances) =>
        Dot(covariances, [.. _precision.Select(row => Dot(row, covariances))]);

    /// <summary>
    /// The factor by which to scale one part of the covariance, to raise the marginal likelihood (MacKay's update).
    /// </summary>
    /// <param name="part">That part of the covariance of two values.</param>
    /// <param name="priorFactor">The factor to give when the values say nothing.</param>
    /// <param name="priorCount">How many values that prior is worth.</param>
    public double Rescaling(Func<int, int, double> part, double priorFactor, double priorCount)
    {
        (double seen, double expected) = (priorCount * priorFactor, priorCount);
        for (int i = 0; i < Weights.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double covariance = (i == j ? 1 : 2) * part(i, j);
                seen += covariance * Weights[i] * Weights[j];
                expected += covariance * _precision[i][j];
            }
        }

        return double.IsFinite(seen + expected) ? Math.Max(seen, 0) / Math.Max(expected, priorCount) : 1;
    }

    private static double[] Row(int i, Func<int, int, double> covariance)
    {
        double[] row = new double[i + 1];
        for (int j = 0; j <= i; j++)
        {
            row[j] = covariance(i, j);
        }

        return row;
    }

    /// <summary>Adds a value's squared leave-one-out error to its variance, by the Sherman-Morrison formula.</summary>
    private void Discount(int outlier)
    {
        double[] column = [.. _precision[outlier]];
        double error = Weights[outlier] / column[outlier],
            scale = -1 / (1 / (error * error) + column[outlier]);
        Simd.AddScaled(Weights, scale * Weights[outlier], column, Weights);
        for (int i = 0; i < column.Length; i++)
        {
            Simd.AddScaled(_precision[i], scale * column[i], column, _precision[i]);
        }

        _isOutlier[outlier] = true;
    }
}
