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
        ["sec"] = angle => 1 / Math.Cos(angle),
        ["csc"] = angle => 1 / Math.Sin(angle),
        ["cot"] = angle => 1 / Math.Tan(angle),
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["sinh"] = Math.Sinh,
        ["cosh"] = Math.Cosh,
        ["tanh"] = Math.Tanh,
        ["sind"] = degrees => double.SinPi(degrees / 180),
        ["cosd"] = degrees => double.CosPi(degrees / 180),
        ["tand"] = degrees => double.TanPi(degrees / 180),
        ["deg2rad"] = degrees => degrees * (Math.PI / 180),
        ["rad2deg"] = radians => radians * (180 / Math.PI),
    };

    public delegate Matrix<double> Function(List<Matrix<double>> arguments);

    /// <exception cref="InvalidInputException">There is no such function here.</exception>
    public static Function Named(string name) =>
        Elementary.ContainsKey(name) || name is "pi" or "atan2" or "eye" or "zeros" or "ones" or "diag" or "blkdiag"
            ? arguments => Call(name, arguments)
            : throw new InvalidInputException(
                $"{TextFile.Quote(name)} is neither set above nor a function of ordinary arithmetic."
            );

    private static Matrix<double> Call(string name, List<Matrix<double>> arguments) =>
        (name, arguments) switch
        {
            ("pi", []) => MatlabBlocks.Scalar(Math.PI),
            ("atan2", [var y, var x]) => MatlabOperators.Elementwise(y, x, Math.Atan2),
            ("eye" or "zeros" or "ones", [var size]) => Filled(name, size, size),
            ("eye" or "zeros" or "ones", [var rows, var columns]) => Filled(name, rows, columns),
            ("diag", [{ RowCount: > 1, ColumnCount: > 1 } matrix]) => matrix.Diagonal().ToColumnMatrix(),
            ("diag", [var list]) => Matrix<double>.Build.DenseOfDiagonalArray(list.ToRowMajorArray()),
            ("blkdiag", _) => MatlabBlocks.BlockDiagonal(arguments),
            (_, [var only]) when Elementary.TryGetValue(name, out Func<double, double>? function) => only.Map(
                function,
                Zeros.Include
            ),
            _ => throw new InvalidInputException(
                $"{name} is not followed with that number of arguments ({arguments.Count})."
            ),
        };

    private static Matrix<double> Filled(string name, Matrix<double> rows, Matrix<double> columns) =>
        Matrix<double>.Build.Dense(MatlabBlocks.Count(rows), MatlabBlocks.Count(columns), (row, column) =>
            name == "ones" || (name == "eye" && row == column) ? 1 : 0
        );
}
