namespace ExpLqr.Notebooks;

/// <summary>
/// Joins matrices, and reads or sets one entry, as MATLAB does. No result is larger than a problem may be.
/// </summary>
internal static class MatlabBlocks
{
    public static Matrix<double> Scalar(double value) => CreateMatrix.Dense(1, 1, value);

    public static bool IsScalar(this Matrix<double> matrix) => matrix.EntryCount == 1;

    /// <summary>The one entry of a scalar; null for any other matrix.</summary>
    public static double? AsNumber(this Matrix<double> matrix) => matrix.IsScalar() ? matrix[0, 0] : null;

    public static Matrix<double> Entry(Matrix<double> matrix, List<Matrix<double>> index)
    {
        (int row, int column) = Place(matrix, index);
        Require.That(row < matrix.RowCount && column < matrix.ColumnCount, "An index lies outside its matrix.");
        return Scalar(matrix[row, column]);
    }

    /// <summary>An entry beyond the matrix makes it grow, with zeros.</summary>
    public static Matrix<double> WithEntry(Matrix<double> matrix, List<Matrix<double>> index, Matrix<double> value)
    {
        Require.That(value.IsScalar(), "One entry takes one number.");
        (int row, int column) = Place(matrix, index);
        Matrix<double> changed = matrix.Resize(
            Math.Max(matrix.RowCount, row + 1),
            Math.Max(matrix.ColumnCount, column + 1)
        );
        changed[row, column] = value[0, 0];
        return changed;
    }

    /// <summary>A size, or an index counted from 1.</summary>
    public static int Count(Matrix<double> value, int most = Require.MaxDimension) =>
        value.AsNumber() is double count && double.IsInteger(count) && count >= 1 && count <= most
            ? (int)count
            : throw new InvalidInputException($"A size or an index here must be one whole number from 1 to {most}.");

    public static InvalidInputException Mismatch(Matrix<double> first, Matrix<double> second, string action) =>
        new(
            $"A {first.RowCount}x{first.ColumnCount} and a {second.RowCount}x{second.ColumnCount} matrix "
                + $"cannot be {action}."
        );

    /// <summary>A single index runs along a row or a column, and down the columns of any other matrix.</summary>
    private static (int Row, int Column) Place(Matrix<double> matrix, List<Matrix<double>> index)
    {
        Require.That(index.Count is 1 or 2, "A matrix takes one index or two.");
        if (index is [var row, var column])
        {
            return (Count(row) - 1, Count(column) - 1);
        }

        if (matrix.RowCount == 1 || matrix.ColumnCount == 1)
        {
            return matrix.RowCount == 1 ? (0, Count(index[0]) - 1) : (Count(index[0]) - 1, 0);
        }

        int place = Count(index[0], matrix.EntryCount) - 1;
        return (place % matrix.RowCount, place / matrix.RowCount);
    }

    /// <summary>Each block starts below the last, to its right, or both.</summary>
    public static Matrix<double> Joined(List<Matrix<double>> blocks, bool down, bool across)
    {
        Require.That(blocks.Count > 0, "The matrix is empty.");
        int rows = down ? blocks.Sum(block => block.RowCount) : blocks[0].RowCount;
        int columns = across ? blocks.Sum(block => block.ColumnCount) : blocks[0].ColumnCount;
        Require.Size(rows, columns, "The matrix");
        Matrix<double> joined = CreateMatrix.Dense<double>(rows, columns);
        (int top, int left) = (0, 0);
        foreach (Matrix<double> block in blocks)
        {
            if ((!down && block.RowCount != rows) || (!across && block.ColumnCount != columns))
            {
                throw Mismatch(blocks[0], block, down ? "set one above the other" : "set side by side");
            }

            joined.SetSubMatrix(top, left, block);
            top += down ? block.RowCount : 0;
            left += across ? block.ColumnCount : 0;
        }

        return joined;
    }
}
