using MathNet.Numerics;
using static ExpLqr.Notebooks.MatlabBlocks;

namespace ExpLqr.Notebooks;

/// <summary>The functions of MATLAB that a script may use.</summary>
internal static class MatlabFunctions
{
    private static readonly Dictionary<string, Func<double, double>> Elementary = new()
    {
        ["abs"] = Math.Abs,
        ["sqrt"] = Math.Sqrt,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["log2"] = Math.Log2,
        ["log10"] = Math.Log10,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["sec"] = Trig.Sec,
        ["csc"] = Trig.Csc,
        ["cot"] = Trig.Cot,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["sinh"] = Math.Sinh,
        ["cosh"] = Math.Cosh,
        ["tanh"] = Math.Tanh,
        ["sind"] = degrees => double.SinPi(degrees / 180),
        ["cosd"] = degrees => double.CosPi(degrees / 180),
        ["tand"] = degrees => double.TanPi(degrees / 180),
        ["deg2rad"] = Trig.DegreeToRadian,
        ["rad2deg"] = radians => radians * (180 / Math.PI),
    };

    public static bool Has(string name) =>
        Elementary.ContainsKey(name)
        || name
            is "pi"
                or "atan2"
                or "eye"
                or "zeros"
                or "ones"
                or "diag"
                or "blkdiag"
                or "inv"
                or "size"
                or "length"
                or "numel";

    public static Matrix<double> Call(string name, List<Matrix<double>> arguments) =>
        (name, arguments) switch
        {
            ("pi", []) => Scalar(Math.PI),
            ("atan2", [var y, var x]) => MatlabOperators.Elementwise(y, x, Math.Atan2),
            ("eye" or "zeros" or "ones", [{ RowCount: 1, ColumnCount: 2 } size]) => Filled(
                name,
                Scalar(size[0, 0]),
                Scalar(size[0, 1])
            ),
            ("eye" or "zeros" or "ones", { Count: 1 or 2 }) => Filled(name, arguments[0], arguments[^1]),
            ("diag", [{ RowCount: > 1, ColumnCount: > 1 } matrix]) => matrix.Diagonal().ToColumnMatrix(),
            ("diag", [var list]) => CreateMatrix.DenseOfDiagonalArray(list.ToRowMajorArray()),
            ("blkdiag", _) => Joined(arguments, down: true, across: true),
            ("inv", [var matrix]) => MatlabOperators.Inverse(matrix),
            ("size", [var matrix]) => Shorthand.Mat([matrix.RowCount, matrix.ColumnCount]),
            ("size", [var matrix, var side]) => Scalar(
                Count(side, most: 2) == 1 ? matrix.RowCount : matrix.ColumnCount
            ),
            ("length", [var matrix]) => Scalar(Math.Max(matrix.RowCount, matrix.ColumnCount)),
            ("numel", [var matrix]) => Scalar(matrix.EntryCount),
            (_, [var only]) when Elementary.TryGetValue(name, out var function) => only.Map(function, Zeros.Include),
            _ => throw new InvalidInputException(
                $"{name} is not followed with that number of arguments ({arguments.Count})."
            ),
        };

    private static Matrix<double> Filled(string name, Matrix<double> rows, Matrix<double> columns) =>
        CreateMatrix.Dense(Count(rows), Count(columns), (row, column) =>
            name == "ones" || (name == "eye" && row == column) ? 1.0 : 0
        );
}
