using System.Numerics;
using Doubles = System.Numerics.Vector<double>;

namespace ExpLqr;

/// <summary>
/// A matrix in double-double arithmetic: each entry is the unevaluated sum of two doubles, which gives about 31 digits.
/// The model-based references work in it, so that a problem may lose 15 digits to its conditioning and still round
/// correctly. An overflow or a singular solve leaves entries that are not finite. Immutable.
/// </summary>
internal sealed class WideMatrix
{
    private readonly int _stride;

    // Row by row: the high parts, then the low parts, each padded to whole vectors.
    private readonly double[] _parts;

    private WideMatrix(int rows, int columns)
    {
        (Rows, Columns) = (rows, columns);
        _stride = (columns + Doubles.Count - 1) / Doubles.Count * Doubles.Count;
        _parts = new double[2 * rows * _stride];
    }

    public int Rows { get; }

    public int Columns { get; }

    private (double High, double Low) this[int row, int column]
    {
        get => (_parts[2 * row * _stride + column], _parts[(2 * row + 1) * _stride + column]);
        set => (_parts[2 * row * _stride + column], _parts[(2 * row + 1) * _stride + column]) = value;
    }

    public static WideMatrix operator +(WideMatrix x, WideMatrix y) => x.Copy().AddInPlace((1, 0), y);

    public static WideMatrix operator -(WideMatrix x, WideMatrix y) => x.Copy().AddInPlace((-1, 0), y);

    public static WideMatrix operator *(double factor, WideMatrix x) =>
        new WideMatrix(x.Rows, x.Columns).AddInPlace((factor, 0), x);

    public static WideMatrix operator /(WideMatrix x, double divisor) =>
        new WideMatrix(x.Rows, x.Columns).AddInPlace(Reciprocal((divisor, 0)), x);

    public static WideMatrix operator *(WideMatrix x, WideMatrix y) => Product(x, y, transposeFirst: false);

    public static WideMatrix Of(Matrix<double> matrix)
    {
        var wide = new WideMatrix(matrix.RowCount, matrix.ColumnCount);
        for (int row = 0; row < wide.Rows; row++)
        {
            for (int column = 0; column < wide.Columns; column++)
            {
                wide[row, column] = (matrix.At(row, column), 0);
            }
        }

        return wide;
    }

    public static WideMatrix Identity(int size) => Of(CreateMatrix.DenseIdentity<double>(size));

    public Matrix<double> Rounded() => CreateMatrix.Dense(Rows, Columns, (row, column) => this[row, column].High);

    /// <summary>X'Y, where X is this matrix.</summary>
    public WideMatrix TransposeTimes(WideMatrix y) => Product(this, y, transposeFirst: true);

    public WideMatrix Transpose()
    {
        var turned = new WideMatrix(Columns, Rows);
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++)
            {
                turned[column, row] = this[row, column];
            }
        }

        return turned;
    }

    public WideMatrix Symmetrized() => 0.5 * (this + Transpose());

    public double Trace()
    {
        double sum = 0;
        for (int i = 0; i < Rows; i++)
        {
            sum += this[i, i].High;
        }

        return sum;
    }

    /// <summary>
    /// The sum of the entries' magnitudes, which bounds every usual norm; NaN or infinite if an entry is.
    /// </summary>
    public double Norm()
    {
        double sum = 0;
        foreach (double part in _parts)
        {
            sum += Math.Abs(part);
        }

        return sum;
    }

    /// <summary>X⁻¹Y, where X is this matrix, by Gaussian elimination with partial pivoting.</summary>
    public WideMatrix Solve(WideMatrix y)
    {
        WideMatrix left = Copy();
        WideMatrix right = y.Copy();
        var upper = new WideMatrix(Rows, Rows);
        var solution = new WideMatrix(Rows, y.Columns);
        List<int> unused = [.. Enumerable.Range(0, Rows)];
        for (int k = 0; k < Rows; k++)
        {
            int pivot = unused.MaxBy(row => Math.Abs(left[row, k].High));
            unused.Remove(pivot);
            (double, double) scale = Reciprocal(left[pivot, k]);
            upper.AddToRow(k, scale, left, pivot);
            solution.AddToRow(k, scale, right, pivot);
            foreach (int row in unused)
            {
                (double high, double low) = left[row, k];
                left.AddToRow(row, (-high, -low), upper, k);
                right.AddToRow(row, (-high, -low), solution, k);
            }
        }

        for (int k = Rows - 1; k > 0; k--)
        {
            for (int row = 0; row < k; row++)
            {
                solution.AddToRow(row, (-upper[row, k].High, -upper[row, k].Low), solution, k);
            }
        }

        return solution;
    }

    private static WideMatrix Product(WideMatrix x, WideMatrix y, bool transposeFirst)
    {
        var product = new WideMatrix(transposeFirst ? x.Columns : x.Rows, y.Columns);
        for (int row = 0; row < product.Rows; row++)
        {
            for (int k = 0; k < y.Rows; k++)
            {
                product.AddToRow(row, transposeFirst ? x[k, row] : x[row, k], y, k);
            }
        }

        return product;
    }

    private static (double High, double Low) Reciprocal((double High, double Low) x)
    {
        double guess = 1 / x.High;
        return (guess, guess * (Math.FusedMultiplyAdd(-guess, x.High, 1) - guess * x.Low));
    }

    private WideMatrix Copy()
    {
        var copy = new WideMatrix(Rows, Columns);
        _parts.CopyTo(copy._parts, 0);
        return copy;
    }

    private WideMatrix AddInPlace((double High, double Low) factor, WideMatrix source)
    {
        for (int row = 0; row < Rows; row++)
        {
            AddToRow(row, factor, source, row);
        }

        return this;
    }

    /// <summary>
    /// Adds a multiple of a source row. A fused multiply-add and Knuth's two-sum recover the two rounding errors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToRow(int row, (double High, double Low) factor, WideMatrix source, int sourceRow)
    {
        if (factor.High == 0)
        {
            return;
        }

        var (high, low) = (new Doubles(factor.High), new Doubles(factor.Low));
        (double[] from, double[] to, int stride) = (source._parts, _parts, _stride);
        for (int column = 0; column < stride; column += Doubles.Count)
        {
            (int i, int j) = (2 * sourceRow * stride + column, 2 * row * stride + column);
            var (x, y) = (new Doubles(from, i), new Doubles(to, j));
            Doubles product = high * x;
            Doubles error =
                Vector.FusedMultiplyAdd(high, x, -product) + (high * new Doubles(from, i + stride) + low * x);
            Doubles sum = y + product;
            Doubles added = sum - y;
            error += y - (sum - added) + (product - added) + new Doubles(to, j + stride);
            Doubles total = sum + error;
            total.CopyTo(to, j);
            (error - (total - sum)).CopyTo(to, j + stride);
        }
    }
}
