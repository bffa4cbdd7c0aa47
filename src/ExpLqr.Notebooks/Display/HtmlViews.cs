using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>
/// The library's values as plain HTML tables, which take their colours from the editor. All text is escaped.
/// </summary>
internal static partial class HtmlViews
{
    private const int MaxRows = 24;
    private const int MaxColumns = 16;
    private const int MaxViolations = 3;

    /// <summary>Stands among the indices of a table that is cut short, for those left out.</summary>
    private const int Gap = -1;

    /// <summary>The types that the kernel should show through <see cref="Of"/>.</summary>
    public static Type[] Types { get; } =
    [
        typeof(double),
        typeof(Matrix<double>),
        typeof(Vector<double>),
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
            System.Numerics.Complex z => $"{Numbers.Short(z.Real, 4)} {(z.Imaginary < 0 ? "−" : "+")} "
                + $"{Numbers.Short(Math.Abs(z.Imaginary), 4)}i",
            Matrix<double> matrix => Bracketed(matrix),
            Vector<double> vector => Bracketed(vector.ToRowMatrix()),
            Table table => table.Html,
            Score score => (score.IsBest ? $"<b>{Of(score.Result)}</b>" : Of(score.Result)) + $"<br>{Of(score.Spread)}",
            DataFrame frame => Rows([.. frame.Columns.Select(column => column.Name)], (int)frame.Rows.Count, row =>
                frame.Rows[row]
            ),
            RunResult run => Pairs(
                ("method", run.Method),
                ("ended", $"{run.StopReason}. {run.Message}"),
                ("iterations", run.Iterations),
                ("queries", run.Queries),
                ("gain (u = +Kx)", run.Gain)
            ),
            IEnumerable<RunResult> runs => Table
                .Of(
                    runs.Select(run => new
                    {
                        run.Method,
                        ended = run.StopReason,
                        run.Iterations,
                        run.Queries,
                    })
                )
                .Html,
            LqrProblem problem => Pairs(
                ("name", problem.Name),
                ("A", problem.Plant.A),
                ("B", problem.Plant.B),
                ("Q", problem.Weights.Q),
                ("R", problem.Weights.R),
                ("C", problem.Feedback.Outputs),
                ("pattern", problem.Feedback.Pattern),
                ("K0 (u = +Kx)", problem.GivenGain ?? (object)"not given"),
                ("horizon", problem.Horizon)
            ),
            DitherReport report => Pairs(
                ("zero mean", Outcome(report.ZeroMean)),
                ("orthogonality", Outcome(report.Orthogonality)),
                ("triple products", Outcome(report.TripleProducts))
            ),
            RunSample or LinearPlant or CostWeights or ControllabilityReport => Pairs(PropertiesOf(value)),
            IEnumerable items => string.Join(", ", FirstOf(items, MaxRows).Select(Of).DefaultIfEmpty("none")),
            _ => Of(Convert.ToString(value, CultureInfo.InvariantCulture)),
        };

    /// <summary>
    /// Whether a value fills one cell of a table. Its properties, such as a string's length, are not what it means.
    /// </summary>
    public static bool IsOneValue([NotNullWhen(false)] object? value) =>
        value is null or IConvertible or IFormattable or IEnumerable<double> or Matrix<double>;

    public static IEnumerable<(string Name, object? Value)> PropertiesOf(object? record) =>
        record switch
        {
            _ when IsOneValue(record) => [("value", record)],
            IEnumerable<(string, object?)> named => named,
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
    public static string Words(string name) =>
        name.Length < 4
            ? name
            : Capital().Replace(WordBreak().Replace(name, " "), first => first.Value.ToLowerInvariant());

    private static string Outcome(IReadOnlyList<DitherViolation> violations) =>
        violations.Count == 0
            ? "holds"
            : $"fails in {violations.Count} {(violations.Count == 1 ? "sum" : "sums")}: "
                + string.Join("; ", FirstOf(violations, MaxViolations));

    /// <summary>The first few of a sequence, and an ellipsis if it has more.</summary>
    private static IEnumerable<object?> FirstOf(IEnumerable items, int most) =>
        items.Cast<object?>().Take(most + 1).Select((item, index) => index < most ? item : "…");

    /// <summary>Named values, one to a row.</summary>
    public static string Pairs(params IEnumerable<(string Name, object? Value)> pairs)
    {
        var lines =
            from pair in pairs
            where pair.Value is not (null or "")
            select $"<tr>{Cell("th", "left", pair.Name)}{Cell("td", "left", pair.Value)}</tr>";
        return $"<table>{string.Concat(lines)}</table>";
    }

    /// <summary>Rows under their headings. Only those that are shown are asked for.</summary>
    public static string Rows(string[] names, int count, Func<int, IEnumerable<object?>> row)
    {
        string[] sides = [.. (count == 0 ? names : row(0)).Select(value => IsSetLeft(value) ? "left" : "right")];
        var lines = Shown(count, MaxRows)
            .Select(index => Line("td", index == Gap ? names.Select(_ => "⋮") : row(index)));
        return $"<table><thead>{Line("th", names)}</thead><tbody>{string.Concat(lines)}</tbody></table>"
            + (count > MaxRows ? $"<p>{Of(count)} rows</p>" : "");

        string Line(string tag, IEnumerable<object?> cells) =>
            $"<tr>{string.Concat(cells.Zip(sides, (cell, side) => Cell(tag, side, cell)))}</tr>";
    }

    /// <summary>One cell. Its side may be followed by more of its style.</summary>
    private static string Cell(string tag, string side, object? value) =>
        $"""<{tag} style="padding:2px 10px;text-align:{side}">{Of(value)}</{tag}>""";

    /// <summary>A matrix is a table of its own, which stays at the left of its cell, so its heading must too.</summary>
    private static bool IsSetLeft(object? value) => value is string or bool or Enum or Matrix<double> or Vector<double>;

    private static string Bracketed(Matrix<double> matrix)
    {
        const string Brackets =
            "border-collapse:separate;border:solid;border-width:0 2px;border-radius:7px;margin:3px 0;width:auto";
        var lines =
            from row in Shown(matrix.RowCount, MaxRows)
            let cells = from column in Shown(matrix.ColumnCount, MaxColumns)
            select Entry(row, column)
            select $"""<tr style="background:none;border:none">{string.Concat(cells)}</tr>""";
        bool isCut = matrix.RowCount > MaxRows || matrix.ColumnCount > MaxColumns;
        return $"""<table style="{Brackets}">{string.Concat(lines)}</table>"""
            + (isCut ? $"<p>{matrix.RowCount} × {matrix.ColumnCount}</p>" : "");

        string Entry(int row, int column) =>
            Cell("td", "right;border:none", row == Gap || column == Gap ? "…" : Numbers.Short(matrix[row, column], 5));
    }

    /// <summary>Every index, or the first and last few with a <see cref="Gap"/> between them.</summary>
    private static IEnumerable<int> Shown(int count, int most)
    {
        var all = Enumerable.Range(0, count);
        return count <= most ? all : [.. all.Take(most / 2), Gap, .. all.TakeLast(most / 2)];
    }

    [GeneratedRegex(@"_|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"\p{Lu}(?=\p{Ll})")]
    private static partial Regex Capital();
}
