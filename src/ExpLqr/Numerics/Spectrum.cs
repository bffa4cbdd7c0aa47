using System.Numerics;

namespace ExpLqr;

/// <summary>
/// Eigenvalues of a real matrix, by balancing and Francis's double-shift QR iteration. MathNet's general
/// decomposition does not balance, and has no limit on its iterations, so it can run for ever.
/// </summary>
internal static class Spectrum
{
    /// <summary>A modulus within this distance of 1 is on the unit circle, up to round-off.</summary>
    public const double CircleWidth = 1e-13;

    private const double Epsilon = 2.220446049250313e-16;
    private const int MaxSweepsPerEigenvalue = 3000;

    /// <summary>The eigenvalues of a square matrix of finite entries, in no set order.</summary>
    public static Complex[] Eigenvalues(Matrix<double> matrix)
    {
        var values = new List<Complex>(matrix.RowCount);
        double[][] h = WithoutTriangularPart(matrix.ToRowArrays(), values);
        Balancing.Apply(h, new double[h.Length], new double[h.Length]);
        double scale = ScaleToUnitSize(h);
        ReduceToHessenberg(h, 0, h.Length - 1, h.Length);
        for (int last = h.Length - 1, sweeps = 0; last >= 0; )
        {
            int first = StartOfBlock(h, last, sweeps);
            if (first == last)
            {
                values.Add(scale * h[last][last]);
            }
            else if (first == last - 1)
            {
                (Complex one, Complex other) = OfCorner(h, last);
                values.AddRange(scale * one, scale * other);
            }
            else
            {
                Sweep(h, first, last, ++sweeps);
                continue;
            }

            (last, sweeps) = (first - 1, 0);
        }

        return [.. values];
    }

    /// <summary>The largest eigenvalue modulus; infinite when an entry is not finite.</summary>
    public static double Radius(Matrix<double> matrix) =>
        matrix.IsFinite() ? Eigenvalues(matrix).Max(value => value.Magnitude) : double.PositiveInfinity;

    /// <summary>A spectral radius to the usual digits, or to as many as show its distance from 1.</summary>
    public static string RadiusText(double radius, int usualDigits = 4)
    {
        const int AllDigits = 17;
        double needed = 2 - Math.Floor(Math.Log10(Math.Abs(1 - radius)));
        int digits = double.IsFinite(needed) ? (int)Math.Clamp(needed, usualDigits, AllDigits) : usualDigits;
        return radius.ToString($"G{digits}", System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Takes out each diagonal entry that is alone in its row or column, so that delays and integrators come out
    /// exactly.
    /// </summary>
    private static double[][] WithoutTriangularPart(double[][] a, List<Complex> values)
    {
        List<int> kept = [.. Enumerable.Range(0, a.Length)];
        while (kept.FindIndex(IsAlone) is >= 0 and int place)
        {
            values.Add(a[kept[place]][kept[place]]);
            kept.RemoveAt(place);
        }

        return kept.Count == a.Length ? a : [.. kept.Select(i => kept.Select(j => a[i][j]).ToArray())];

        bool IsAlone(int i) =>
            kept.TrueForAll(j => j == i || a[i][j] == 0) || kept.TrueForAll(j => j == i || a[j][i] == 0);
    }

    private static double ScaleToUnitSize(double[][] a)
    {
        double largest = a.SelectMany(row => row).Append(double.Epsilon).Max(Math.Abs);
        double scale = Math.ScaleB(1, Math.ILogB(largest));
        foreach (double[] row in a)
        {
            for (int j = 0; j < row.Length; j++)
            {
                row[j] /= scale;
            }
        }

        return scale;
    }

    /// <summary>
    /// Clears a block below its subdiagonal, where no entry lies further below the diagonal than the depth.
    /// </summary>
    private static void ReduceToHessenberg(double[][] h, int first, int last, int depth)
    {
        for (int column = first; column < last - 1; column++)
        {
            for (int row = Math.Min(column + depth, last); row > column + 1; row--)
            {
                Rotate(h, row - 1, h[row - 1][column], h[row][column], column, last, first);
                h[row][column] = 0;
            }
        }
    }

    /// <summary>
    /// The row below the last negligible subdiagonal entry. A stalled iteration settles for a normwise test.
    /// </summary>
    private static int StartOfBlock(double[][] h, int last, int sweeps)
    {
        double floor = sweeps < 30 ? Epsilon * Epsilon : Epsilon * sweeps / 30;
        for (int i = last; i > 0; i--)
        {
            if (Math.Abs(h[i][i - 1]) <= Math.Max(floor, Epsilon * (Math.Abs(h[i - 1][i - 1]) + Math.Abs(h[i][i]))))
            {
                h[i][i - 1] = 0;
                return i;
            }
        }

        return sweeps < MaxSweepsPerEigenvalue
            ? 0
            : throw new ArithmeticException("The eigenvalue iteration did not converge.");
    }

    /// <summary>The eigenvalues of the 2×2 block that ends in the given row.</summary>
    private static (Complex, Complex) OfCorner(double[][] h, int last)
    {
        double a = h[last - 1][last - 1];
        double d = h[last][last];
        double coupling = h[last - 1][last] * h[last][last - 1];
        double half = (a - d) / 2;
        double discriminant = half * half + coupling;
        double root = Math.Sqrt(Math.Abs(discriminant));
        double far = half + Math.CopySign(root, half);
        return discriminant < 0
            ? (new Complex(d + half, root), new Complex(d + half, -root))
            : (d + far, far == 0 ? d : d - coupling / far);
    }

    /// <summary>
    /// One implicit QR step with two shifts. Every tenth takes odd shifts, which breaks the cycles of symmetric
    /// spectra.
    /// </summary>
    private static void Sweep(double[][] h, int first, int last, int count)
    {
        (Complex one, Complex other) = OfCorner(h, last);
        if (count % 10 == 0)
        {
            one =
                h[last][last]
                + Complex.FromPolarCoordinates(Math.Abs(h[last][last - 1]) + Math.Abs(h[last - 1][last - 2]), count);
            other = Complex.Conjugate(one);
        }
        else if (one.Imaginary == 0)
        {
            one = other; // The one nearer to the corner, twice.
        }

        (double top, double below) = (h[first][first], h[first + 1][first]);
        double x = ((top - one) * (top - other)).Real + h[first][first + 1] * below;
        double y = below * (top - one.Real + (h[first + 1][first + 1] - other.Real));
        double z = below * h[first + 2][first + 1];
        Rotate(h, first, x, Rotate(h, first + 1, y, z, first, last, first), first, last, first);
        ReduceToHessenberg(h, first, last, depth: 3);
    }

    /// <summary>
    /// Applies, as a similarity in the plane (i, i + 1), the rotation that takes (x, y) to (r, 0), and returns r.
    /// </summary>
    private static double Rotate(double[][] h, int i, double x, double y, int firstColumn, int last, int firstRow)
    {
        if (Math.Abs(y) < 1e-300)
        {
            return x;
        }

        double length = double.Hypot(x, y);
        (double cos, double sin, double[] upper, double[] lower) = (x / length, y / length, h[i], h[i + 1]);
        for (int j = firstColumn; j <= last; j++)
        {
            (upper[j], lower[j]) = (cos * upper[j] + sin * lower[j], cos * lower[j] - sin * upper[j]);
        }

        for (int j = firstRow; j <= last; j++)
        {
            double[] row = h[j];
            (row[i], row[i + 1]) = (cos * row[i] + sin * row[i + 1], cos * row[i + 1] - sin * row[i]);
        }

        return length;
    }
}
