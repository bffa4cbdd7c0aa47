using System.Runtime.InteropServices;
using Lane = System.Numerics.Vector<double>;

namespace ExpLqr.Auto;

/// <summary>
/// Dense arithmetic on rows of a few hundred entries, where MathNet's managed provider is ten times too slow.
/// </summary>
internal static class PositiveDefinite
{
    /// <summary>
    /// Conventional. A pivot that rounding has pushed below this share of its diagonal entry is raised to it.
    /// </summary>
    private const double LeastPivot = 1e-14;

    public static Matrix<double> Identity(int size) => Matrix<double>.Build.DenseIdentity(size);

    /// <summary>The inverse, by Cholesky's method. Only the lower triangle is read, and it is overwritten.</summary>
    public static double[][] Invert(double[][] rows)
    {
        int size = rows.Length;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = rows[i][j] - Dot(rows[i].AsSpan(0, j), rows[j]);
                rows[i][j] = j < i ? rest / rows[j][j] : Math.Sqrt(Math.Max(rest, LeastPivot * rows[i][i]));
            }
        }

        // Row j becomes column j of the factor's inverse, which is zero before entry j.
        double[][] inverse = [.. rows.Select(_ => new double[size])];
        for (int j = 0; j < size; j++)
        {
            for (int i = j; i < size; i++)
            {
                inverse[j][i] = ((i == j ? 1 : 0) - Dot(rows[i].AsSpan(j, i - j), inverse[j].AsSpan(j))) / rows[i][i];
            }
        }

        // No later product reads an entry that an earlier one has replaced.
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                inverse[i][j] = inverse[j][i] = Dot(inverse[i].AsSpan(i), inverse[j].AsSpan(i));
            }
        }

        return inverse;
    }

    /// <summary>The inner product of <paramref name="x"/> with as many entries of <paramref name="y"/>.</summary>
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Lane> left = MemoryMarshal.Cast<double, Lane>(x),
            right = MemoryMarshal.Cast<double, Lane>(y[..x.Length]);
        Lane lanes = Lane.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            lanes += left[i] * right[i];
        }

        double sum = System.Numerics.Vector.Sum(lanes);
        for (int i = left.Length * Lane.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }
}
