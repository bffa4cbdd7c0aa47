using static ExpLqr.Notebooks.Shorthand;

namespace ExpLqr.Notebooks;

/// <summary>Plants to try answers on, and ways to compare and quote them. No comparison here is true of NaN.</summary>
internal static class Answers
{
    /// <summary>The course's running example.</summary>
    public static LqrProblem Cart { get; } =
        new(new(Mat("[1 0.5; 0 1]"), Mat("[0.125; 0.5]")), new(Eye(2), Eye(1)), Mat("[-0.3 -2.5]"), horizon: 60);

    /// <summary>Two inputs and three states with no symmetry, to catch answers that fit only the cart.</summary>
    public static LqrProblem ThreeStates { get; } =
        new(
            new(Mat("[0.9 0.3 0; -0.2 0.7 0.4; 0.1 0 0.6]"), Mat("[1 0; 0.2 0.5; 0 0.8]")),
            new(Mat("[2 0.3 0; 0.3 1 0; 0 0 0.5]"), Mat("[1 0.2; 0.2 3]")),
            Mat("[-0.2 0.1 0; 0.05 -0.1 -0.3]"),
            horizon: 60
        );

    public static bool Near(double given, double right, double tolerance = 1e-9) =>
        double.IsFinite(right) ? Math.Abs(given - right) <= tolerance * Math.Abs(right) : given == right;

    public static bool Near(Matrix<double> given, Matrix<double> right, double tolerance) =>
        (given - right).FrobeniusNorm() <= tolerance * right.FrobeniusNorm();

    /// <summary>The hint of the first slip that explains an answer, if any does.</summary>
    public static string? HintFor(params (bool Explains, string Hint)[] slips) =>
        slips.FirstOrDefault(slip => slip.Explains).Hint;

    /// <summary>A hint if the matrix is missing, misshapen or not finite.</summary>
    public static Verdict? WrongShape(Matrix<double>? given, int rows, int columns, string name)
    {
        if (given is null)
        {
            return Verdict.Hint($"{name} is null. It should be a {rows}×{columns} matrix.");
        }

        if ((given.RowCount, given.ColumnCount) != (rows, columns))
        {
            return Verdict.Hint(
                $"{name} should be {rows}×{columns} here, but it is {given.RowCount}×{given.ColumnCount}."
            );
        }

        return given.IsFinite() ? null : Verdict.Hint($"{name} has an entry that is NaN or infinite.");
    }

    public static string Show(double value) => Numbers.Short(value, 4);

    public static string Show(Matrix<double> matrix) =>
        $"[{string.Join("; ", matrix.EnumerateRows().Select(row => string.Join(' ', row.Select(Show))))}]";
}
