global using static System.FormattableString;

namespace ExpLqr;

/// <summary>Argument checks. Each names the value, and throws <see cref="InvalidInputException"/>.</summary>
internal static class Require
{
    /// <summary>The most states, and the most inputs, that a problem may have.</summary>
    public const int MaxDimension = 500;

    public const int MaxHorizon = 1_000_000;

    public static void That(bool condition, string message)
    {
        if (!condition)
        {
            throw new InvalidInputException(message);
        }
    }

    public static void Finite(double value, string name) =>
        That(double.IsFinite(value), Invariant($"The {name} must be a finite number, but is {value}."));

    public static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw new InvalidInputException(Invariant($"The {name} must be a positive number, but is {value}."));

    public static double NotNegative(double value, string name) =>
        value >= 0 && double.IsFinite(value)
            ? value
            : throw new InvalidInputException(Invariant($"The {name} must be zero or more, but is {value}."));

    public static int Horizon(double horizon) =>
        double.IsInteger(horizon) && horizon is >= 1 and <= MaxHorizon
            ? (int)horizon
            : throw new InvalidInputException(
                Invariant($"The horizon must be a whole number from 1 to {MaxHorizon:N0}, but is {horizon}.")
            );

    public static void Size(int rows, int columns, string name)
    {
        if (Math.Min(rows, columns) < 1 || Math.Max(rows, columns) > MaxDimension)
        {
            throw new InvalidInputException(
                $"{name} is {rows}x{columns}, but must have from 1 to {MaxDimension} rows and columns."
            );
        }
    }

    public static Matrix<double> Shape(Matrix<double> matrix, int rows, int columns, string name, string meaning)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        return matrix.Shape == (rows, columns)
            ? matrix
            : throw new InvalidInputException(
                $"{name} is {matrix.RowCount}x{matrix.ColumnCount}, but must be {rows}x{columns} ({meaning})."
            );
    }

    public static Vector<double> State(Vector<double> state, int states, string name = "The initial state")
    {
        ArgumentNullException.ThrowIfNull(state, name);
        return state.Count == states
            ? state
            : throw new InvalidInputException($"{name} has {state.Count} entries, but the plant has {states} states.");
    }

    /// <summary>Returns a dense copy of a matrix that is of a usable size and holds finite numbers only.</summary>
    public static Matrix<double> FiniteCopy(Matrix<double> matrix, string name)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        Size(matrix.RowCount, matrix.ColumnCount, name);
        return matrix.Find(entry => !double.IsFinite(entry)) is (int row, int column, double value)
            ? throw new InvalidInputException(
                Invariant($"{name} has {value} in row {row + 1}, column {column + 1}; entries must be finite.")
            )
            : CreateMatrix.DenseOfMatrix(matrix);
    }
}
