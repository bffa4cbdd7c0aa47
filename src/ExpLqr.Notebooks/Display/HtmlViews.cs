using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Runtime.CompilerServices;
using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// The library's values as plain HTML tables, which take their colours from the editor. All text is escaped.
/// </summary>
internal static class HtmlViews
{
    private const int MaxRows = 24;
    private const int MaxColumns = 16;
    private const string Cell = "padding:2px 10px;text-align:";

    /// <summary>The types that the kernel should show through <see cref="Of"/>.</summary>
    public static Type[] Types { get; } =
    [
        typeof(double),
        typeof(Matrix<double>),
        typeof(MathNet.Numerics.LinearAlgebra.Vector<double>),
        typeof(DataFrame),
        typeof(RunResult),
        typeof(IEnumerable<RunResult>),
        typeof(RunSample),
        typeof(LqrProblem),
        typeof(LinearPlant),
        typeof(CostWeights),
        typeof(DitherReport),
        typeof(ControllabilityReport),
        typeof(Table),
    ];

    public static string Of(object? value) =>
        value switch
        {
            null => "",
            string text => WebUtility.HtmlEncode(text),
            bool truth => truth ? "yes" : "no",
            double number => Numbers.Short(number),
            int or long => Numbers.Count(Convert.ToInt64(value, CultureInfo.InvariantCulture)),
            Complex z =>
                $"{Numbers.Short(z.Real, 4)} {(z.Imaginary < 0 ? "−" : "+")} {Numbers.Short(Math.Abs(z.Imaginary), 4)}i",
            Matrix<double> matrix => Bracketed(matrix),
            MathNet.Numerics.LinearAlgebra.Vector<double> vector => Bracketed(vector.ToRowMatrix()),
            Table table => table.Html,
            DataFrame frame => Rows([.. frame.Columns.Select(column => column.Name)], frame.Rows.Count, row =>
                frame.Rows[row]
            ),
            RunResult run => Pairs(
                ("method", run.Method),
                ("ended", $"{run.StopReason}. {run.Message}"),
                ("iterations", run.Iterations),
                ("queries", run.Queries),
                ("gain (u = +Kx)", run.Gain)
            ),
            IEnumerable<RunResult> runs => Records(
                runs.Select(run => new
                {
                    method = run.Method,
                    ended = run.StopReason,
                    run.Iterations,
                    run.Queries,
                })
            ),
            LqrProblem problem => Pairs(
                ("name", problem.Name),
                ("A", problem.Plant.A),
                ("B", problem.Plant.B),
                ("Q", problem.Weights.Q),
                ("R", problem.Weights.R),
                ("K0 (u = +Kx)", problem.GivenGain ?? (object)"not given"),
                ("horizon", problem.Horizon)
            ),
            DitherReport report => Pairs(
                ("zero mean", Outcome(report.ZeroMean)),
                ("orthogonality", Outcome(report.Orthogonality)),
                ("triple products", Outcome(report.TripleProducts))
            ),
            RunSample or LinearPlant or CostWeights or ControllabilityReport => Record(value),
            IEnumerable items when !items.Cast<object>().Any() => "none",
            IEnumerable items => string.Join(
                ", ",
                items.Cast<object>().Take(MaxRows + 1).Select((item, index) => index < MaxRows ? Of(item) : "…")
            ),
            _ => Of(Convert.ToString(value, CultureInfo.InvariantCulture)),
        };

    /// <summary>
    /// Whether a value fills one cell of a table. Its properties, such as a string's length, are not what it means.
    /// </summary>
    public static bool IsOneValue([NotNullWhen(false)] object? value) =>
        value is null or IConvertible or IFormattable or IEnumerable<double> or Matrix<double>;

    /// <summary>An object's properties, one to a row.</summary>
    public static string Record(object record) => Pairs([.. PropertiesOf(record)]);

    /// <summary>Objects of one type, one to a row.</summary>
    public static string Records(IEnumerable records)
    {
        (string Name, object? Value)[][] rows =
        [
            .. records.Cast<object>().Select(record => PropertiesOf(record).ToArray()),
        ];
        string[] names = [.. rows.MaxBy(row => row.Length)?.Select(pair => pair.Name) ?? []];
        return rows.Length == 0 ? "(no rows)" : Rows(names, rows.Length, Padded);

        IEnumerable<object?> Padded(long row) =>
            names.Select((_, column) => rows[row].ElementAtOrDefault(column).Value);
    }

