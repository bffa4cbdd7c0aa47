namespace ExpLqr.Notebooks;

/// <summary>One way to read a matrix. A table can have several, of different shapes.</summary>
/// <param name="Rows">The rows that it would have.</param>
/// <param name="Columns">The columns that it would have.</param>
/// <param name="Read">Gives the matrix, and notes what was dropped or assumed.</param>
/// <param name="Doubt">The refusal if an earlier candidate fits as well.</param>
internal sealed record Candidate(int Rows, int Columns, Func<Matrix<double>> Read, string Doubt = "")
{
    public static Candidate Of(Matrix<double> matrix) => new(matrix.RowCount, matrix.ColumnCount, () => matrix);

    /// <summary>The one that fits. If none does it is the first, whose shape the caller will refuse.</summary>
    /// <param name="candidates">The ways to read one matrix.</param>
    /// <param name="fits">Whether one has a shape that can be used.</param>
    /// <param name="isPreferred">Breaks a tie.</param>
    public static Candidate Choose(Candidate[] candidates, Predicate<Candidate> fits, Predicate<Candidate>? isPreferred)
    {
        Candidate[] fitting = Array.FindAll(candidates, fits);
        Candidate[] preferred = Array.FindAll(fitting, isPreferred ?? fits);
        return (preferred.Length > 0 ? preferred : fitting) switch
        {
            [] => candidates[0],
            [var only] => only,
            [.., var last] => throw new InvalidInputException(last.Doubt),
        };
    }

    /// <summary>Whether it has the shape. A row will do for a column, and a column for a row.</summary>
    public bool Fits(int rows, int columns) => Rows * Columns == rows * columns && HasRows(rows);

    public bool HasRows(int rows) => Rows == rows || (Math.Min(Rows, Columns) == 1 && Columns == rows);

    /// <summary>Whether it is a square matrix of the size, the list of its diagonal, or one number.</summary>
    public bool IsWeight(int size) => Fits(size, size) || Fits(size, 1) || Fits(1, 1);
}
