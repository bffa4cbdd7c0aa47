using System.CommandLine;

namespace ExpLqr.Cli;

/// <summary><c>--lower</c> and <c>--upper</c>.</summary>
internal static class LimitOptions
{
    public static Option<string?> Lower { get; } =
        TextOption.Of(
            "--lower",
            "LIMIT",
            "The least value of the gain's entries: one number for all, "
                + "or a matrix as a file or as text such as \"0 -inf\"."
        );

    public static Option<string?> Upper { get; } =
        TextOption.Of(
            "--upper",
            "LIMIT",
            "The greatest value of the gain's entries, likewise. No query leaves the limits, "
                + "and equal ones hold an entry fixed."
        );

    /// <summary>The limits for a gain, or null if neither option is given.</summary>
    public static GainLimits? Read(ParseResult parsed, Matrix<double> gain)
    {
        return parsed.Has(Lower) || parsed.Has(Upper)
            ? new(Side(Lower, double.NegativeInfinity), Side(Upper, double.PositiveInfinity))
            : null;

        Matrix<double> Side(Option<string?> option, double none)
        {
            Matrix<double>? given = parsed.GetValue(option) is { } text
                ? Inputs.Matrix(option.Name, text, infinite: true)
                : null;
            if (given is null or { RowCount: 1, ColumnCount: 1 })
            {
                return Matrix<double>.Build.Dense(gain.RowCount, gain.ColumnCount, given?[0, 0] ?? none);
            }

            Require.Shape(
                given,
                gain.RowCount,
                gain.ColumnCount,
                option.Name,
                "the shape of the gain, or one number for all its entries"
            );
            return given;
        }
    }
}
