using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Data.Analysis;

namespace ExpLqr.Notebooks;

/// <summary>Saves a table for a paper: a LaTeX <c>tabular</c> with the rules of the booktabs package.</summary>
public static partial class Booktabs
{
    private const int MostDigits = 15;

    /// <summary>A table with more columns fills the line, and they stand as close as they must.</summary>
    private const int MostSpacedColumns = 4;

    /// <summary>A heading longer than this is set on two lines, so that a table of numbers fits a column.</summary>
    private const int LongHeading = 8;

    /// <summary>
    /// Writes every row. A name such as medianError is spelt out as words, and a cell with no value gets a dash. The
    /// folder is made if need be. A file that was edited is kept, and the new source goes beside it as
    /// <c>NAME.tex.new</c>.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="path">The file, such as <c>out/race.tex</c>.</param>
    /// <param name="digits">
    /// The significant digits of a real number. A whole number of up to seven digits is written in full.
    /// </param>
    /// <returns>A sentence that says what was written.</returns>
    public static string SaveBooktabs(this DataFrame table, string path, int digits = 2)
    {
        ArgumentNullException.ThrowIfNull(table);
        Require.That(
            digits is >= 1 and <= MostDigits,
            $"A number can have from 1 to {MostDigits} digits, but not {digits}."
        );
        return Save(
            path,
            [
                .. table.Columns.Select(column =>
                    Hump().Replace(column.Name.Replace('_', ' '), hump => $" {hump.Value.ToLowerInvariant()}")
                ),
            ],
            [.. table.Rows.Select(row => row.Select(cell => Cell(cell, digits)).ToArray())],
            [.. table.Columns.Select(column => column.IsNumericColumn())]
        );
    }

    /// <summary>Writes the table as a notebook shows it, where a long one has rows left out.</summary>
    /// <inheritdoc cref="SaveBooktabs(DataFrame, string, int)"/>
    public static string SaveBooktabs(this Table table, string path)
    {
        ArgumentNullException.ThrowIfNull(table);
        XElement shown = XElement.Parse($"<div>{table.Html}</div>");
        XElement[][] rows = shown.Element("table") is { } grid
            ? RowsOf(grid)
            :
            [
                [shown],
            ];
        bool hasHeading = shown.Element("table")?.Element("thead") is not null;
        XElement[][] body = [.. rows.Skip(hasHeading ? 1 : 0)];
        return Save(
            path,
            hasHeading ? [.. rows[0].Select(cell => cell.Value)] : null,
            [.. body.Select(row => row.Select(Shown).ToArray())],
            [
                .. (rows.FirstOrDefault() ?? []).Select(
                    (_, column) => body.All(row => ShownNumber().IsMatch(row[column].Value))
                ),
            ]
        );

        static XElement[][] RowsOf(XElement grid) =>
            [
                .. grid.Elements()
                    .SelectMany(part => part.Name == "tr" ? [part] : part.Elements())
                    .Select(row => row.Elements().ToArray()),
            ];

        static string Shown(XElement cell) =>
            cell.Element("table") is { } inner && RowsOf(inner) is var entries
                ? $@"$\left[\begin{{tabular}}{{{new string('r', entries[0].Length)}}}"
                    + string.Join(@" \\ ", entries.Select(row => string.Join(" & ", row.Select(Shown))))
                    + @"\end{tabular}\right]$"
            : ShownNumber().Match(cell.Value) is { Success: true } number
                ? $"${number.Groups[1].Value.Replace(",", "{,}")}{(number.Groups[2].Success ? $@" \times 10^{{{number.Groups[2].Value}}}" : "")}$"
            : LatexText.Of(cell.Value);
    }

    private static string Save(string path, string[]? headings, string[][] rows, bool[] isNumeric)
    {
        Require.That(
            !string.IsNullOrWhiteSpace(Path.GetFileName(path)),
            $"\"{path}\" names no file to save the table in."
        );
        Require.That(isNumeric.Length > 0, "The table has no columns.");
        char[] sides = [.. isNumeric.Select(numeric => numeric ? 'r' : 'l')];
        (string begin, string end) =
            sides.Length > MostSpacedColumns
                ? (
                    $@"{{\setlength{{\tabcolsep}}{{2pt}}\begin{{tabular*}}{{\linewidth}}{{@{{\extracolsep{{\fill}}}}{new string(sides)}@{{}}}}",
                    @"\end{tabular*}}%"
                )
                : ($@"\begin{{tabular}}{{@{{}}{new string(sides)}@{{}}}}", @"\end{tabular}%");
        string source = string.Join(
            '\n',
            [
                @"% Needs \usepackage{booktabs}.",
                begin,
                @"  \toprule",
                .. headings is null ? [] : new[] { Row(headings.Zip(sides, Heading)), @"  \midrule" },
                .. rows.Select(Row),
                @"  \bottomrule",
                end,
                "",
            ]
        );
        string name = Path.GetFileName(path) + (Path.HasExtension(path) ? "" : ".tex");
        var writer = new FigureWriter(Path.GetDirectoryName(Path.GetFullPath(path))!);
        writer.RequireWritable([name]);
        return writer.WriteTex(name, source) ?? $"Wrote {name}.";

        // After a rule or a line's end, LaTeX would read a leading [ or * as an argument.
        static string Row(IEnumerable<string> cells) =>
            $@"  {string.Join(" & ", cells.Select(cell => cell is ['[' or '*', ..] ? $"{{{cell}}}" : cell))} \\";
    }

    private static string Heading(string text, char side)
    {
        int[] spaces = [.. Enumerable.Range(0, text.Length).Where(index => text[index] == ' ')];
        if (text.Length <= LongHeading || spaces.Length == 0)
        {
            return LatexText.Of(text);
        }

        int middle = spaces.MinBy(index => Math.Abs(2 * index + 1 - text.Length));
        return $@"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{LatexText.Of(text[..middle])}\\{{{LatexText.Of(text[(middle + 1)..])}}}\end{{tabular}}";
    }

    private static string Cell(object? value, int digits) =>
        value switch
        {
            null or double.NaN or float.NaN => "--",
            bool truth => truth ? "yes" : "no",
            double or float or decimal => $"${Real(Convert.ToDouble(value, CultureInfo.InvariantCulture), digits)}$",
            sbyte or byte or short or ushort or int or uint or long or ulong =>
                $"${((IFormattable)value).ToString("N0", CultureInfo.InvariantCulture).Replace(",", "{,}")}$",
            _ => LatexText.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    private static string Real(double value, int digits) =>
        double.IsInfinity(value) ? (value > 0 ? @"\infty" : @"-\infty")
        : double.IsInteger(value) && Math.Abs(value) < 1e7 ? Numbers.Count((long)value).Replace(",", "{,}")
        : (value < 0 ? "-" : "") + Notation.Number(Math.Abs(value), digits);

    [GeneratedRegex("(?<=[a-z])[A-Z](?=[a-z])")]
    private static partial Regex Hump();

    [GeneratedRegex(@"^(-?\d[\d,]*(?:\.\d+)?)(?:e(-?\d+))?$")]
    private static partial Regex ShownNumber();
}