    public static IEnumerable<(string Name, object? Value)> PropertiesOf(object? record) =>
        record switch
        {
            _ when IsOneValue(record) => [("value", record)],
            ITuple tuple => Numbered(Enumerable.Range(0, tuple.Length).Select(index => tuple[index])),
            IEnumerable row => Numbered(row.Cast<object?>()),
            _ => record
                .GetType()
                .GetProperties()
                .Where(property => property.GetIndexParameters().Length == 0)
                .Select(property => (Words(property.Name), property.GetValue(record)))
                .DefaultIfEmpty(("value", record)),
        };

    private static IEnumerable<(string Name, object? Value)> Numbered(IEnumerable<object?> values) =>
        values.Select((value, index) => (Numbers.Count(index + 1), value));

    /// <summary>
    /// Names are spelt out as words: relativeError and relative_error both read "relative error", while K0 and J_T
    /// stay.
    /// </summary>
    private static string Words(string name) =>
        name.Length < 4
            ? name
            : string.Concat(
                name.Select(
                    (letter, index) =>
                        letter == '_' ? " "
                        : !char.IsUpper(letter) ? $"{letter}"
                        : (index > 0 && char.IsLower(name[index - 1]) ? " " : "")
                            + (
                                index + 1 < name.Length && char.IsLower(name[index + 1])
                                    ? char.ToLowerInvariant(letter)
                                    : letter
                            )
                )
            );

    private static string Outcome(IReadOnlyList<DitherViolation> violations) =>
        violations.Count == 0
            ? "holds"
            : $"fails in {violations.Count} {(violations.Count == 1 ? "sum" : "sums")}: {string.Join("; ", violations.Take(3))}"
                + (violations.Count > 3 ? "; …" : "");

    private static string Pairs(params (string Name, object? Value)[] pairs) =>
        "<table>"
        + string.Concat(
            pairs
                .Where(pair => pair.Value is not (null or ""))
                .Select(pair =>
                    $"""<tr><th style="{Cell}left">{Of(pair.Name)}</th><td style="{Cell}left">{Of(pair.Value)}</td></tr>"""
                )
        )
        + "</table>";

    private static string Rows(string[] names, long count, Func<long, IEnumerable<object?>> row)
    {
        string[] sides = [.. (count == 0 ? names : row(0)).Select(value => IsSetLeft(value) ? "left" : "right")];
        string body = string.Concat(
            Shown(count, MaxRows).Select(index => Line("td", index < 0 ? names.Select(_ => "⋮") : row(index)))
        );
        return $"<table><thead>{Line("th", names)}</thead><tbody>{body}</tbody></table>"
            + (count > MaxRows ? $"<p>{Of(count)} rows</p>" : "");

        string Line(string tag, IEnumerable<object?> cells) =>
            $"<tr>{string.Concat(cells.Zip(sides, (cell, side) => $"""<{tag} style="{Cell}{side}">{Of(cell)}</{tag}>"""))}</tr>";
    }

    /// <summary>A matrix is a table of its own, which stays at the left of its cell, so its heading must too.</summary>
    private static bool IsSetLeft(object? value) =>
        value is string or bool or Enum or Matrix<double> or MathNet.Numerics.LinearAlgebra.Vector<double>;

    private static string Bracketed(Matrix<double> matrix)
    {
        string body = string.Concat(
            Shown(matrix.RowCount, MaxRows)
                .Select(row =>
                    """<tr style="background:none;border:none">"""
                    + string.Concat(
                        Shown(matrix.ColumnCount, MaxColumns)
                            .Select(column =>
                                $"""<td style="{Cell}right;border:none">{(row < 0 || column < 0 ? "…" : Numbers.Short(matrix[(int)row, (int)column], 5))}</td>"""
                            )
                    )
                    + "</tr>"
                )
        );
        bool cut = matrix.RowCount > MaxRows || matrix.ColumnCount > MaxColumns;
        return """<table style="border-collapse:separate;border:solid;border-width:0 2px;border-radius:7px;margin:3px 0;width:auto">"""
            + $"{body}</table>{(cut ? $"<p>{matrix.RowCount} × {matrix.ColumnCount}</p>" : "")}";
    }

    /// <summary>Every index, or the first and last few with −1 for the gap.</summary>
    private static IEnumerable<long> Shown(long count, int most) =>
        Enumerable
            .Range(0, (int)Math.Min(count, most + 1))
            .Select(index =>
                count <= most || index < most / 2 ? index
                : index == most / 2 ? -1
                : count - 1 - most + index
            );
}
